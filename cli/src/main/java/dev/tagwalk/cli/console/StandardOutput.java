package dev.tagwalk.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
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

        ClosedPipe() {
            super(null, null, false, false);
        }
    }

    private static final int BUFFER = 1 << 15;

    private final OutputStream target;
    private final Screen screen;
    private final StringBuilder text = new StringBuilder();
    private boolean broken;
    private boolean stopsAtClosedPipe = true;
    /** The last char of the text that was sent. */
    private char last = '\n';

    StandardOutput(OutputStream target, Screen screen) {
        this.target = target;
        this.screen = screen;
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

    /** From now on, a closed pipe only discards the output. The command runs to its end, and has its true status. */
    public void continueAfterClosedPipe() {
        stopsAtClosedPipe = false;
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
        sendText(text.length());
    }

    /** Sends the lines that are complete. */
    void flushLines() {
        sendText(text.lastIndexOf("\n") + 1);
    }

    private void sendText(int length) {
        if (length > 0) {
            byte[] bytes = text.substring(0, length).getBytes(UTF_8);
            last = text.charAt(length - 1);
            text.delete(0, length);
            send(bytes, 0, bytes.length);
        }
    }

    @Override
    public void close() {
        flush();
    }

    /** Only a very long line is sent in parts. Half of a surrogate pair waits for the other. */
    private StandardOutput drainIfFull() {
        if (text.length() >= BUFFER) {
            flushLines();
            if (text.length() >= BUFFER && !Character.isHighSurrogate(text.charAt(text.length() - 1))) {
                flush();
            }
        }
        return this;
    }

    private void send(byte[] bytes, int offset, int length) {
        if (broken) {
            return;
        }
        try {
            screen.writeResults(target, bytes, offset, length);
        } catch (IOException e) {
            broken = true;
            if (!isClosedPipe(e)) {
                throw Failure.of("standard output", e);
            }
            if (stopsAtClosedPipe) {
                throw new ClosedPipe();
            }
        }
    }

    /** The JDK gives no error number, and the system words the message in the user's language. */
    private boolean isClosedPipe(IOException error) {
        return screen.results == Screen.Destination.PIPE
                || Failure.reason(error).toLowerCase(Locale.ROOT).contains("pipe");
    }
}
