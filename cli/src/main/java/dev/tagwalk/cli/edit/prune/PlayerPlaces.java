package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.StringTag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Where a world's players logged out, respawn, have a pearl in flight, or last died. */
final class PlayerPlaces {
    /** The players' files that cannot be read. */
    final List<Finding> findings = new ArrayList<>();

    private final Map<String, ChunkSet> byDimension = new HashMap<>();

    private PlayerPlaces() {}

    PlayerPlaces(TargetWorld world) throws IOException {
        for (Path file : world.layout.playerFiles()) {
            try {
                add(DataTags.read(file));
            } catch (IOException | NbtException e) {
                addPreviousSave(file, e);
            }
        }
        try {
            add(DataTags.compound(DataTags.compound(DataTags.read(WorldFiles.level(world.folder)), "Data"), "Player"));
        } catch (IOException | NbtException _) {
            // A world needs no level.dat, and ProtectedChunks refuses a damaged one.
        }
        if (WorldLayout.isBukkit(world.folder)) {
            addPlayersOfMainWorld(world);
        }
    }

    /**
     * Bukkit keeps the players of all its worlds in the main one. It names another world's dimension for its folder, and
     * before 1.16 stores only that world's uid.
     */
    private void addPlayersOfMainWorld(TargetWorld world) throws IOException {
        Path own = world.folder.toAbsolutePath().normalize();
        String name = String.valueOf(own.getFileName());
        byte[] uid = Files.readAllBytes(WorldFiles.bukkitId(own));
        PlayerPlaces all = new PlayerPlaces();
        ChunkSet here = all.in("minecraft:" + name.toLowerCase(Locale.ROOT));
        for (Path file : playersBeside(own)) {
            try {
                CompoundTag player = DataTags.read(file);
                all.add(player);
                ByteBuffer playersWorld = ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(player.getLongOr("WorldUUIDMost", 0))
                        .putLong(player.getLongOr("WorldUUIDLeast", 0));
                if (playersWorld.flip().equals(ByteBuffer.wrap(uid))) {
                    addPosition(player, here);
                }
                if (player.getStringOr("SpawnWorld", "").equals(name)) {
                    addOldSpawn(player, here);
                }
            } catch (IOException | NbtException e) {
                findings.add(Finding.warning(file, null, Failure.reason(e) + "; this player's places are not known"));
            }
        }
        world.dimensions.keySet().forEach(id -> in(id).addAll(here));
    }

    private static List<Path> playersBeside(Path world) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> siblings = Files.list(WorldPaths.parent(world))) {
            for (Path other : siblings.toList()) {
                if (!other.equals(world) && WorldLayout.isBukkit(other)) {
                    files.addAll(World.at(other).playerFiles());
                }
            }
        }
        return files;
    }

    ChunkSet in(String dimension) {
        return byDimension.computeIfAbsent(dimension, _ -> new ChunkSet());
    }

    /** The game also falls back to that file. */
    private void addPreviousSave(Path file, Exception damage) {
        String outcome = "; this player's places are taken from the previous save";
        try {
            add(DataTags.read(WorldFiles.previousSave(file)));
        } catch (IOException | NbtException _) {
            outcome = "; this player's places are not known";
        }
        findings.add(new Finding(
                Finding.Type.UNREADABLE, file, null, null, Failure.reason(damage) + outcome, Finding.groupOf(damage)));
    }

    private void add(CompoundTag player) {
        addPosition(player, in(dimensionOf(player, "Dimension")));
        for (CompoundTag pearl : DataTags.compounds(player, "ender_pearls")) {
            addPosition(pearl, in(dimensionOf(pearl, "ender_pearl_dimension")));
        }
        for (String key : List.of("respawn", "LastDeathLocation")) {
            if (player.get(key) instanceof CompoundTag place && place.containsKey("pos")) {
                int[] block = DataTags.ints(place, "pos", 3);
                in(dimensionOf(place, "dimension")).addSquare(block[0] >> 4, block[2] >> 4, 0);
            }
        }
        addOldSpawn(player, in(dimensionOf(player, "SpawnDimension")));
        for (CompoundTag spawn : DataTags.compounds(player, "Spawns")) {
            addOldSpawn(spawn, in(dimensionOf(spawn, "Dim"))); // Old Forge keeps one for each dimension.
        }
    }

    private static void addOldSpawn(CompoundTag holder, ChunkSet places) {
        if (holder.containsKey("SpawnX")) {
            places.addSquare(holder.getInt("SpawnX") >> 4, holder.getInt("SpawnZ") >> 4, 0);
        }
    }

    private static void addPosition(CompoundTag entity, ChunkSet places) {
        if (entity.get("Pos") instanceof ListTag position && position.size() == 3) {
            places.addSquare(
                    (int) Math.floor(position.getDouble(0)) >> 4, (int) Math.floor(position.getDouble(2)) >> 4, 0);
        }
    }

    /** Before 1.16 a dimension is a number, which also names its folder. */
    private static String dimensionOf(CompoundTag holder, String key) {
        if (holder.get(key) instanceof StringTag(String id)) {
            return id.isEmpty() ? DimensionIds.OVERWORLD : DimensionIds.withNamespace(id);
        }
        return DimensionIds.ofNumber(holder.containsKey(key) ? holder.getInt(key) : 0);
    }
}
