package dev.tagwalk;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.AtomicFile;
import dev.tagwalk.internal.io.Disk;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Writes files of any form and size as their content is produced.
 *
 * {@snippet :
 * try (NbtInput in = NbtInput.open(from)) {
 *     NbtOutput.write(to, in.form().withDialect(Dialect.BEDROCK), Limits.DEFAULT, writer -> {
 *         while (in.hasNext()) {
 *             in.cursor().accept(writer);
 *         }
 *     });
 * }
 * }
 *
 * <p>A write to a path is atomic. The bytes go to a temporary file beside the target, which is forced to the disk and
 * then renamed. After an exception the old file is intact and the temporary one is gone, unless only the folder could
 * not be synced, which the message says. A symbolic link is followed and stays, and the file keeps its POSIX
 * permissions, and its owner and group where the process may set them. A read-only file is refused. Windows refuses
 * the rename while another program has the file open, so it is retried for two seconds. A device or pipe
 * cannot be replaced, so it is written directly.
 *
 * <p>All methods are thread-safe. Of two writes to one path, the last to finish wins whole.
 */
public final class NbtOutput {
    /**
     * Produces what a file holds.
     *
     * @param <T> what it writes to
     */
    @FunctionalInterface
    public interface Content<T> {
        /** Writes everything to {@code out}, which is good until this returns. */
        void writeTo(T out) throws IOException;
    }

    private static final int BUFFER_SIZE = 1 << 16;

    private NbtOutput() {}

    /**
     * Writes a file atomically. The content writes one root or more, of one type; the first has already been given the
     * form's root name. A named root cannot be "absent". To write that, use {@link Dialect#JAVA_NETWORK}, which has
     * no root name; the byte is the same in every dialect.
     *
     * @throws NbtException if the writer refuses the content, or the content writes nothing or leaves a root unfinished
     */
    public static void write(Path file, FileForm form, Limits limits, Content<NbtWriter> content) throws IOException {
        writeUnnamed(file, form, limits, named(form, content));
    }

    /**
     * Writes a file's bytes to a stream, which is flushed but not closed. A {@code level.dat} header holds a length, so
     * content that has one is gathered in memory first.
     */
    public static void write(OutputStream out, FileForm form, Limits limits, Content<NbtWriter> content)
            throws IOException {
        writeUnnamed(out, form, limits, named(form, content));
    }

    /** Creates a folder and those above it, durably. Like a new file, each gets the owner of the folder that it is in. */
    public static void createFolders(Path folder) throws IOException {
        new Disk().createFolders(folder);
    }

    /** Writes a file of any kind atomically, such as one of SNBT. The stream is buffered, and need not be closed. */
    public static void replace(Path file, Content<OutputStream> content) throws IOException {
        if (isSpecial(file)) {
            try (OutputStream out = Channels.newOutputStream(FileChannel.open(file, StandardOpenOption.WRITE))) {
                buffered(out, content);
            }
        } else {
            AtomicFile.replace(file, handle -> buffered(new FileStream(handle, 0), content));
        }
    }

    /** Returns whether something other than a plain file is there, such as a pipe. */
    private static boolean isSpecial(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static Content<NbtWriter> named(FileForm form, Content<NbtWriter> content) {
        return form.dialect() == Dialect.JAVA_NETWORK
                ? content
                : writer -> content.writeTo(writer.name(form.rootName()));
    }

    static void writeUnnamed(Path file, FileForm form, Limits limits, Content<NbtWriter> content) throws IOException {
        if (form.headerVersion().isEmpty() || form.compression() != Compression.NONE || isSpecial(file)) {
            replace(file, out -> writeUnnamed(out, form, limits, content));
            return;
        }
        AtomicFile.replace(file, handle -> {
            buffered(new FileStream(handle, BedrockHeader.SIZE), out -> writeRoots(out, form, limits, content));
            BedrockHeader header =
                    new BedrockHeader(form.headerVersion().getAsInt(), handle.size() - BedrockHeader.SIZE);
            handle.write(0, header.toBytes(), 0, BedrockHeader.SIZE);
        });
    }

    static void writeUnnamed(OutputStream target, FileForm form, Limits limits, Content<NbtWriter> content)
            throws IOException {
        CountingStream shield = new CountingStream(target);
        try (OutputStream out = form.compression().compress(shield)) {
            try {
                if (form.headerVersion().isEmpty()) {
                    writeRoots(out, form, limits, content);
                } else {
                    ByteArrayOutputStream body = new ByteArrayOutputStream();
                    writeRoots(body, form, limits, content);
                    out.write(new BedrockHeader(form.headerVersion().getAsInt(), body.size()).toBytes());
                    body.writeTo(out);
                }
            } catch (Throwable e) {
                shield.discardFromNowOn();
                throw e;
            }
        }
    }

    private static void writeRoots(OutputStream out, FileForm form, Limits limits, Content<NbtWriter> content)
            throws IOException {
        CountingStream counter = new CountingStream(out);
        NbtWriter writer = new NbtWriter(form.dialect(), limits).wrap(counter);
        try {
            content.writeTo(writer);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (writer.size() == 0) {
            throw writer.mismatch("a document", "nothing");
        }
        // A writer holds back some bytes for as long as a root is open. Unlike isComplete(), counting also catches
        // content that reset the writer, and so wrote elsewhere.
        if (counter.count != writer.size()) {
            throw writer.mismatch("a complete document", "one that is still open");
        }
    }

    private static void buffered(OutputStream target, Content<OutputStream> content) throws IOException {
        OutputStream out = new BufferedOutputStream(target, BUFFER_SIZE);
        content.writeTo(new CountingStream(out));
        out.flush();
    }

    /** Writes to a file from a position. An interrupt ends it, so that a long write can be cancelled. */
    private static final class FileStream extends OutputStream {
        private final Disk.Handle file;
        private long position;

        FileStream(Disk.Handle file, long position) {
            this.file = file;
            this.position = position;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (Thread.currentThread().isInterrupted()) {
                throw new ClosedByInterruptException();
            }
            file.write(position, bytes, offset, length);
            position += length;
        }
    }

    /** Counts bytes. Closing it flushes its target and leaves that open. */
    private static final class CountingStream extends FilterOutputStream {
        long count;

        CountingStream(OutputStream target) {
            super(target);
        }

        /** After a failure, closing the compressor must not write a trailer that makes the output look complete. */
        void discardFromNowOn() {
            out = OutputStream.nullOutputStream();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            count += length;
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
