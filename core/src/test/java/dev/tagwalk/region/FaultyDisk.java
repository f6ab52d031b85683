package dev.tagwalk.region;

import dev.tagwalk.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Path;

/** A disk that announces each step before taking it, so that a subclass can fail it. For speed it never syncs. */
class FaultyDisk extends Disk {
    void before(String step) throws IOException {}

    /** A file whose write is two steps, so that it can fail half done. */
    class FaultyHandle extends Handle {
        FaultyHandle(Path path, Mode mode) throws IOException {
            super(path, mode);
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            before("write");
            super.write(position, bytes, offset, length / 1024 * 512);
            before("finish writing");
            super.write(position, bytes, offset, length);
        }

        @Override
        public void truncate(long size) throws IOException {
            before("truncate");
            super.truncate(size);
        }

        @Override
        public void sync() throws IOException {
            before("sync");
        }
    }

    @Override
    public Handle open(Path file, Mode mode) throws IOException {
        before("open");
        return new FaultyHandle(file, mode);
    }

    @Override
    public void replace(Path source, Path target) throws IOException {
        before("replace");
        super.replace(source, target);
    }

    @Override
    public void delete(Path file) throws IOException {
        before("delete");
        super.delete(file);
    }

    @Override
    public void syncFolder(Path folder) throws IOException {
        before("sync folder");
    }
}
