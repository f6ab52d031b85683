package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.Nbt;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.Adventure;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChunkTreesTest {
    @TempDir
    Path folder;

    private static byte[] bytes(ChunkSource source, ChunkPosition at) throws IOException {
        ChunkBuffer chunk = new ChunkBuffer();
        source.read(at.x(), at.z(), chunk);
        return Arrays.copyOf(chunk.array(), chunk.size());
    }

    @Test
    void aRegionCopiedAsTreesKeepsEveryChunksBytes() throws IOException {
        try (RegionFile region = RegionFile.open(Samples.inProject("corpus/world/region/r.0.0.mca"));
                RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            List<ChunkPosition> chunks = region.chunks();
            assertEquals(region.occupiedSlots().length, chunks.size());
            for (ChunkPosition at : chunks) {
                CompoundTag tree = region.readTree(at.x(), at.z());
                assertEquals(at, new ChunkPosition(tree.getInt("xPos"), tree.getInt("zPos")));
                writer.putTree(at.x(), at.z(), tree);
                byte[] saved = bytes(writer, at);
                assertArrayEquals(bytes(region, at), saved);
                assertEquals(
                        tree, Adventure.toTag(BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(saved))));
            }
        }
    }

    @Test
    void absentIsNullAndAnythingButACompoundIsCorrupt() throws IOException {
        new RegionBuilder().add(-33, -1, Nbt.toBytes(new IntTag(1))).write(folder.resolve("r.-2.-1.mca"));
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            assertNull(writer.readTree(-34, -1));
            assertEquals(
                    -33,
                    assertThrows(CorruptChunkException.class, () -> writer.readTree(-33, -1))
                            .x());
        }
        try (RegionFile region = RegionFile.open(folder.resolve("r.-2.-1.mca"))) {
            assertEquals(List.of(new ChunkPosition(-33, -1)), region.chunks());
        }
    }

    @Test
    void aTreeThatNamesAnotherPositionIsRefused() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            for (String snbt : List.of("{xPos:1,zPos:2}", "{Level:{xPos:1,zPos:2}}", "{Position:[I;1,2]}")) {
                CompoundTag tree = (CompoundTag) Nbt.fromString(snbt);
                assertThrows(IllegalArgumentException.class, () -> writer.putTree(2, 1, tree));
                assertNull(writer.readTree(2, 1));
                writer.putTree(1, 2, tree);
                assertEquals(tree, writer.readTree(1, 2));
            }
        }
    }
}
