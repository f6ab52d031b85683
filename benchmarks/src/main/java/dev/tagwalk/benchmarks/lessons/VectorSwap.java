package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.PeerWriter;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;

/** One operation copies a section's 256 big-endian longs out of a document. */
public class VectorSwap extends VectorWorkload {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    private static final int LONGS = 256;

    private final long[] expected = new long[LONGS];
    private final long[] longs = new long[LONGS];
    private final byte[] document;
    private final int start;
    private final ArrayView array;

    public VectorSwap() {
        ByteBuffer.wrap(Arrays.copyOf(sample.chunks()[0], LONGS * Long.BYTES))
                .asLongBuffer()
                .get(expected);
        CompoundBinaryTag root = CompoundBinaryTag.empty().putLongArray("data", expected);
        document = IoSupplier.get(() -> new PeerWriter().write(root));
        start = document.length - 1 - LONGS * Long.BYTES;
        var cursor = new NbtCursor().wrap(document);
        cursor.beginCompound();
        array = cursor.nextArray().keep();
    }

    @Benchmark
    public long[] scalar() {
        array.copyTo(0, longs, 0, LONGS);
        return longs;
    }

    @Benchmark
    public long[] vector() {
        for (int i = 0; i < longs.length; i += BYTES.length() / Long.BYTES) {
            ByteVector.fromArray(BYTES, document, start + i * Long.BYTES)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.REVERSE_BYTES)
                    .intoArray(longs, i);
        }
        return longs;
    }

    @Override
    public int operations() {
        return 1;
    }

    @Override
    public void check(int index, Object result) {
        expect(expected, result);
    }
}
