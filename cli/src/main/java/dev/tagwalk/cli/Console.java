package dev.tagwalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.util.Map;

/** The standard streams of one run, and its exit status so far. Any thread may report; one at a time may print. */
final class Console {
    private static final String ERASE_LINE = "\r\033[K";

    final InputStream in;
    final Output out;
    final boolean outIsTerminal;

    private final PrintStream err;
    private final boolean errIsTerminal;
    private final Map<String, String> environment;
    private boolean barShown;
    private volatile int status;

    Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean outIsTerminal,
            boolean errIsTerminal,
            Map<String, String> environment) {
        this.in = in;
        this.out = new Output(out);
        this.err = new PrintStream(err, true, UTF_8);
        this.outIsTerminal = outIsTerminal;
        this.errIsTerminal = errIsTerminal;
        this.environment = environment;
    }

    static Console ofProcess() {
        return new Console(
                // Through a channel, so that an interrupt ends a read.
                Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminals.isTerminal(1),
                Terminals.isTerminal(2),
                System.getenv());
    }

    boolean wantsColor() {
        return outIsTerminal
                && !isDumb()
                && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    boolean wantsProgress() {
        return errIsTerminal && !isDumb();
    }

    private boolean isDumb() {
        return "dumb".equals(environment.get("TERM"));
    }

    int status() {
        return status;
    }

    /** Makes the command exit with 1 when it has done what it can. */
    void markBadData() {
        status = Failure.BAD_DATA;
    }

    /** Prints one line on standard error. */
    synchronized void note(String message) {
        eraseBar();
        err.print("tagwalk: " + Escapes.printable(message) + "\n");
    }

    /** Prints advice, if a person is there to read it. */
    void hint(String message) {
        if (errIsTerminal) {
            note(message);
        }
    }

    /** Prints the command's own words on standard error. */
    synchronized void help(String text) {
        err.print(text);
    }

    /** Prints results while the progress bar may be on the same screen. */
    void result(CharSequence text) {
        if (!outIsTerminal) {
            out.append(text);
            return;
        }
        synchronized (this) {
            eraseBar();
            out.append(text).flush();
        }
    }

    synchronized void drawBar(String bar) {
        // With wrapping off, a narrow terminal cuts the bar rather than scrolling it.
        err.print("\r\033[?7l" + bar + "\033[K\033[?7h");
        barShown = true;
    }

    synchronized void eraseBar() {
        if (barShown) {
            err.print(ERASE_LINE);
            barShown = false;
        }
    }
}
