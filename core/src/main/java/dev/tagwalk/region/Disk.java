package dev.tagwalk.region;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Every step by which a writer changes chunks on disk, so that tests can fail each one, or cut the power after it. None
 * of them heeds an interrupt.
 */
class Disk {
    private static final boolean SYNCS_FOLDERS =
            !System.getProperty("os.name", "").startsWith("Windows");

    /** An open file, for one thread at a time. */
    static class Handle implements Closeable {
        private final RandomAccessFile file;

        Handle(Path path) throws IOException {
            file = new RandomAccessFile(path.toFile(), "rw");
        }

        long size() throws IOException {
            return file.length();
        }

        /** Reads as much as the file has, and leaves the rest zero. */
        byte[] read(long position, int length) throws IOException {
            byte[] bytes = new byte[length];
            file.seek(position);
            file.readFully(bytes, 0, Math.clamp(size() - position, 0, length));
            return bytes;
        }

        void write(long position, byte[] bytes, int length) throws IOException {
            file.seek(position);
            file.write(bytes, 0, length);
        }

        void sync() throws IOException {
            file.getFD().sync();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    /** Opens a file, and creates it if need be. */
    Handle open(Path file) throws IOException {
        return new Handle(file);
    }

    void replace(Path source, Path target) throws IOException {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    }

    void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    /** Makes the names in a folder durable. Windows has no such call, and journals them by itself. */
    void syncFolder(Path folder) throws IOException {
        for (boolean done = !SYNCS_FOLDERS; !done; ) {
            boolean interrupted = Thread.interrupted();
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
                done = true;
            } catch (ClosedByInterruptException e) {
                interrupted = true;
            } finally {
                FileStorage.restore(interrupted);
            }
        }
    }
}
