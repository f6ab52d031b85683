package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.StringTag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where a world's players logged out, respawn, have a pearl in flight, or last died. */
final class PlayerPlaces {
    /** The players' files that cannot be read. */
    final List<Finding> findings = new ArrayList<>();

    private final Map<String, ChunkSet> byDimension = new HashMap<>();

    PlayerPlaces(TargetWorld world) throws IOException {
        for (Path file : world.layout.playerFiles()) {
            try {
                add(Tags.read(file));
            } catch (IOException | NbtException e) {
                addPreviousSave(file, e);
            }
        }
        try {
            add(Tags.compound(Tags.compound(Tags.read(world.folder.resolve("level.dat")), "Data"), "Player"));
        } catch (IOException | NbtException _) {
            // A world needs no level.dat, and ProtectedChunks refuses a damaged one.
        }
    }

    ChunkSet in(String dimension) {
        return byDimension.computeIfAbsent(dimension, _ -> new ChunkSet());
    }

    /** The game also falls back to that file. */
    private void addPreviousSave(Path file, Exception damage) {
        String outcome = "; this player's places are taken from the previous save";
        try {
            add(Tags.read(file.resolveSibling(file.getFileName() + "_old")));
        } catch (IOException | NbtException _) {
            outcome = "; this player's places are not known";
        }
        findings.add(new Finding(
                Finding.Type.UNREADABLE, file, null, null, Failure.reason(damage) + outcome, Finding.groupOf(damage)));
    }

    private void add(CompoundTag player) {
        addPosition(player, "Dimension");
        for (CompoundTag pearl : Tags.compounds(player, "ender_pearls")) {
            addPosition(pearl, "ender_pearl_dimension");
        }
        for (String key : List.of("respawn", "LastDeathLocation")) {
            if (player.get(key) instanceof CompoundTag place && place.containsKey("pos")) {
                int[] block = Tags.ints(place, "pos", 3);
                addBlock(dimensionOf(place, "dimension"), block[0], block[2]);
            }
        }
        addOldSpawn(player, "SpawnDimension");
        for (CompoundTag spawn : Tags.compounds(player, "Spawns")) {
            addOldSpawn(spawn, "Dim"); // Old Forge keeps one for each dimension.
        }
    }

    private void addOldSpawn(CompoundTag holder, String dimensionKey) {
        if (holder.containsKey("SpawnX")) {
            addBlock(dimensionOf(holder, dimensionKey), holder.getInt("SpawnX"), holder.getInt("SpawnZ"));
        }
    }

    private void addPosition(CompoundTag entity, String dimensionKey) {
        if (entity.get("Pos") instanceof ListTag position && position.size() == 3) {
            addBlock(dimensionOf(entity, dimensionKey), (int) Math.floor(position.getDouble(0)), (int)
                    Math.floor(position.getDouble(2)));
        }
    }

    private void addBlock(String dimension, int x, int z) {
        in(dimension).addSquare(x >> 4, z >> 4, 0);
    }

    /** Before 1.16 a dimension is a number, which also names its folder. */
    private static String dimensionOf(CompoundTag holder, String key) {
        if (holder.get(key) instanceof StringTag(String id)) {
            return id.isEmpty() ? WorldPaths.OVERWORLD : id.contains(":") ? id : "minecraft:" + id;
        }
        int number = holder.containsKey(key) ? holder.getInt(key) : 0;
        return switch (number) {
            case 0 -> WorldPaths.OVERWORLD;
            case -1 -> TargetWorld.NETHER;
            case 1 -> TargetWorld.END;
            default -> "legacy:DIM" + number;
        };
    }
}
