package dev.tagwalk.cli.console;

import dev.tagwalk.cli.console.Screen.Destination;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The standard streams of one run, and its exit status so far. Any thread may report; one at a time may print. */
public final class Console implements AutoCloseable {
    public final InputStream in;
    public final StandardOutput out;
    public final boolean outIsTerminal;

    private final Screen screen;
    private final boolean errIsTerminal;
    private final Map<String, String> environment;
    private final BooleanSupplier inForeground;
    private final List<Closeable> resources = new ArrayList<>();
    private volatile int status;

    /** Creates a console on other streams than the process's own. */
    public Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean outIsTerminal,
            boolean errIsTerminal,
            Map<String, String> environment) {
        this(
                in,
                out,
                new Screen(err, outIsTerminal ? Destination.TERMINAL : Destination.FILE),
                errIsTerminal,
                environment,
                () -> true);
    }

    private Console(
            InputStream in,
            OutputStream out,
            Screen screen,
            boolean errIsTerminal,
            Map<String, String> environment,
            BooleanSupplier inForeground) {
        this.in = in;
        this.out = new StandardOutput(out, screen);
        this.screen = screen;
        outIsTerminal = screen.results == Destination.TERMINAL;
        this.errIsTerminal = errIsTerminal;
        this.environment = environment;
        this.inForeground = inForeground;
    }

    public static Console ofProcess() {
        Destination results = Terminals.isTerminal(1)
                ? Destination.TERMINAL
                : Terminals.isOutputPipe() ? Destination.PIPE : Destination.FILE;
        Screen screen = new Screen(new FileOutputStream(FileDescriptor.err), results);
        boolean errIsTerminal = Terminals.isTerminal(2);
        if (errIsTerminal) {
            // After Ctrl-C, the prompt would follow the bar.
            Runtime.getRuntime().addShutdownHook(new Thread(screen::endBar));
        }
        return new Console(
                // Through a channel, so that an interrupt ends a read.
                Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
                new FileOutputStream(FileDescriptor.out),
                screen,
                errIsTerminal,
                System.getenv(),
                Terminals::isInForeground);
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
    public void note(String message) {
        screen.printMessage("tagwalk: " + Formats.printable(message) + "\n");
    }

    /** Prints advice, if a person is there to read it. */
    public void hint(String message) {
        if (errIsTerminal) {
            note(message);
        }
    }

    /** Prints the command's own help text on standard error. */
    public void help(String text) {
        screen.printMessage(text);
    }

    /**
     * Sends the results that have been printed so far, so that their reader need not wait for the end. A terminal gets
     * only whole lines, since the bar and messages need a line of their own.
     */
    public void sendResults() {
        if (outIsTerminal) {
            out.flushLines();
        } else {
            out.flush();
        }
    }

    /** While the command runs in the background, the cursor's line holds the prompt. */
    void drawBar(String bar) {
        if (inForeground.getAsBoolean()) {
            screen.drawBar(bar);
        } else {
            screen.forgetBar();
        }
    }

    void eraseBar() {
        screen.eraseBar();
    }

    /** Keeps something that is only read, such as a zip archive, open until the command ends. */
    public void closeAtEnd(Closeable resource) {
        resources.add(resource);
    }

    @Override
    public void close() {
        for (Closeable resource : resources) {
            try {
                resource.close();
            } catch (IOException _) {
                // It was only read, so nothing is lost.
            }
        }
        resources.clear();
    }
}
