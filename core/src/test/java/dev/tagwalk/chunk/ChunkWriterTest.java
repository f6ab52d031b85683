package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which chunks a {@link ChunkWriter} takes, and when it saves them. */
class ChunkWriterTest extends WriterFixture {
    @TempDir
    Path folder;

    private RegionWriter open(String name) throws IOException {
        return RegionWriter.open(folder.resolve(name), Durability.UNSYNCED);
    }

    private void saveStone(RegionWriter regions) throws IOException {
        assertTrue(
                writer.create(3, -7, V1_21, -64, 384).setBlock(0, 0, 0, stone).save(regions));
    }

    @Test
    void theSameChunkIsNotWrittenAgain() throws IOException {
        try (RegionWriter regions = open("a")) {
            saveStone(regions);
            regions.flush();
            byte[] file = Files.readAllBytes(folder.resolve("a/r.0.-1.mca"));

            assertFalse(writer.save(regions));
            assertFalse(writer.edit(reader.load(regions, 3, -7))
                    .setBlock(0, 0, 0, stone)
                    .save(regions));
            regions.flush();
            assertArrayEquals(file, Files.readAllBytes(folder.resolve("a/r.0.-1.mca")));
        }
    }

    @Test
    void anUnchangedChunkIsWrittenWhereAnotherIsStored() throws IOException {
        try (RegionWriter regions = open("a");
                RegionWriter other = open("b")) {
            saveStone(regions);
            ChunkView first = reader.load(regions, 3, -7);
            assertTrue(writer.edit(first).save(other));
            assertTrue(writer.edit(first).setBlock(0, 0, 0, gold).save(regions));
            assertFalse(writer.save(regions));
            assertTrue(writer.setBlock(0, 0, 0, stone).save(regions));
            assertTrue(writer.setBlock(0, 0, 0, gold).save(regions));
            assertTrue(writer.edit(first).save(regions));

            assertEquals(stone, reader.load(regions, 3, -7).blockAt(0, 0, 0));
            assertEquals(stone, reader.load(other, 3, -7).blockAt(0, 0, 0));
        }
    }

    @Test
    void aNewChunkDoesNotReplaceOneThatMightBeRepaired() throws IOException {
        byte[] file = new byte[3 * 4096];
        ByteBuffer.wrap(file).putInt(0, 2 << 8 | 1).putInt(8192, 100).put(8196, (byte) 2);
        Files.write(Files.createDirectory(folder.resolve("a")).resolve("r.0.0.mca"), file);
        try (RegionWriter regions = open("a")) {
            writer.create(0, 0, V1_21, -64, 384);
            assertThrows(CorruptChunkException.class, () -> writer.save(regions));
            regions.delete(0, 0);
            assertTrue(writer.save(regions));
        }
    }

    @Test
    void aChunkThatASaveWouldHarmIsRefused() {
        Compound flat = section(0, "Palette", ChunkNbt.blocks(1), "BlockStates", new long[256]);
        Map<Compound, String> refused = Map.of(
                ChunkNbt.old(2586, ChunkNbt.level(flat)), "--forceUpgrade",
                ChunkNbt.modern(V1_21, flat), "--forceUpgrade",
                tags("DataVersion", 2730, "xPos", 0, "zPos", 0, "sections", List.of()), "data version 2730",
                chunk(V1_21, section(0, "block_states", STONE, "biomes", new int[] {1})), "backup");
        refused.forEach((chunk, words) -> {
            assertFalse(ChunkWriter.canEdit(reader.decode(ChunkNbt.bytes(chunk))));
            String message = assertThrows(NbtException.class, () -> edit(chunk)).getMessage();
            assertTrue(message.contains(words), message);
            assertThrows(IllegalStateException.class, writer::encode);
        });
        ChunkView noBlocks =
                new ChunkReader(ids, EnumSet.of(ChunkPart.LIGHT)).decode(ChunkNbt.bytes(stoneChunk(V1_21)));
        assertThrows(IllegalStateException.class, () -> writer.edit(noBlocks));
        assertThrows(IllegalArgumentException.class, () -> writer.create(0, 0, 2730, 0, 256));
        assertThrows(IllegalArgumentException.class, () -> writer.create(0, 0, V1_21, 0, 100));
    }

    @Test
    void aMisplacedChunkIsNotSavedOverTheOneThatItNames() throws IOException {
        try (RegionWriter regions = open("a")) {
            saveStone(regions);
        }
        Path renamed = Files.move(folder.resolve("a/r.0.-1.mca"), folder.resolve("a/r.0.0.mca"));
        try (RegionFile region = RegionFile.open(renamed)) {
            assertTrue(region.read(3, 25, new ChunkBuffer(), reader));
            assertThrows(NbtException.class, () -> writer.edit(reader.view()));
        }
    }

    @Test
    void theReaderIsFreeDuringAnEditButAStaleViewIsRefused() {
        ChunkView first = reader.decode(ChunkNbt.bytes(stoneChunk(V1_21)));
        writer.edit(first);
        reader.decode(ChunkNbt.bytes(chunk(V26_3)));
        assertArrayEquals(ChunkNbt.bytes(stoneChunk(V1_21)), encoded());
        assertThrows(IllegalStateException.class, () -> writer.edit(first));
    }

