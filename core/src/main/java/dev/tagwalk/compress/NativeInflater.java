package dev.tagwalk.compress;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tagwalk.stream.NbtException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Objects;

/** libdeflate's decompressor, working straight on heap arrays. It says whether it succeeded, but not why it failed. */
final class NativeInflater {
    static final int BAD_DATA = -1;
    static final int NO_ROOM = -2;

    /**
     * No garbage collection can start during a call, so any thread may end up waiting for it. Few chunks are larger
     * than this.
     */
    private static final int MAX_INPUT = 64 << 10;

    private static final int SUCCESS = 0;
    private static final int INSUFFICIENT_SPACE = 3;
    private static final int LAST_DYNAMIC_BLOCK = 0b101;
    /** Room for a block's header with 316 code lengths of 7 bits each. */
    private static final int MAX_HEADER = 320;

    private static final MethodHandle ALLOCATE =
            NativeLibrary.link("libdeflate_alloc_decompressor", FunctionDescriptor.of(ADDRESS));
    private static final MethodHandle FREE = NativeLibrary.linkFree("libdeflate_free_decompressor");

    private static final MethodHandle INFLATE = NativeLibrary.link(
            "libdeflate_deflate_decompress_ex",
            FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG, ADDRESS, ADDRESS),
            Linker.Option.critical(true));

    // Several times as fast as the JDK's Adler-32, which takes a twentieth of a chunk's load.
    private static final MethodHandle ADLER32 = NativeLibrary.link(
            "libdeflate_adler32",
            FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS, JAVA_LONG),
            Linker.Option.critical(true));

    private final BitInput header = new BitInput();
    private final HuffmanCodes codes = new HuffmanCodes();
    private final MemorySegment state;
    private final NativeArguments segments = new NativeArguments();
    private final long[] sizes = new long[2];
    private final MemorySegment consumed = MemorySegment.ofArray(sizes);
    private final MemorySegment produced = consumed.asSlice(Long.BYTES);

    NativeInflater() {
        try {
            state = NativeLibrary.own((MemorySegment) ALLOCATE.invokeExact(), FREE);
        } catch (Throwable e) {
            throw NativeLibrary.unchecked(e);
        }
    }

    /** Makes sure that this class is initialized, which links its functions. */
    static void link() {}

    /**
     * Returns whether libdeflate should be given this deflate stream. It accepts some block headers, reserved symbols
     * and unused codes that zlib refuses, and the game would lose such a chunk. So it gets only a stream of one dynamic
     * block, whose header the Java inflater accepts and whose codes are complete. The game's chunks are nearly all such.
     */
    boolean suits(byte[] stream, int start, int end) {
        if (end - start > MAX_INPUT) {
            return false;
        }
        header.reset();
        header.add(stream, start, Math.min(end - start, MAX_HEADER));
        try {
            return header.has(3) && header.read(3) == LAST_DYNAMIC_BLOCK && codes.hasCompleteCodes(header);
        } catch (NbtException _) {
            return false;
        }
    }

    /** Inflates one bare deflate stream, and returns its size, {@link #BAD_DATA} or {@link #NO_ROOM}. */
    int inflate(byte[] input, int offset, int length, byte[] output) {
        MemorySegment from = segments.input(input, offset, length);
        MemorySegment to = segments.output(output);
        int result;
        try {
            result =
                    (int) INFLATE.invokeExact(state, from, (long) length, to, (long) output.length, consumed, produced);
        } catch (Throwable e) {
            throw NativeLibrary.unchecked(e);
        }
        return result == SUCCESS ? (int) sizes[1] : result == INSUFFICIENT_SPACE ? NO_ROOM : BAD_DATA;
    }

    /** Returns how many bytes of input the last stream took. */
    int consumed() {
        return (int) sizes[0];
    }

    int adler32(byte[] output, int size) {
        Objects.checkFromIndexSize(0, size, output.length);
        try {
            return (int) ADLER32.invokeExact(1, segments.output(output), (long) size);
        } catch (Throwable e) {
            throw NativeLibrary.unchecked(e);
        }
    }
}
