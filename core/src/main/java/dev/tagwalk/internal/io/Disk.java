package dev.tagwalk.internal.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Set;

/**
 * Every step by which Tagwalk changes a file, so that tests can fail each one, or cut the power after it. An interrupt
 * stops none of them, and is kept for the caller.
 */
public class Disk {
    /** How a file is opened. */
    public enum Mode {
        /** It is created if it does not exist. */
        OPEN_OR_CREATE,
        /** It must not exist. */
        NEW,
        /** It must not exist, and only its owner may read it. The file system must have POSIX permissions. */
        NEW_PRIVATE
    }

    /**
     * An open file, for one thread at a time. It is a channel because a {@code RandomAccessFile} cannot name every
     * path, and its sync stops at the drive's cache on macOS. An interrupt closes a channel, so this opens it again.
     */
    public static class Handle implements Closeable {
        /** The JDK reads and writes through a direct buffer of the size asked for, and each thread keeps it. */
        private static final int PIECE = 64 << 10;

        /** The calls that an interrupt can cut short. Lambdas would make a save allocate. */
        private enum Call {
            SIZE,
            READ,
            WRITE,
            TRUNCATE
        }

        private final Path path;
        private FileChannel channel;
        private ByteBuffer piece = ByteBuffer.allocate(0);

        /** Opens a file for reading and writing. */
        public Handle(Path path, Mode mode) throws IOException {
            this.path = path;
            channel = switch (mode) {
                case OPEN_OR_CREATE -> FileChannel.open(path, CREATE, READ, WRITE);
                case NEW -> FileChannel.open(path, CREATE_NEW, READ, WRITE);
                case NEW_PRIVATE ->
                    FileChannel.open(
                            path,
                            Set.of(CREATE_NEW, READ, WRITE),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            };
        }

        /** Returns the file's size. */
        public long size() throws IOException {
            return uninterruptibly(Call.SIZE, 0);
        }

        /** Reads as much as the file has, and leaves the rest zero. */
        public byte[] read(long position, int length) throws IOException {
            byte[] bytes = new byte[length];
            read(position, bytes, length);
            return bytes;
        }

        /** Fills the start of an array, with zeros for what the file lacks. */
        public void read(long position, byte[] target, int length) throws IOException {
            for (int done = 0; done < length; ) {
                preparePiece(length - done);
                int count = (int) uninterruptibly(Call.READ, position + done);
                if (count < 0) {
                    Arrays.fill(target, done, length, (byte) 0);
                    return;
                }
                piece.get(0, target, done, count);
                done += count;
            }
        }

        /** Writes part of an array at a position. */
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                preparePiece(length - done);
                piece.put(0, bytes, offset + done, piece.limit());
                done += (int) uninterruptibly(Call.WRITE, position + done);
            }
        }

        private void preparePiece(int wanted) {
            int size = Math.min(wanted, PIECE);
            if (piece.capacity() < size) {
                piece = ByteBuffer.allocate(Math.clamp(2L * piece.capacity(), size, PIECE));
            }
            piece.limit(size);
        }

        /** Cuts the file to a size, if it is larger. */
        public void truncate(long size) throws IOException {
            var _ = uninterruptibly(Call.TRUNCATE, size);
        }

        /** Returns when all that was written is on the disk. */
        public void sync() throws IOException {
            Sync.file(channel);
        }

        /** Every call names its position, so repeating one does no harm. */
        private long uninterruptibly(Call call, long position) throws IOException {
            boolean interrupted = false;
            try {
                while (true) {
                    interrupted |= Thread.interrupted();
                    try {
                        return switch (call) {
                            case SIZE -> channel.size();
                            case READ -> channel.read(piece.position(0), position);
                            case WRITE -> channel.write(piece.position(0), position);
                            case TRUNCATE -> channel.truncate(position).size();
                        };
                    } catch (ClosedByInterruptException e) {
                        channel = FileChannel.open(path, READ, WRITE);
                    }
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    /** Creates the real disk. */
    public Disk() {}

    /** Opens a file for reading and writing. A new one gets its folder's owner. */
    public Handle open(Path file, Mode mode) throws IOException {
        boolean isNew = mode != Mode.OPEN_OR_CREATE || Files.notExists(file);
        Handle handle = new Handle(file, mode);
        if (isNew) {
            Owners.inherit(file);
        }
        return handle;
    }

    /** Creates a folder and those above it, durably, unless it exists. */
    public void createFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolders(parent);
            Files.createDirectories(folder);
            Owners.inherit(folder);
            syncFolder(parent);
        }
    }

    /** Renames a file over another in one step. */
    public void replace(Path source, Path target) throws IOException {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Deletes a file, if it exists. */
    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    /** Makes the names in a folder durable, where the file system can. */
    public void syncFolder(Path folder) throws IOException {
        Sync.folder(folder);
    }
}