    @Test
    void aWriterMayChangeThreadsButNotServeTwo() throws InterruptedException {
        edit(stoneChunk(V1_21));
        Thread.ofPlatform().start(() -> writer.setBlock(0, 0, 0, gold)).join();
        assertEquals(gold, reloaded().blockAt(0, 0, 0));

        edit(stoneChunk(V1_21));
        Thread.ofPlatform().start(() -> writer.create(0, 0, V1_21, 0, 16)).join();
        Exception error = assertThrows(IllegalStateException.class, () -> writer.setBlock(0, 0, 0, gold));
        assertTrue(error.getMessage().contains("two threads"), error.getMessage());
    }

    /** Sets all that a host would hold, in both forms. */
    private void setEverything(ChunkView chunk) {
        byte[] light = new byte[Light.BYTES];
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            Cells blocks = section.blocks();
            if (blocks != null && section.y() >= -4 && section.y() < 20) {
                int[] palette = new int[blocks.paletteSize()];
                long[] longs = new long[blocks.longCount()];
                int[] cells = new int[4096];
                blocks.copyPalette(palette);
                blocks.copyLongs(longs);
                blocks.unpack(cells);
                writer.setBlocks(section.y(), palette, blocks.bits(), longs);
                assertEquals(0, writer.changedBlocks(section.y(), new int[4096]));
                writer.setBlocks(section.y(), cells);
            }
            if (section.skyLight() != null) {
                section.skyLight().copyTo(light);
                writer.confirmLight().setSkyLight(section.y(), light);
            }
        }
    }

    private int roundTrip(Path file) throws IOException {
        int chunks = 0;
        ChunkBuffer buffer = new ChunkBuffer();
        try (RegionFile region = RegionFile.open(file)) {
            for (int slot = 0; slot < 1024 && chunks < 40; slot += 7) {
                if (region.read(32 * region.regionX() + slot % 32, 32 * region.regionZ() + slot / 32, buffer, reader)) {
                    byte[] stored = Arrays.copyOf(buffer.array(), buffer.size());
                    writer.edit(reader.view());
                    setEverything(reader.view());
                    assertArrayEquals(stored, encoded());

                    int before = reader.view().blockAt(6, 5, 5);
                    writer.setBlock(5, 5, 5, gold);
                    assertEquals(withoutEditedParts(parse(stored)), withoutEditedParts(saved()));
                    ChunkView saved = reloaded();
                    assertEquals(List.of(gold, before), List.of(saved.blockAt(5, 5, 5), saved.blockAt(6, 5, 5)));
                    chunks++;
                }
            }
        }
        return chunks;
    }

    private static CompoundBinaryTag withoutEditedParts(CompoundBinaryTag chunk) {
        return chunk.remove("sections").remove("Heightmaps").remove("isLightOn").remove("Status");
    }

    private void roundTripAll(Path world) throws IOException {
        int chunks = 0;
        try (Stream<Path> files = Files.list(world.resolve("region"))) {
            for (Path file : files.toList()) {
                chunks += roundTrip(file);
            }
        }
        assertTrue(chunks > 0);
    }

    @Test
    void theCorpusIsWrittenAsItWasRead() throws IOException {
        roundTripAll(Samples.inProject("corpus/world"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"worlds/1.18.2", "worlds/1.21.1", "worlds/1.21.11", "lit/1.21", "showcase/1.20.5"})
    void realChunksAreWrittenAsTheyWereRead(String world) throws IOException {
        roundTripAll(Samples.real(world));
    }

    @Test
    @WithoutAssertions
    void aWarmCycleAllocatesNothing() throws IOException {
        int[] palette = {stone, gold, ids.block("minecraft:oak_log", Map.of("axis", "x"))};
        long[] longs = ChunkNbt.padded(ChunkNbt.cells(4096, 3), 4);
        int[] biomes = filled(64, desert);
        int[] heights = filled(256, 80);
        byte[] light = light(7);
        int[] round = {0};
        try (RegionWriter regions = open("a")) {
            Allocation.assertNone(() -> {
                writer.create(3, -7, V1_21, -64, 384)
                        .setBlocks(0, palette, 4, longs)
                        .setBiomes(0, biomes);
                writer.setBlockEntity(0, 0, 0, "minecraft:chest").name("Lock").writeString("key");
                writer.setStatus("minecraft:features").setHeightmap(Heightmap.Type.WORLD_SURFACE, heights);
                writer.confirmLight().setSkyLight(0, light).save(regions);

                writer.edit(reader.load(regions, 3, -7)).save(regions);
                writer.setBlock(0, 0, 0, air).setBlock(1, 0, 0, palette[round[0]++ % 3]);
                writer.removeTag("old").setTag("InhabitedTime").writeLong(round[0]);
                writer.setBlockEntity(2, 0, 0, "minecraft:sign")
                        .name("is_waxed")
                        .writeBoolean(true);
                assertTrue(writer.protectNewTags(V26_2) && writer.save(regions));
            });
        }
    }

    @Test
    void anEditedChunkNeedsADataVersion() {
        edit(tags("xPos", 0, "zPos", 0, "sections", List.of()));
        writer.setTag("InhabitedTime").writeLong(1);
        assertThrows(IllegalStateException.class, writer::encode);
        int size = writer.setDataVersion(V1_21).encode();
        assertEquals(V1_21, reader.decode(writer.array(), 0, size).dataVersion());
    }
}
