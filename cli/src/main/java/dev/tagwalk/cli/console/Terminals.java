package dev.tagwalk.cli.console;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;

/** Asks the system where the standard streams lead. */
final class Terminals {
    private static final int FILE_TYPE = 0xF000;
    private static final int FIFO = 0x1000;
    private static final int SOCKET = 0xC000;

    // Fields of /proc/self/stat, counted from the one after the program's name.
    private static final int PROCESS_GROUP = 2;
    private static final int FOREGROUND_GROUP = 5;

    private Terminals() {}

    /** Returns whether standard output leads to another program. */
    static boolean isOutputPipe() {
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == FIFO || type == SOCKET;
        } catch (IOException | UnsupportedOperationException _) {
            return false;
        }
    }

    /** Returns false if Linux says that the shell runs this process as a background job. */
    static boolean isInForeground() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", FOREGROUND_GROUP + 2);
            return fields[FOREGROUND_GROUP].equals(fields[PROCESS_GROUP]) || fields[FOREGROUND_GROUP].equals("-1");
        } catch (IOException _) {
            return true;
        }
    }

    /** {@link System#console()} only knows whether input and output both are terminals. */
    static boolean isTerminal(int descriptor) {
        try {
            // Where /proc exists, this is far quicker than linking a native call.
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
        } catch (IOException _) {
            return askLibc(descriptor);
        }
    }

    // Native access is checked first, and from JDK 25 the console is null again without a terminal.
    @SuppressWarnings({"restricted", "SystemConsoleNull"})
    private static boolean askLibc(int descriptor) {
        if (Terminals.class.getModule().isNativeAccessEnabled()) {
            try {
                Linker linker = Linker.nativeLinker();
                MemorySegment isatty = linker.defaultLookup().findOrThrow("isatty");
                return (int) linker.downcallHandle(isatty, FunctionDescriptor.of(JAVA_INT, JAVA_INT))
                                .invokeExact(descriptor)
                        == 1;
            } catch (Throwable _) {
                // Windows has no isatty.
            }
        }
        java.io.Console console = System.console();
        return console != null && console.isTerminal();
    }
}
