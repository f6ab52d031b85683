package dev.tagwalk.region;

import java.io.IOException;
import java.nio.file.Path;

/** A disk that announces each step before taking it, so that a subclass can fail it. For speed it never syncs. */
class FaultyDisk extends Disk {
    void before(String step) throws IOException {}

    /** A file whose write is two steps, so that it can fail half done. */
    class FaultyHandle extends Handle {
        FaultyHandle(Path path) throws IOException {
            super(path);
        }

        @Override
        void write(long position, byte[] bytes, int length) throws IOException {
            before("write");
            super.write(position, bytes, length / 1024 * 512);
            before("finish writing");
            super.write(position, bytes, length);
        }

        @Override
        void sync() throws IOException {
            before("sync");
        }
    }

    @Override
    Handle open(Path file) throws IOException {
        before("open");
        return new FaultyHandle(file);
    }

    @Override
    void replace(Path source, Path target) throws IOException {
        before("replace");
        super.replace(source, target);
    }

    @Override
    void delete(Path file) throws IOException {
        before("delete");
        super.delete(file);
    }

    @Override
    void syncFolder(Path folder) throws IOException {
        before("sync folder");
    }
}
