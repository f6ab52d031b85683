package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.internal.versions.InhabitedTime;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks in one chunk for time that players spent there, and for signs of them. Where the time is enough, it reads no
 * further. Any other chunk is read and verified whole. One per thread.
 */
final class PlayerSignReader {

    private static final Names SIGN_KEYS =
            Names.of(ChunkWriter.EDITED_TAG, "structures", "Structures", "entities", "Entities");
    private static final Names REFERENCES = Names.of("References");

    private final long limit;
    private final ChunkBuffer buffer = ChunkBuffer.forHeadReads();
    private final ChunkVerifier verifier = new ChunkVerifier(new BlockOrigins());

    // These describe the terrain that was last read.
    private @Nullable KeepReason reason;
    private int origins;
    private boolean hasBlocks;
    private boolean complete;

    /** Takes the time in ticks from which a chunk counts as inhabited. */
    PlayerSignReader(long limit) {
        this.limit = limit;
    }

    /**
     * Returns why a terrain chunk must stay, or null if it need not or is absent.
     *
     * @throws CorruptChunkException if it is damaged, misplaced or unsupported
     */
    @Nullable
    KeepReason terrain(RegionContents region, int slot) throws IOException {
        reason = null;
        origins = BlockOrigins.STRUCTURE;
        if (region.read(slot, buffer, this::decodeTerrain)) {
            buffer.requireInPlace();
        }
        return reason;
    }

    /** As {@link #terrain}, for the entities of the terrain that was last judged. */
    @Nullable
    KeepReason entities(RegionContents region, int slot) throws IOException {
        CompoundTag root = readWhole(region, slot, RegionKind.ENTITIES);
        return EntitySigns.anyEntity(root.get("Entities"), isInStructure()) ? KeepReason.ENTITY : null;
    }

    /** As {@link #terrain}, for points of interest. */
    @Nullable
    KeepReason poi(RegionContents region, int slot) throws IOException {
        return hasPortal(readWhole(region, slot, RegionKind.POI)) ? KeepReason.PORTAL : null;
    }

    /** Returns whether the last terrain, which need not stay, has anything but air. */
    boolean hasBlocks() {
        return hasBlocks;
    }

    /** Returns whether the last terrain, which need not stay, was generated to the end and is all air. */
    boolean isVoid() {
        return complete && !hasBlocks;
    }

    private CompoundTag readWhole(RegionContents region, int slot, RegionKind kind) throws IOException {
        CompoundTag[] root = {new CompoundTag()};
        boolean present = region.read(slot, buffer, chunk -> {
            verifier.inspect(chunk, kind);
            root[0] = (CompoundTag) Tag.read(chunk.cursor());
        });
        if (present) {
            buffer.requireInPlace();
        }
        return root[0];
    }

    private static boolean hasPortal(Tag tag) {
        return switch (tag) {
            case StringTag(String type) -> type.equals("minecraft:nether_portal");
            case ListTag list -> list.stream().anyMatch(PlayerSignReader::hasPortal);
            case CompoundTag compound -> compound.asMap().values().stream().anyMatch(PlayerSignReader::hasPortal);
            default -> false;
        };
    }

    private void decodeTerrain(ChunkBuffer chunk) {
        long ticks = InhabitedTime.find(chunk.cursor(), false);
        if (ticks >= limit) {
            RegionKind.TERRAIN.declarePosition(chunk);
        } else {
            verifier.inspect(chunk, RegionKind.TERRAIN);
            ticks = InhabitedTime.find(chunk.cursor(), true); // A chunk may store its time twice; the larger counts.
        }
        if (ticks >= limit) {
            reason = KeepReason.INHABITED;
        } else if (ticks < 0) {
            reason = KeepReason.UNKNOWN_TIME;
        } else {
            reason = findSign(Objects.requireNonNull(verifier.terrain()));
        }
    }

    private @Nullable KeepReason findSign(ChunkView chunk) {
        complete = chunk.isTerrainComplete();
        boolean edited = false;
        Tag entities = null;
        NbtCursor tags = chunk.tags();
        while (tags.hasNext()) {
            switch (tags.select(SIGN_KEYS)) {
                case 0 -> {
                    edited = true;
                    tags.skip();
                }
                case 1, 2 -> readStructures(tags);
                case 3, 4 -> entities = Tag.read(tags);
                default -> tags.skip();
            }
        }
        KeepReason block = findBlock(chunk);
        if (block != null) {
            return block;
        }
        if (Tag.read(chunk.blockEntities()) instanceof ListTag list
                && EntitySigns.anyBlockEntity(list, chunk.dataVersion() > 0)) {
            return KeepReason.BLOCK_ENTITY;
        }
        if (EntitySigns.anyEntity(entities, isInStructure())) {
            return KeepReason.ENTITY;
        }
        return edited ? KeepReason.EDITED : null;
    }

    /** From 1.13 a chunk lists the structures that reach into it. Without that list, it may be in any. */
    private void readStructures(NbtCursor cursor) {
        if (cursor.peek() != TagType.COMPOUND) {
            cursor.skip();
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.select(REFERENCES) < 0) {
                cursor.skip();
            } else if (Tag.read(cursor) instanceof CompoundTag references) {
                origins = 0;
                references.asMap().forEach((name, starts) -> {
                    boolean none = starts instanceof LongArrayTag(long[] positions) && positions.length == 0;
                    origins |= none ? 0 : BlockOrigins.ofStructure(name);
                });
            }
        }
        cursor.endCompound();
    }

    private boolean isInStructure() {
        return (origins & BlockOrigins.STRUCTURE) != 0;
    }

    private @Nullable KeepReason findBlock(ChunkView chunk) {
        int all = 0;
        boolean placed = false;
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Cells blocks = chunk.section(i).blocks();
            for (int entry = 0; blocks != null && entry < blocks.paletteSize(); entry++) {
                int block = blocks.paletteId(entry);
                all |= block;
                placed |= (block & (origins | BlockOrigins.TERRAIN | BlockOrigins.AIR)) == 0;
            }
        }
        hasBlocks = (all & ~BlockOrigins.AIR) != 0;
        if ((all & BlockOrigins.GATEWAY) != 0) {
            return KeepReason.END;
        }
        return (all & BlockOrigins.PORTAL) != 0 ? KeepReason.PORTAL : placed ? KeepReason.BLOCK : null;
    }
}
