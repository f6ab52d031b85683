package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.PoiRecords;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads all of a terrain, entity or POI chunk, text included, and tells its buffer where the chunk says that it is. */
public final class ChunkVerifier {
    private final ChunkReader reader;
    private final List<ChunkFlaw> flaws = new ArrayList<>();
    private @Nullable ChunkView terrain;
    private @Nullable RefusedText text;
    private RegionKind kind = RegionKind.TERRAIN;

    public ChunkVerifier() {
        this(new BlockCounts());
    }

    /** Takes the resolver that gives the ids in {@link #terrain}. */
    public ChunkVerifier(ChunkResolver resolver) {
        reader = new ChunkReader(resolver);
    }

    /**
     * Throws an {@code NbtException} unless all that the chunk stores can be read. If the kind is null, it is told from
     * the chunk's data.
     */
    public void inspect(ChunkBuffer chunk, @Nullable RegionKind kind) {
        examine(chunk, kind);
        if (text != null && text.hasBytesThatAreNotText()) {
            throw text.cause();
        }
        if (terrain != null && !terrain.lostBlocks().isEmpty()) {
            ChunkWarning lost = terrain.lostBlocks().getFirst();
            throw new NbtException(NbtException.Kind.MALFORMED, lost.expected(), lost.found(), lost.path(), -1);
        }
    }

    /** As {@link #inspect}, but throws only if the chunk is damaged as a whole. Lesser faults become {@link #flaws}. */
    public void examine(ChunkBuffer chunk, @Nullable RegionKind folderKind) {
        flaws.clear();
        terrain = null;
        int size = chunk.size(); // A buffer for head reads inflates the rest, and verifies the checksum.
        text = RefusedText.isPlain(chunk.cursor()) ? null : RefusedText.find(chunk.array(), size);
        if (text != null) {
            if (text.hasBytesThatAreNotText() && chunk.compression() == Compression.NONE) {
                throw text.cause(); // No checksum shows that a program wrote these bytes.
            }
            flaws.add(new ChunkFlaw(
                    ChunkFlaw.Kind.TEXT, String.valueOf(text.cause().getMessage())));
        }
        if (chunk.overrunsSectors()) {
            flaws.add(new ChunkFlaw(
                    ChunkFlaw.Kind.LENGTH,
                    "expected a length that fits its sectors, found one that is up to 4 bytes more"));
        }
        kind = folderKind != null ? folderKind : RegionKind.ofChunk(chunk);
        if (kind == RegionKind.TERRAIN) {
            examineTerrain(chunk);
        } else {
            kind.declarePosition(chunk);
        }
        if (kind == RegionKind.POI) {
            examinePoi(chunk);
        }
    }

    private void examineTerrain(ChunkBuffer chunk) {
        reader.decode(chunk);
        ChunkView view = reader.view();
        terrain = view;
        if (!view.refusals().isEmpty()) {
            ChunkWarning first = view.refusals().getFirst();
            flaws.add(new ChunkFlaw(
                    ChunkFlaw.Kind.PACKING,
                    first.path() + ": expected " + first.expected() + ", found " + first.found()));
        }
        if (!view.lostBlocks().isEmpty()) {
            flaws.add(ChunkFlaw.lostBlocks(view));
        }
    }

    private void examinePoi(ChunkBuffer chunk) {
        byte[] readable = text == null ? null : text.rewritten();
        NbtCursor cursor = readable == null ? chunk.cursor() : new NbtCursor().wrap(readable);
        int misplaced = PoiRecords.read(cursor).removeMisplaced(chunk.x(), chunk.z());
        // A file whose name gives no region has no true positions to compare with.
        if (misplaced > 0
                && (chunk.isMisplaced() || new ChunkPosition(chunk.x(), chunk.z()).equals(chunk.declaredPosition()))) {
            flaws.add(new ChunkFlaw(
                    ChunkFlaw.Kind.POI_RECORDS,
                    "expected POI records within their own sections, found " + Formats.number(misplaced)
                            + " elsewhere"));
        }
    }

    /** Returns what is wrong with the last chunk, although it could be read. The list is reused. */
    public List<ChunkFlaw> flaws() {
        return flaws;
    }

    /** Returns an error if the last chunk names another position. A POI chunk names none, and has a flaw instead. */
    public @Nullable CorruptChunkException misplacement(ChunkBuffer chunk) {
        try {
            if (kind != RegionKind.POI) {
                chunk.requireInPlace();
            }
            return null;
        } catch (CorruptChunkException e) {
            return e;
        }
    }

    /** Returns the last chunk, if it was terrain. It is good until the next one, or the next read into its buffer. */
    public @Nullable ChunkView terrain() {
        return terrain;
    }

    /** Returns the last chunk's refused text, if it has any. */
    public @Nullable RefusedText refusedText() {
        return text;
    }

    /** Returns the last chunk's faults that cost little or nothing. */
    public List<ChunkWarning> warnings() {
        ChunkView view = terrain;
        if (view == null || flaws.isEmpty()) {
            return view == null ? List.of() : view.warnings();
        }
        List<ChunkWarning> harmless = new ArrayList<>(view.warnings());
        harmless.removeAll(view.lostBlocks());
        harmless.removeAll(view.refusals());
        return harmless;
    }
}
