package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.Nbt;
import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.cli.world.BlockCounts;
import dev.tagwalk.cli.world.ChunkFlaw;
import dev.tagwalk.cli.world.RefusedText;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.PoiRecords;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites one chunk without its {@link ChunkFlaw}s, as far as that can be done. All else in it stays as it is. */
final class ChunkMender {
    static final String NOT_TEXT = "each byte that is not text becomes U+FFFD";
    static final String TOO_LONG = "a string would be too long in the game's encoding; shorten it with 'tagwalk set'";

    /** The keys of a section that hold no blocks. */
    private static final Set<String> NO_BLOCKS = Set.of("Y", "BlockLight", "SkyLight", "biomes", "noise_biomes");

    /** What became of one flaw, with a note or the reason why it stays. */
    record Result(boolean mended, String reason) {}

    final Map<ChunkFlaw.Kind, Result> results = new EnumMap<>(ChunkFlaw.Kind.class);
    final Compression compression;
    byte[] nbt;

    /**
     * Mends a copy that can be read.
     *
     * @param spare the backup's copy, if it has one
     */
    ChunkMender(ChunkExaminer examiner, RegionKind kind, ChunkCopy copy, @Nullable ChunkCopy spare) throws IOException {
        ChunkExaminer.Facts facts = examiner.examine(copy, kind);
        if (facts.error() != null) {
            throw facts.error();
        }
        ChunkBuffer chunk = examiner.buffer;
        compression = chunk.compression();
        nbt = Arrays.copyOf(chunk.array(), chunk.size());
        RefusedText text = examiner.verifier.refusedText();
        byte[] rewritten = text == null ? nbt : text.rewritten();
        if (rewritten == null) {
            facts.flaws().forEach(flaw -> results.put(flaw.kind(), new Result(false, TOO_LONG)));
            return;
        }
        nbt = rewritten;
        for (ChunkFlaw flaw : facts.flaws()) {
            results.put(
                    flaw.kind(),
                    switch (flaw.kind()) {
                        case TEXT -> new Result(true, text != null && text.hasBytesThatAreNotText() ? NOT_TEXT : "");
                        case LENGTH -> new Result(true, "");
                        case PACKING -> repack();
                        case POI_RECORDS -> removePoiRecords(chunk.x(), chunk.z());
                        case LOST_BLOCKS -> takeSections(examiner, spare);
                    });
        }
    }

    boolean mendsAny() {
        return results.values().stream().anyMatch(Result::mended);
    }

    private Result removePoiRecords(int x, int z) {
        PoiRecords records = PoiRecords.read(new NbtCursor().wrap(nbt));
        var _ = records.removeMisplaced(x, z);
        nbt = Nbt.toBytes(records.tree());
        return new Result(true, "without those records; the game makes the right ones from the blocks");
    }

    /** Blocks get the width that the game expects. Biomes that nobody can unpack become the first of their palette. */
    private Result repack() {
        ChunkView view = decode(nbt);
        CompoundTag tree = (CompoundTag) Nbt.fromSlice(nbt);
        boolean biomesLost = false;
        for (Map.Entry<Integer, List<CompoundTag>> stored :
                sectionsByY(tree, view.isInLevel()).entrySet()) {
            Section section = view.sectionAt(stored.getKey());
            if (section != null && stored.getValue().size() == 1) {
                CompoundTag tag = stored.getValue().getFirst();
                repackBlocks(tag, section.blocks());
                biomesLost |= section.biomes() == null && keepFirstBiome(tag.get("biomes"));
                biomesLost |= section.noiseBiomes() == null && keepFirstBiome(tag.get("noise_biomes"));
            }
        }
        byte[] changed = Nbt.toBytes(tree);
        if (!decode(changed).refusals().isEmpty()) {
            return new Result(false, "the section is there twice, and nothing says which is right");
        }
        nbt = changed;
        return new Result(true, biomesLost ? "the whole section gets the first biome of its palette" : "");
    }

    private static void repackBlocks(CompoundTag section, @Nullable Cells blocks) {
        if (blocks != null
                && blocks.paletteSize() > 1
                && section.get("block_states") instanceof CompoundTag states
                && states.get("data") instanceof LongArrayTag(long[] data)
                && data.length != blocks.longCount()) {
            long[] longs = new long[blocks.longCount()];
            blocks.copyLongs(longs);
            states.putLongArray("data", longs);
        }
    }

