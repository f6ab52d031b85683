package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.edit.storage.WorldSeed;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What an undo folder knows its world by. A world has no id of its own, may be moved or renamed, and may share its seed
 * with others, so this takes several clues.
 *
 * @param folder the real path that the world had
 * @param name its {@code LevelName}, or empty
 * @param uid the id that Bukkit gave it, or empty
 * @param samples some terrain chunks that the run did not change
 */
public record WorldIdentity(String folder, OptionalLong seed, String name, String uid, List<Sample> samples) {
    private static final int SAMPLES = 32;
    private static final int SAMPLES_PER_REGION = 4;

    record Sample(String dimension, int x, int z, long checksum) {}

    static WorldIdentity of(TargetWorld world, List<Step> steps) throws IOException {
        Path folder = world.folder;
        return new WorldIdentity(
                folder.toRealPath().toString(),
                WorldSeed.of(folder),
                nameOf(folder),
                uidOf(folder),
                sample(world, steps));
    }

    /**
     * Returns how a world shows itself to be another one, or null if it is this one or a copy of it.
     *
     * @param ownFilesChanged whether the run may itself have changed the seed or the name
     */
    public @Nullable String difference(TargetWorld world, boolean ownFilesChanged) throws IOException {
        boolean samePlace = folder.equals(world.folder.toRealPath().toString());
        if (samePlace && ownFilesChanged) {
            return null;
        }
        OptionalLong otherSeed = WorldSeed.of(world.folder);
        boolean seedsKnown = seed.isPresent() && otherSeed.isPresent();
        if (seedsKnown && !seed.equals(otherSeed)) {
            return "it has another seed";
        }
        String otherUid = uidOf(world.folder);
        if (!uid.isEmpty() && !otherUid.isEmpty() && !uid.equals(otherUid)) {
            return "it has another uid.dat";
        }
        boolean moved = !isStillThere();
        if (samePlace || (moved && seedsKnown)) {
            return null;
        }
        if (!moved && !ownFilesChanged && !name.equals(nameOf(world.folder))) {
            return "it has another name";
        }
        for (Sample sample : samples) {
            if (isIn(world, sample)) {
                return null;
            }
        }
        return samples.isEmpty() ? null : "it has other chunks";
    }

    private boolean isStillThere() {
        try {
            Path place = Path.of(folder);
            return Files.isDirectory(place) && WorldSeed.of(place).equals(seed);
        } catch (InvalidPathException _) {
            return false; // The path is of another system.
        }
    }

    private static String nameOf(Path world) {
        try {
            return DataTags.compound(DataTags.read(WorldFiles.level(world)), "Data")
                    .getStringOr("LevelName", "");
        } catch (IOException | NbtException _) {
            return "";
        }
    }

    private static String uidOf(Path world) throws IOException {
        Path file = WorldFiles.bukkitId(world);
        return Files.isRegularFile(file) ? HexFormat.of().formatHex(Files.readAllBytes(file)) : "";
    }

    private static List<Sample> sample(TargetWorld world, List<Step> steps) throws IOException {
        Map<Path, Step> byFile = new HashMap<>();
        steps.forEach(step -> byFile.put(step.file(), step));
        List<Sample> samples = new ArrayList<>();
        for (RegionAddress region : world.regions()) {
            Step step = byFile.get(region.file());
            if (region.kind() == RegionKind.TERRAIN
                    && samples.size() < SAMPLES
                    && !(step instanceof Step.ReplaceRegion)) {
                sample(region, step instanceof Step.ChangeChunks change ? change.changed() : new BitSet(), samples);
            }
        }
        return samples;
    }

    private static void sample(RegionAddress region, BitSet changed, List<Sample> samples) {
        try (RegionContents contents = new RegionContents(region)) {
            int[] slots =
                    contents.slots.stream().filter(slot -> !changed.get(slot)).toArray();
            for (int i = 0; i < slots.length; i += Math.ceilDiv(slots.length, SAMPLES_PER_REGION)) {
                var chunk = region.chunk(slots[i]);
                samples.add(new Sample(region.dimension().id(), chunk.x(), chunk.z(), checksum(contents, slots[i])));
            }
        } catch (IOException | NbtException _) {
            // What cannot be read is no clue.
        }
    }

    private static boolean isIn(TargetWorld world, Sample sample) {
        Dimension dimension = world.dimensions.get(sample.dimension);
        if (dimension == null) {
            return false;
        }
        RegionName name = RegionName.ofChunk(sample.x, sample.z);
        RegionAddress region = new RegionAddress(dimension, RegionKind.TERRAIN, name.x(), name.z());
        try (RegionContents contents = new RegionContents(region)) {
            return checksum(contents, Header.slot(sample.x, sample.z)) == sample.checksum;
        } catch (IOException | NbtException _) {
            return false;
        }
    }

    /** Returns -1 for a chunk that is absent. */
    private static long checksum(RegionContents contents, int slot) throws IOException {
        ChunkBuffer chunk = new ChunkBuffer();
        if (!contents.read(slot, chunk, _ -> {})) {
            return -1;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(chunk.array(), 0, chunk.size());
        return checksum.getValue();
    }

    CompoundTag toTag() {
        ListTag list = new ListTag();
        for (Sample sample : samples) {
            CompoundTag tag = new CompoundTag().putString("dimension", sample.dimension);
            list.add(tag.putInt("x", sample.x).putInt("z", sample.z).putLong("checksum", sample.checksum));
        }
        CompoundTag tag = new CompoundTag().putString("folder", folder).putString("name", name);
        seed.ifPresent(value -> tag.putLong("seed", value));
        return tag.putString("uid", uid).put("samples", list);
    }

    static WorldIdentity fromTag(CompoundTag tag) {
        List<Sample> samples = DataTags.compounds(tag, "samples").stream()
                .map(one -> new Sample(
                        one.getString("dimension"), one.getInt("x"), one.getInt("z"), one.getLong("checksum")))
                .toList();
        OptionalLong seed = tag.containsKey("seed") ? OptionalLong.of(tag.getLong("seed")) : OptionalLong.empty();
        return new WorldIdentity(tag.getString("folder"), seed, tag.getString("name"), tag.getString("uid"), samples);
    }
}
