package dev.tagwalk.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Keeps the progress bar off every line that holds a message, a result or the shell's prompt. Thread-safe. */
final class Screen {
    private static final String ERASE_LINE = "\r\033[K";

    /** Where standard output leads. */
    enum Destination {
        TERMINAL,
        /** Another program, which may print to the same terminal at any moment after it has been sent something. */
        PIPE,
        FILE
    }

    final Destination results;
    private final PrintStream err;
    private boolean barShown;
    private boolean barEnded;
    private boolean resultLineOpen;

    Screen(OutputStream err, Destination results) {
        this.err = new PrintStream(err, true, UTF_8);
        this.results = results;
    }

    /** Prints whole lines on standard error. */
    synchronized void printMessage(String lines) {
        eraseBar();
        err.print(lines);
    }

    /** Writes to standard output. */
    void writeResults(OutputStream out, byte[] bytes, int offset, int length) throws IOException {
        if (results == Destination.TERMINAL) {
            synchronized (this) {
                eraseBar();
                resultLineOpen = length == 0 ? resultLineOpen : bytes[offset + length - 1] != '\n';
                out.write(bytes, offset, length);
            }
            return;
        }
        if (results == Destination.PIPE) {
            endBar();
        }
        out.write(bytes, offset, length);
    }

    synchronized void drawBar(String bar) {
        if (!barEnded && !resultLineOpen) {
            // With wrapping off, a narrow terminal cuts the bar rather than scrolling it.
            err.print("\r\033[?7l" + bar + "\033[K\033[?7h");
            barShown = true;
        }
    }

    synchronized void eraseBar() {
        if (barShown) {
            err.print(ERASE_LINE);
            barShown = false;
        }
    }

    /** Takes note that the shell has moved on from the bar's line, so that there is nothing to erase. */
    synchronized void forgetBar() {
        barShown = false;
    }

    /** Erases the bar, and draws none from now on. */
    synchronized void endBar() {
        eraseBar();
        barEnded = true;
    }
}
