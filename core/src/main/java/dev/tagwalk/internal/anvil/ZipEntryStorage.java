package dev.tagwalk.internal.anvil;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file inside a zip archive, read without unpacking it. A deflated entry can only be read from front to back, so this
 * keeps the region's header and a window of the latest bytes, and starts again to go further back.
 *
 * <p>A scan reads chunks in the order of the file, and so reads the entry once. A caller that keeps going back, as a
 * server does, is better served by the zip file system's own channel, which unpacks the entry to a temporary file.
 */
final class ZipEntryStorage implements Storage {
    private static final int WINDOW = 128 << 10;

    /** How much of a full window is kept. A chunk is read a second time if it seems to be misplaced. */
    private static final int KEPT = WINDOW / 2;

    private static final int RESTARTS_BEFORE_UNPACKING = 16;

    private final Path file;
    private final long size;
    private final byte[] header;
    private final byte[] window;
    private final CRC32 crc = new CRC32();

    private InputStream in;
    private long windowStart;
    private int windowSize;
    private int restarts;
    private @Nullable Storage unpacked;

    /** The damage that lies just past the window. It is kept, so that each later chunk need not find it again. */
    private @Nullable IOException damage;

    private boolean closed;

    ZipEntryStorage(Path file, long size) throws IOException {
        this.file = file;
        this.size = size;
        window = new byte[Math.clamp(size, 0, WINDOW)];
        header = new byte[Math.clamp(size, 0, Header.SIZE)];
        in = Files.newInputStream(file);
        try {
            copy(0, header, 0, header.length);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
    public synchronized int read(long position, ByteBuffer target, int offset, int end) throws IOException {
        int count = Math.clamp(size() - position, 0, end - offset);
        if (count == 0) {
            return offset;
        }
        if (position + count <= header.length) {
            System.arraycopy(header, (int) position, target.array(), offset, count);
            return offset + count;
        }
        if (unpacked == null && position < windowStart) {
            restart();
        }
        if (unpacked != null) {
            return unpacked.read(position, target, offset, end);
        }
        copy(position, target.array(), offset, count);
        return offset + count;
    }

    private void copy(long position, byte[] target, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            long inWindow = position + done - windowStart;
            if (inWindow >= windowSize) {
                readMore();
            } else {
                int piece = (int) Math.min(count - done, windowSize - inWindow);
                System.arraycopy(window, (int) inWindow, target, offset + done, piece);
                done += piece;
            }
        }
    }

    private void readMore() throws IOException {
        if (damage != null) {
            throw damage;
        }
        if (windowSize == WINDOW) {
            System.arraycopy(window, WINDOW - KEPT, window, 0, KEPT);
            windowStart += WINDOW - KEPT;
            windowSize = KEPT;
        }
        long end = windowStart + windowSize;
        // An interrupt would close the archive's channel for every reader.
        boolean interrupted = Thread.interrupted();
        try {
            int count = in.read(window, windowSize, (int) Math.min(window.length - windowSize, size - end));
            if (count < 0) {
                throw new EOFException("its data ends early");
            }
            crc.update(window, windowSize, count);
            windowSize += count;
        } catch (ZipException | EOFException e) {
            damage = new ZipException("the zip archive is damaged after " + end + " of this file's " + size + " bytes: "
                    + e.getMessage());
            throw damage;
        } finally {
            FileStorage.restore(interrupted);
        }
    }

    private void restart() throws IOException {
        if (++restarts == RESTARTS_BEFORE_UNPACKING) {
            try {
                unpacked = new FileStorage(file);
                return;
            } catch (IOException e) {
                // There is nowhere to write, so reading stays slow.
            }
        }
        in.close();
        in = Files.newInputStream(file);
        windowStart = 0;
        windowSize = 0;
        damage = null;
        crc.reset();
    }

    /** The zip file system does not check the CRC, and nothing else protects a region's header. */
    @Override
    public synchronized void verifyChecksum() throws IOException {
        while (windowStart + windowSize < size) {
            readMore();
        }
        if (Files.getAttribute(file, "zip:crc") instanceof Long stored && stored != crc.getValue()) {
            throw new ZipException("the zip archive is damaged: this file does not match its checksum");
        }
    }

    @Override
    public synchronized long size() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        return size;
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public boolean isSequential() {
        return true;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        try (InputStream _ = in) {
            if (unpacked != null) {
                unpacked.close();
            }
        }
    }
}
