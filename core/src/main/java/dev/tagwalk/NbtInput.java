package dev.tagwalk;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A binary file of any form and size, open for reading through a cursor in bounded memory.
 *
 * {@snippet :
 * try (NbtInput in = NbtInput.open(file)) {
 *     while (in.hasNext()) {
 *         in.cursor().accept(visitor);
 *     }
 * }
 * }
 *
 * <p>Opening reads the first 256 KiB of content in each dialect. It throws {@link DetectionException} for a file that
 * is ambiguous or is not binary NBT. For damage in those bytes, it throws the {@link NbtException} of the dialect that
 * got furthest. Offsets in errors count decompressed bytes, after any {@code level.dat} header.
 *
 * <p>An input and its cursor belong to one thread at a time.
 */
public final class NbtInput implements Closeable {
    private final DecompressedInput source;
    private final FileForm form;
    private final @Nullable BedrockHeader header;
    private final NbtCursor cursor;
    private final TagType rootType;
    final boolean trailingBytesIgnored;
    /** Where the value of the current root starts. While the cursor is there, that root is unread. */
    private long rootAt;

    /** Whether {@link #hasNext()} has looked at what follows the current root. */
    private boolean checked;

    private NbtInput(DecompressedInput source, @Nullable Path file, FileOptions options) throws IOException {
        FormatDetector detector = new FormatDetector(source, file, options);
        detector.check();
        this.source = source;
        header = detector.header();
        trailingBytesIgnored = options.trailingBytesIgnored;
        cursor =
                source.wrap(new NbtCursor(detector.dialect(), options.limits), header == null ? 0 : BedrockHeader.SIZE);
        rootType = cursor.peek();
        rootAt = cursor.offset();
        form = FileForm.of(detector, source.compression)
                .withRootName(cursor.name().toString());
    }

    /** Opens a file, detecting its form. */
    public static NbtInput open(Path file) throws IOException {
        return open(file, FileOptions.DEFAULT);
    }

    /** Opens a file, detecting what the options do not give. */
    public static NbtInput open(Path file, FileOptions options) throws IOException {
        InputStream raw = Files.newInputStream(file);
        try {
            return open(new DecompressedInput(raw, true, options.compression), file, options);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    /** Opens a stream that holds a file's bytes and nothing more, detecting its form. The stream is never closed. */
    public static NbtInput open(InputStream in) throws IOException {
        return open(in, FileOptions.DEFAULT);
    }

    /** Opens a stream that holds a file's bytes and nothing more. The stream is never closed. */
    public static NbtInput open(InputStream in, FileOptions options) throws IOException {
        return open(new DecompressedInput(in, false, options.compression), null, options);
    }

    private static NbtInput open(DecompressedInput source, @Nullable Path file, FileOptions options)
            throws IOException {
        try {
            return new NbtInput(source, file, options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Returns the file's form. */
    public FileForm form() {
        return form;
    }

    /** Returns the cursor, which starts at the first root. Do not wrap it around another input. */
    public NbtCursor cursor() {
        return cursor;
    }

    /**
     * Returns whether the cursor stands at a root. Call it between roots, and read each one whole.
     *
     * @throws NbtException if what follows a root is not another of the same type, or a checksum or the length in a
     *     header is wrong
     */
    public boolean hasNext() throws IOException {
        try {
            if (cursor.offset() == rootAt && cursor.hasNext()) {
                return true;
            }
            checked = true;
            if (trailingBytesIgnored) {
                source.transferTo(OutputStream.nullOutputStream()); // The checksum comes last.
            } else if (TrailingBytes.areAnotherRoot(cursor, rootType)) {
                rootAt = cursor.offset();
                checked = false;
                return true;
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (header != null) {
            header.checkLength(source.position() - BedrockHeader.SIZE, trailingBytesIgnored);
        }
        return false;
    }

    /**
     * Reads the only root and checks the rest of the file. As the value is held in memory, a compressed file may
     * inflate to at most {@link Limits#maxInflatedBytes()}.
     *
     * @throws NbtException if the data is bad, or another root follows
     */
    public <T> T read(Codec<T> codec) throws IOException {
        T value = readNext(codec);
        long end = cursor.offset();
        if (hasNext()) {
            String found = "several roots back to back, which NbtFile and NbtInput's cursor read";
            throw new NbtException(NbtException.Kind.MISMATCH, "one root", found, "", end);
        }
        return value;
    }

    <T> T readNext(Codec<T> codec) throws IOException {
        try {
            source.limitInflated(cursor.limits().maxInflatedBytes());
            return codec.read(cursor);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Frees the decompressor, and closes the file if this opened it. If a root has just been read to its end, this first
     * checks what follows as {@link #hasNext()} does, since a file's checksum comes last.
     */
    @Override
    public void close() throws IOException {
        try (source) {
            if (!checked && CursorAccess.of(cursor).isBetweenDocuments()) {
                var _ = hasNext();
            }
        } finally {
            checked = true;
        }
    }
}
