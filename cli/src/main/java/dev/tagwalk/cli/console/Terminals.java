package dev.tagwalk.cli.console;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether one stream is a terminal. {@link System#console()} only knows whether input and output both are. */
final class Terminals {
    private Terminals() {}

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
