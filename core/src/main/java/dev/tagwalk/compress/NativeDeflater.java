package dev.tagwalk.compress;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** libdeflate's compressor, working straight on heap arrays. */
final class NativeDeflater {
    /** The lowest level that packs chunks as tightly as the default of zlib does. */
    private static final int LEVEL = 5;

    private static final MethodHandle ALLOCATE =
            NativeLibrary.link("libdeflate_alloc_compressor", FunctionDescriptor.of(ADDRESS, JAVA_INT));
    private static final MethodHandle FREE = NativeLibrary.linkFree("libdeflate_free_compressor");

    // A critical call holds up the garbage collector, so callers keep its input small.
    private static final MethodHandle DEFLATE = NativeLibrary.link(
            "libdeflate_deflate_compress",
            FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG),
            Linker.Option.critical(true));

    private final MemorySegment state;
    private final NativeArguments segments = new NativeArguments();

    NativeDeflater() {
        try {
            state = NativeLibrary.own((MemorySegment) ALLOCATE.invokeExact(LEVEL), FREE);
        } catch (Throwable e) {
            throw NativeLibrary.unchecked(e);
        }
    }

    /** Writes a bare deflate stream from {@code start} on, and returns its size, or 0 if it does not fit. */
    int deflate(byte[] input, int offset, int length, byte[] output, int start) {
        MemorySegment from = segments.input(input, offset, length);
        MemorySegment to = segments.output(output, start);
        try {
            return (int) (long) DEFLATE.invokeExact(state, from, (long) length, to, to.byteSize());
        } catch (Throwable e) {
            throw NativeLibrary.unchecked(e);
        }
    }
}
