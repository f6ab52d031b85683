package dev.tagwalk.cli.console;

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
public final class Console {
    private static final String ERASE_LINE = "\r\033[K";

    public final InputStream in;
    public final StandardOutput out;
    public final boolean outIsTerminal;

    private final PrintStream err;
    private final boolean errIsTerminal;
    private final Map<String, String> environment;
    private boolean barShown;
    private volatile int status;

    public Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean outIsTerminal,
            boolean errIsTerminal,
            Map<String, String> environment) {
        this.in = in;
        this.out = new StandardOutput(out);
        this.err = new PrintStream(err, true, UTF_8);
        this.outIsTerminal = outIsTerminal;
        this.errIsTerminal = errIsTerminal;
        this.environment = environment;
    }

    public static Console ofProcess() {
        return new Console(
                // Through a channel, so that an interrupt ends a read.
                Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminals.isTerminal(1),
                Terminals.isTerminal(2),
                System.getenv());
    }

    public boolean wantsColor() {
        return outIsTerminal
                && !isDumb()
                && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    public boolean wantsProgress() {
        return errIsTerminal && !isDumb();
    }

    private boolean isDumb() {
        return "dumb".equals(environment.get("TERM"));
    }

    public int status() {
        return status;
    }

    /** Makes the command exit with 1 when it has done what it can. */
    public void markBadData() {
        status = Failure.BAD_DATA;
    }

    /** Prints one line on standard error. */
    public synchronized void note(String message) {
        eraseBar();
        err.print("tagwalk: " + Escapes.printable(message) + "\n");
    }

    /** Prints advice, if a person is there to read it. */
    public void hint(String message) {
        if (errIsTerminal) {
            note(message);
        }
    }

    /** Prints the command's own words on standard error. */
    public synchronized void help(String text) {
        err.print(text);
    }

    /** Prints results while the progress bar may be on the same screen. */
    public void result(CharSequence text) {
        if (!outIsTerminal) {
            out.append(text);
            return;
        }
        synchronized (this) {
            eraseBar();
            out.append(text).flush();
        }
    }

    public synchronized void drawBar(String bar) {
        // With wrapping off, a narrow terminal cuts the bar rather than scrolling it.
        err.print("\r\033[?7l" + bar + "\033[K\033[?7h");
        barShown = true;
    }

    public synchronized void eraseBar() {
        if (barShown) {
            err.print(ERASE_LINE);
            barShown = false;
        }
    }
}