    private static boolean keepFirstBiome(@Nullable Tag biomes) {
        if (biomes instanceof CompoundTag container
                && container.get("palette") instanceof ListTag palette
                && palette.size() > 1) {
            var _ = container.put("palette", ListTag.of(palette.getFirst())).remove("data");
            return true;
        }
        return false;
    }

    /** Takes only the lost sections from the backup, since the rest of the chunk is newer in the world. */
    private Result takeSections(ChunkExaminer examiner, @Nullable ChunkCopy spare) throws IOException {
        String stays = "the rest of the chunk loads; ";
        if (spare == null) {
            return new Result(false, stays + "add --from with a backup that has it");
        }
        ChunkExaminer.Facts facts = examiner.examine(spare, RegionKind.TERRAIN);
        ChunkView theirs = facts.error() == null ? examiner.verifier.terrain() : null;
        ChunkView view = decode(nbt);
        if (theirs == null || facts.stub() != null || facts.has(ChunkFlaw.Kind.TEXT)) {
            return new Result(false, stays + "the backup's copy is damaged or an unfinished stub; try another");
        }
        String rollBack = "; 'tagwalk restore --bounds' rolls the whole chunk back";
        if (theirs.dataVersion() != view.dataVersion()) {
            return new Result(false, stays + "the backup's copy is of another version" + rollBack);
        }
        CompoundTag tree = (CompoundTag) Nbt.fromSlice(nbt);
        Map<Integer, List<CompoundTag>> sections = sectionsByY(tree, view.isInLevel());
        boolean allLost = sections.isEmpty();
        List<Integer> taken = new ArrayList<>();
        CompoundTag spareTree =
                (CompoundTag) Nbt.fromSlice(Arrays.copyOf(examiner.buffer.array(), examiner.buffer.size()));
        sectionsByY(spareTree, theirs.isInLevel()).forEach((y, section) -> {
            boolean stored = sections.getOrDefault(y, List.of()).stream()
                    .anyMatch(tag -> !NO_BLOCKS.containsAll(tag.asMap().keySet()));
            if ((allLost || stored) && !hasBlocks(view, y) && hasBlocks(theirs, y)) {
                sections.put(y, section);
                taken.add(y);
            }
        });
        CompoundTag level = levelOf(tree, view.isInLevel());
        level.put(
                sectionsKey(level, view.isInLevel()),
                new ListTag(sections.values().stream().flatMap(List::stream).toList()));
        byte[] changed = Nbt.toBytes(tree);
        if (!isWhole(changed)) {
            return new Result(false, stays + "the backup's copy has no section to put in its place" + rollBack);
        }
        nbt = changed;
        String numbers = taken.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return new Result(true, "with the backup's blocks at section Y " + numbers);
    }

    private static boolean hasBlocks(ChunkView chunk, int y) {
        Section section = chunk.sectionAt(y);
        return section != null && section.blocks() != null;
    }

    private static boolean isWhole(byte[] chunk) {
        try {
            ChunkView view = decode(chunk);
            return view.lostBlocks().isEmpty() && view.refusals().isEmpty();
        } catch (NbtException _) {
            return false;
        }
    }

    private static ChunkView decode(byte[] chunk) {
        return new ChunkReader(new BlockCounts()).decode(chunk);
    }

    private static CompoundTag levelOf(CompoundTag root, boolean inLevel) {
        return inLevel ? root.getCompound("Level") : root;
    }

    private static String sectionsKey(CompoundTag level, boolean inLevel) {
        String usual = inLevel ? "Sections" : "sections";
        String other = inLevel ? "sections" : "Sections";
        return level.containsKey(usual) || !level.containsKey(other) ? usual : other;
    }

    private static Map<Integer, List<CompoundTag>> sectionsByY(CompoundTag root, boolean inLevel) {
        Map<Integer, List<CompoundTag>> found = new TreeMap<>();
        CompoundTag level = levelOf(root, inLevel);
        if (level.get(sectionsKey(level, inLevel)) instanceof ListTag list) {
            for (Tag element : list) {
                if (element instanceof CompoundTag section) {
                    Tag y = section.get("Y");
                    int at = y != null && y.type().isInteger() ? (byte) section.getLong("Y") : 0;
                    found.computeIfAbsent(at, _ -> new ArrayList<>()).add(section);
                }
            }
        }
        return found;
    }
}
