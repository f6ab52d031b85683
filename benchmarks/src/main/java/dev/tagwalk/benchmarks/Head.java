package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads {@code InhabitedTime} from a chunk in its region file, and inflates no more of it than that takes. */
@SlowToWarm(2)
public class Head extends Workload {
    private static final Names KEYS = Names.of("InhabitedTime", "Level");
    private static final int TIME = 0;
    private static final int LEVEL = 1;

    private final ChunkCoordinates[] positions = sample.positions();
    private final RegionFolder regions = IoSupplier.get(() -> RegionFolder.open(sample.regions()));
    private final ChunkBuffer buffer = ChunkBuffer.forHeadReads();
    private final ChunkDecoder decoder = this::readTime;
    private long time;

    @Benchmark
    @AllocatesNothing
    public long tagwalk() throws IOException {
        ChunkCoordinates position = positions[next()];
        return regions.read(position.x(), position.z(), buffer, decoder) ? time : Long.MIN_VALUE;
    }

    private void readTime(ChunkBuffer chunk) {
        NbtCursor cursor = chunk.cursor();
        cursor.beginCompound();
        time = -1;
        while (cursor.hasNext()) {
            switch (cursor.select(KEYS)) {
                case TIME -> {
                    time = cursor.nextLong();
                    return;
                }
                case LEVEL -> cursor.beginCompound();
                default -> cursor.skip();
            }
        }
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(AdventureReferee.level(sample.tree(index)).getLong("InhabitedTime", -1), result);
    }

    @Override
    public void close() throws IOException {
        regions.close();
    }
}
