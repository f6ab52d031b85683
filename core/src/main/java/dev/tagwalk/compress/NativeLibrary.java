package dev.tagwalk.compress;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Loads the build of libdeflate that aircompressor ships. Its Java wrapper is bypassed: that cannot say where a stream
 * ended, reports a full buffer by throwing, and would need native access for a second module. So no class of
 * that jar is used, and it may be left out.
 */
@SuppressWarnings("restricted") // Nothing restricted runs until native access is known to be granted.
final class NativeLibrary {
    /** Why the library cannot be used, or null if it is loaded. */
    static final @Nullable String WHY_UNAVAILABLE;

    private static final @Nullable SymbolLookup SYMBOLS;

    static {
        Module module = NativeLibrary.class.getModule();
        SymbolLookup symbols = null;
        String reason = null;
        if (!module.isNativeAccessEnabled()) {
            reason = "start Java with --enable-native-access=" + (module.isNamed() ? module.getName() : "ALL-UNNAMED");
        } else {
            try {
                symbols = load();
            } catch (IOException | RuntimeException | LinkageError e) {
                reason = "it did not load (" + e + ")";
            }
        }
        SYMBOLS = symbols;
        WHY_UNAVAILABLE = reason;
    }

    private NativeLibrary() {}

    private static SymbolLookup load() throws IOException {
        String name = System.mapLibraryName("deflate");
        String platform = platform();
        try (InputStream packed = openResource("aircompressor/" + platform + "/" + name)) {
            if (packed == null) {
                throw new IOException("io.airlift:aircompressor-v3 is missing, or has no build for " + platform);
            }
            Path file = Files.createTempFile("tagwalk-", name);
            try {
                try (OutputStream out = Files.newOutputStream(file)) {
                    packed.transferTo(out);
                }
                SymbolLookup symbols = SymbolLookup.libraryLookup(file, Arena.global());
                symbols.findOrThrow("libdeflate_deflate_decompress_ex");
                Linker.nativeLinker();
                return symbols;
            } finally {
                Files.delete(file); // A loaded library outlives its name.
            }
        }
    }

    /** Asks the class loader, since a class in a named module would search only that module. */
    private static @Nullable InputStream openResource(String name) {
        ClassLoader loader = NativeLibrary.class.getClassLoader();
        return loader == null ? null : loader.getResourceAsStream(name);
    }

    private static String platform() {
        String system = System.getProperty("os.name", "");
        String processor = System.getProperty("os.arch", "");
        String folder = switch (system) {
            case "Linux" -> "linux";
            case "Mac OS X" -> "macos";
            default -> system;
        };
        return folder + "-" + (processor.equals("x86_64") ? "amd64" : processor);
    }

    static MethodHandle link(String name, FunctionDescriptor descriptor, Linker.Option... options) {
        MemorySegment address = Objects.requireNonNull(SYMBOLS).findOrThrow(name);
        return Linker.nativeLinker().downcallHandle(address, descriptor, options);
    }

    static MethodHandle linkFree(String name) {
        return link(name, FunctionDescriptor.ofVoid(ValueLayout.ADDRESS));
    }

    /** Ties a newly allocated pointer to the garbage collector, which passes it to {@code free}. */
    static MemorySegment own(MemorySegment pointer, MethodHandle free) {
        if (pointer.address() == 0) {
            throw new OutOfMemoryError("libdeflate could not allocate its tables");
        }
        return pointer.reinterpret(Arena.ofAuto(), unreachable -> {
            try {
                free.invokeExact(unreachable);
            } catch (Throwable e) {
                throw unchecked(e);
            }
        });
    }

    /** A method handle declares Throwable, but a downcall throws nothing checked. */
    static RuntimeException unchecked(Throwable e) {
        if (e instanceof Error error) {
            throw error;
        }
        return e instanceof RuntimeException runtime ? runtime : new IllegalStateException(e);
    }
}
