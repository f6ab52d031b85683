package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.HashResolver;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;

/** One operation unpacks the palette entries of one section's 4096 blocks. */
public class VectorUnpack extends VectorWorkload {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
    private static final int CELLS = 4096;

    private final List<Cells> sections = new ArrayList<>();
    private final long[] longs = new long[CELLS / 4];
    /** Has extra room, because the last vector stores write past the last cell. */
    private final int[] entries = new int[CELLS + 32];

    private int turn;

    public VectorUnpack() {
        for (int i = 0; i < Math.min(16, sample.size()); i++) {
            ChunkView chunk = new ChunkReader(new HashResolver()).decode(sample.chunks()[i]);
            for (int section = 0; section < chunk.sectionCount(); section++) {
                Cells blocks = chunk.section(section).blocks();
                if (blocks != null && blocks.bits() > 0) {
                    sections.add(blocks);
                }
            }
        }
        if (sections.isEmpty()) {
            throw new NotApplicableException("the first chunks hold no packed blocks");
        }
    }

    private Cells nextSection() {
        turn = turn == sections.size() ? 1 : turn + 1;
        return sections.get(turn - 1);
    }

    @Benchmark
    public int[] scalar() {
        nextSection().unpackEntries(entries);
        return entries;
    }

    /**
     * Copies up to 32 bits into every lane, and shifts each lane so that its own cell is lowest. Each store overwrites
     * the unused lanes of the store before it.
     */
    @Benchmark
    public int[] vector() {
        Cells cells = nextSection();
        cells.copyLongs(longs);
        int bits = cells.bits();
        int perLong = Long.SIZE / bits;
        int perStore = Integer.SIZE / bits;
        IntVector shifts = IntVector.zero(INTS).addIndex(1).mul(bits);
        for (int i = 0, count = cells.longCount(); i < count; i++) {
            for (int cell = 0; cell < perLong; cell += perStore) {
                IntVector.broadcast(INTS, (int) (longs[i] >>> (cell * bits)))
                        .lanewise(VectorOperators.LSHR, shifts)
                        .and((1 << bits) - 1)
                        .intoArray(entries, i * perLong + cell);
            }
        }
        return entries;
    }

    @Override
    public int operations() {
        return sections.size();
    }

    @Override
    public void check(int index, Object result) {
        Cells cells = sections.get(index);
        expect(
                IntStream.range(0, CELLS).map(cells::get).toArray(),
                Arrays.stream((int[]) result, 0, CELLS).map(cells::paletteId).toArray());
    }
}
