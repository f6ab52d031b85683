package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.UnlistedChunk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What {@code repair} changes in one region. It makes the changes in a copy of the file, which then replaces the world's
 * in one step. So a run that stops leaves the file either mended or as it was, with every chunk that was hidden in it.
 */
final class RegionEdits implements Step.Content<Path> {
    /**
     * Where a slot's new chunk comes from.
     *
     * @param unlisted the copy to take, or null for the one that the world or the backup lists
     * @param rewrite whether a {@link ChunkMender} goes over it
     */
    record Source(@Nullable UnlistedChunk unlisted, boolean fromBackup, boolean rewrite) {
        static final Source WORLD = new Source(null, false, false);
        static final Source BACKUP = new Source(null, true, false);

        static Source of(UnlistedChunk chunk) {
            return new Source(chunk, false, false);
        }

        Source rewritten() {
            return new Source(unlisted, fromBackup, true);
        }

        ChunkCopy open(int slot, RegionContents world, @Nullable RegionContents spare) {
            return unlisted != null
                    ? new ChunkCopy.Unlisted(unlisted)
                    : new ChunkCopy.Listed(fromBackup ? Objects.requireNonNull(spare) : world, slot);
        }
    }

    final Map<Integer, Source> saved = new TreeMap<>();
    final BitSet removed = new BitSet();
    final List<UnlistedChunk> dropped = new ArrayList<>();

    /** Whether the new file starts empty, because nothing in the old header can be trusted. */
    boolean rebuild;

    /** Whether to close the file's gaps. They may hold what is left of a damaged chunk, so not while one is left. */
    boolean shrink;

    /** Whether any chunk needs the backup. */
    boolean usesBackup;

    private final RegionAddress region;
    private final @Nullable Backup backup;

    RegionEdits(RegionAddress region, @Nullable Backup backup) {
        this.region = region;
        this.backup = backup;
    }

    boolean isEmpty() {
        return !rebuild && saved.isEmpty() && removed.isEmpty() && dropped.isEmpty();
    }

    @Override
    public void writeTo(Path folder) throws IOException {
        if (rebuild || Files.notExists(region.file())) {
            RegionFiles.createEmpty(region, folder);
        } else {
            RegionFiles.mirror(region, region.folder(), folder);
        }
        try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
            edit(writer);
        }
        verify(folder);
    }

    private void edit(RegionWriter writer) throws IOException {
        ChunkExaminer examiner = new ChunkExaminer();
        try (RegionContents world = new RegionContents(region);
                RegionContents spare = usesBackup && backup != null ? backup.open(region) : null) {
            for (Map.Entry<Integer, Source> entry : saved.entrySet()) {
                int slot = entry.getKey();
                ChunkCopy copy = entry.getValue().open(slot, world, spare);
                if (entry.getValue().rewrite()) {
                    ChunkMender mender = new ChunkMender(examiner, region.kind(), copy, listedIn(spare, slot));
                    ChunkPosition at = region.chunk(slot);
                    writer.put(at.x(), at.z(), mender.nbt, 0, mender.nbt.length, mender.compression);
                } else {
                    writer.putRaw(copy.raw());
                }
            }
        }
        for (ChunkPosition chunk : removed.stream().mapToObj(region::chunk).toList()) {
            writer.delete(chunk.x(), chunk.z());
        }
        for (UnlistedChunk chunk : dropped) {
            writer.delete(chunk);
        }
        if (shrink) {
            writer.shrinkRegion(region.x(), region.z());
        }
    }

    static @Nullable ChunkCopy listedIn(@Nullable RegionContents region, int slot) {
        return region != null && region.slots.get(slot) ? new ChunkCopy.Listed(region, slot) : null;
    }

    /** Reads the new chunks back, because nothing locks the backup. */
    private void verify(Path folder) throws IOException {
        ChunkExaminer examiner = new ChunkExaminer();
        try (RegionContents written = new RegionContents(region, folder)) {
            for (int slot : saved.keySet()) {
                ChunkExaminer.Facts facts = examiner.examine(new ChunkCopy.Listed(written, slot), region.kind());
                if (facts.error() != null && !facts.mayBeIntact()) {
                    throw Failure.of(
                            region.file(),
                            "the source of a new chunk changed while it was read; nothing was changed in the world");
                }
            }
        }
    }
}
