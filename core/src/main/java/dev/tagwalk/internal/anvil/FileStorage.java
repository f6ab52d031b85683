package dev.tagwalk.internal.anvil;

import dev.tagwalk.internal.io.FileClock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * A file that is read through a channel. A mapping would crash the read when a live file is cut short, and a {@code
 * RandomAccessFile} serves one thread at a time. The price is that an interrupt closes a channel for everyone, so this
 * holds interrupts back, and opens the file again when one slips through.
 */
public final class FileStorage implements Storage {
    /** The JDK reads through a direct buffer of the size asked for, and each thread keeps it. */
    private static final int PIECE = 256 << 10;

    private final Path file;
    private final FileClock clock;
    private volatile FileChannel channel;
    private boolean closed;

    FileStorage(Path file) throws IOException {
        // Opening a pipe would hang, and a folder opens but cannot be read.
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw new FileSystemException(file.toString(), null, "not a regular file");
        }
        this.file = file;
        clock = new FileClock(file);
        channel = FileChannel.open(file);
    }

    @Override
    public int read(long position, ByteBuffer target, int offset, int end) throws IOException {
        int at = offset;
        while (at < end) {
            FileChannel current = channel;
            boolean interrupted = Thread.interrupted();
            try {
                target.limit(at + Math.min(end - at, PIECE)).position(at);
                int count = current.read(target, position + (at - offset));
                if (count < 0) {
                    break;
                }
                at += count;
            } catch (ClosedChannelException e) {
                reopen(e);
            } finally {
                target.clear();
                restore(interrupted);
            }
        }
        return at;
    }

    @Override
    public long size() throws IOException {
        while (true) {
            boolean interrupted = Thread.interrupted();
            try {
                return channel.size();
            } catch (ClosedChannelException e) {
                reopen(e);
            } finally {
                restore(interrupted);
            }
        }
    }

    public static void restore(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void reopen(ClosedChannelException cause) throws IOException {
        if (closed) {
            throw cause;
        }
        if (!channel.isOpen()) {
            channel = FileChannel.open(file);
        }
    }

    @Override
    public boolean isLive() {
        return FileClock.isLive(clock.lastModified());
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        channel.close();
    }
}
