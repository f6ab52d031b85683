package dev.tagwalk.internal.versions;

import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The block at which a world's players first appear, and the way that they face. */
public record WorldSpawn(String dimension, int x, int y, int z, float yaw, float pitch) {
    /**
     * Reads the spawn from the {@code Data} of a {@code level.dat}, or returns null if it has none. From 1.21.9 it is a
     * compound, and may be in any dimension.
     *
     * @throws NbtException if a part of it has the wrong form
     */
    public static @Nullable WorldSpawn of(CompoundTag data) {
        if (data.containsKey("spawn")) {
            CompoundTag spawn = data.getCompound("spawn");
            int[] block = spawn.get("pos") instanceof ListTag list
                    ? IntStream.range(0, list.size()).map(list::getInt).toArray()
                    : spawn.getIntArray("pos");
            if (block.length != 3) {
                throw new NbtException(NbtException.Kind.MISMATCH, "3 ints", block.length + " ints", "spawn.pos", -1);
            }
            String dimension = DimensionIds.withNamespace(spawn.getStringOr("dimension", DimensionIds.OVERWORLD));
            return new WorldSpawn(
                    dimension, block[0], block[1], block[2], spawn.getFloatOr("yaw", 0), spawn.getFloatOr("pitch", 0));
        }
        if (!data.containsKey("SpawnX") && !data.containsKey("SpawnZ")) {
            return null;
        }
        return new WorldSpawn(
                DimensionIds.OVERWORLD,
                data.getIntOr("SpawnX", 0),
                data.getIntOr("SpawnY", 0),
                data.getIntOr("SpawnZ", 0),
                data.getFloatOr("SpawnAngle", 0),
                0);
    }
}
