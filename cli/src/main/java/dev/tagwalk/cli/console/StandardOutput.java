package dev.tagwalk.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, buffered, with text as UTF-8 whatever the locale. Unlike {@link System#out} it does not hide a
 * failure, and its failures cannot be taken for those of the file being read. Closing it only flushes.
 */
public final class StandardOutput extends OutputStream implements Appendable {
    /** Whoever read the output, such as {@code head}, has had enough. */
    public static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1;

        public ClosedPipe() {
            super(null, null, false, false);
        }
    }

    private static final int BUFFER = 1 << 15;
    private static final int FILE_TYPE = 0xF000;
    private static final int FIFO = 0x1000;
    private static final int SOCKET = 0xC000;

    private final OutputStream target;
    private final StringBuilder text = new StringBuilder();
    private boolean broken;
    /** The last char of the text that was sent. */
    private char last = '\n';

    public StandardOutput(OutputStream target) {
        this.target = target;
    }

    @Override
    public StandardOutput append(@Nullable CharSequence chars) {
        text.append(chars);
        return drainIfFull();
    }

    @Override
    public StandardOutput append(@Nullable CharSequence chars, int start, int end) {
        return append(Objects.requireNonNull(chars).subSequence(start, end));
    }

    @Override
    public StandardOutput append(char c) {
        text.append(c);
        return drainIfFull();
    }

    public void line(CharSequence line) {
        append(line).append('\n');
    }

    /** Ends the line of text, if one has begun. */
    public void endLine() {
        if ((text.isEmpty() ? last : text.charAt(text.length() - 1)) != '\n') {
            append('\n');
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        flush();
        send(bytes, offset, length);
    }

    @Override
    public void flush() {
        if (!text.isEmpty()) {
            byte[] bytes = text.toString().getBytes(UTF_8);
            last = text.charAt(text.length() - 1);
            text.setLength(0);
            send(bytes, 0, bytes.length);
        }
    }

    @Override
    public void close() {
        flush();
    }

    /** Half of a surrogate pair waits for the other. */
    private StandardOutput drainIfFull() {
        if (text.length() >= BUFFER && !Character.isHighSurrogate(text.charAt(text.length() - 1))) {
            flush();
        }
        return this;
    }

    private void send(byte[] bytes, int offset, int length) {
        if (broken) {
            return;
        }
        try {
            target.write(bytes, offset, length);
        } catch (IOException e) {
            broken = true;
            throw isClosedPipe(e) ? new ClosedPipe() : Failure.of("standard output", e);
        }
    }

    /** The JDK gives no error number, and the system words the message in the user's language. */
    private boolean isClosedPipe(IOException error) {
        if (Failure.reason(error).toLowerCase(Locale.ROOT).contains("pipe")) {
            return true;
        }
        if (!(target instanceof FileOutputStream)) {
            return false;
        }
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == FIFO || type == SOCKET;
        } catch (IOException | UnsupportedOperationException _) {
            return false;
        }
    }
}
