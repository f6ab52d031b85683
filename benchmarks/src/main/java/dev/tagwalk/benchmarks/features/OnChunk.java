package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.tree.CompoundTag;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chunks from all over the sample. */
@SlowToWarm(2)
public class OnChunk extends Features<OnChunk.ChunkRecord> {
    /** Enough that the CPU cannot learn them, and few enough to convert quickly in each fork. */
    private static final int MAX_CHUNKS = 48;

    @GenerateCodec
    record ChunkRecord(
            @Nullable List<SectionRecord> sections, @Rest CompoundTag rest) {}

    record SectionRecord(
            @Key("block_states") @Nullable BlocksRecord blocks,
            @Rest CompoundTag rest) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record BlocksRecord(List<StateRecord> palette, long @Nullable [] data) {}

    record StateRecord(
            @Key("Name") String name,
            @Key("Properties") @Nullable Map<String, String> properties) {}

    public OnChunk() {
        super(OnChunk::chunks, ChunkRecordCodec.INSTANCE, "xPos", chunk -> chunk.get("xPos"));
    }

    private static List<byte[]> chunks(Sample sample) {
        int count = Math.min(sample.size(), MAX_CHUNKS);
        return IntStream.range(0, count)
                .mapToObj(i -> sample.chunks()[i * sample.size() / count])
                .toList();
    }
}
