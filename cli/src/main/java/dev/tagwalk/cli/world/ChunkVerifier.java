package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.RegionKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads all of a terrain, entity or POI chunk, text included, and tells its buffer where the chunk says that it is. */
public final class ChunkVerifier {
    private final ChunkReader terrain = new ChunkReader(new BlockCounts());
    private final TextDecoder text = new TextDecoder();
    private List<ChunkWarning> warnings = List.of();

    /**
     * Throws an {@code NbtException} if the chunk is damaged. If the kind is null, it is told from the chunk's data.
     */
    public void inspect(ChunkBuffer chunk, @Nullable RegionKind kind) {
        var _ = chunk.size(); // A buffer for head reads inflates the rest, and verifies the checksum.
        chunk.cursor().accept(text);
        warnings = List.of();
        RegionKind actual = kind != null ? kind : RegionKind.ofChunk(chunk);
        if (actual == RegionKind.TERRAIN) {
            terrain.decode(chunk);
            warnings = terrain.view().warnings();
        } else {
            actual.declarePosition(chunk);
        }
    }

    /** Returns what was wrong with the last chunk, and did not stop it from loading. */
    public List<ChunkWarning> warnings() {
        return warnings;
    }
}
