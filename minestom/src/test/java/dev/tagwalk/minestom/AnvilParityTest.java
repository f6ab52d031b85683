package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.minestom.Worlds.Position;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.anvil.AnvilLoader;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.server.SendablePacket;
import net.minestom.server.network.packet.server.ServerPacket;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.tag.Tag;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole worlds, with Minestom's own loader as the referee. */
class AnvilParityTest extends WorldTest {
    private List<Position> copy(String name) throws IOException {
        Path source = name.equals("corpus") ? Samples.inProject("corpus/world") : Samples.real("worlds/" + name);
        List<Position> positions = Worlds.copyRegions(source.resolve("region"), Worlds.regions(world));
        assertTrue(positions.size() >= 300, "chunks: " + positions.size());
        return positions;
    }

    /** About fifty, which is enough where each chunk is compared several times. */
    private static List<Position> some(List<Position> all) {
        return all.stream()
                .filter(at -> Math.floorMod(at.x() + 7 * at.z(), all.size() / 50) == 0)
                .toList();
    }

    private static List<Chunk> loadAll(InstanceContainer instance, List<Position> positions) {
        List<CompletableFuture<Chunk>> loads =
                positions.stream().map(at -> instance.loadChunk(at.x(), at.z())).toList();
        return loads.stream().map(CompletableFuture::join).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "1.21.11"})
    void loadsWhatAnvilLoaderLoads(String name) throws IOException {
        List<Position> positions = copy(name);
        List<Loss> losses = new ArrayList<>();
        var loader = TagwalkLoader.builder(world, Worlds.OVERWORLD).onLoss(losses::add);
        List<Chunk> actual = loadAll(Worlds.instance(loader.build()), positions);
        List<Chunk> expected = loadAll(Worlds.anvil(world), positions);
        for (int i = 0; i < positions.size(); i++) {
            Worlds.assertSameContent(expected.get(i), actual.get(i));
            assertEquals(
                    expected.get(i).tagHandler().asCompound(),
                    actual.get(i).tagHandler().asCompound());
        }
        assertEquals(List.of(), losses);
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "1.21.11"})
    void clientsGetTheSamePackets(String name) throws IOException {
        List<Position> positions = copy(name);
        List<Chunk> actual = loadAll(Worlds.tagwalk(world), positions);
        List<Chunk> expected = loadAll(Worlds.anvil(world), positions);
        for (int i = 0; i < positions.size(); i++) {
            assertArrayEquals(packet(expected.get(i)), packet(actual.get(i)), expected.get(i)::toString);
        }
    }

    private static byte[] packet(Chunk chunk) {
        ServerPacket packet = SendablePacket.extractServerPacket(ConnectionState.PLAY, chunk.getFullDataPacket());
        return NetworkBuffer.makeArray(
                ChunkDataPacket.SERIALIZER, (ChunkDataPacket) packet, MinecraftServer.getRegistries());
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "1.21.11"})
    void savingWithNoEditChangesNothing(String name) throws IOException {
        List<Position> positions = some(copy(name));
        Map<Position, CompoundBinaryTag> before = new HashMap<>();
        for (Position at : positions) {
            before.put(at, Worlds.stored(world, at.x(), at.z()));
        }
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setWorldAge(77);
        loadAll(instance, positions);
        instance.saveChunksToStorage().join();
        for (Position at : positions) {
            assertEquals(before.get(at), Worlds.stored(world, at.x(), at.z()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "1.21.11"})
    void editsHoldThroughEitherLoader(String name) throws IOException {
        List<Position> positions = some(copy(name));
        Random random = new Random(6);
        for (boolean throughTagwalk : new boolean[] {true, false, true}) {
            InstanceContainer saver = throughTagwalk ? Worlds.tagwalk(world) : Worlds.anvil(world);
            List<Chunk> edited = loadAll(saver, positions);
            edited.forEach(chunk -> edit(chunk, random));
            saver.saveChunksToStorage().join();
            for (InstanceContainer reloaded : List.of(Worlds.anvil(world), Worlds.tagwalk(world))) {
                List<Chunk> chunks = loadAll(reloaded, positions);
                for (int i = 0; i < chunks.size(); i++) {
                    Worlds.assertSameButForLight(edited.get(i), chunks.get(i));
                    assertEquals(
                            edited.get(i).getTag(Tag.Integer("mark")),
                            chunks.get(i).getTag(Tag.Integer("mark")));
                }
            }
            Worlds.unregisterAll();
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "1.21.11"})
    void savedChunksAreAboutAsLarge(String name) throws IOException {
        List<Chunk> chunks = loadAll(Worlds.tagwalk(world), some(copy(name)));
        long ours = compressedSize(chunks, "ours", TagwalkLoader::of);
        long theirs = compressedSize(chunks, "theirs", AnvilLoader::new);
        assertTrue(ours < 1.15 * theirs, ours + " bytes against " + theirs);
    }

    /** Adds up the lengths in the files, since whole sectors would hide a difference. */
    private long compressedSize(List<Chunk> chunks, String name, BiFunction<Path, Key, ChunkLoader> loaders)
            throws IOException {
        ChunkLoader loader = loaders.apply(world.resolve(name), Worlds.OVERWORLD);
        chunks.forEach(loader::saveChunk);
        chunks.forEach(loader::unloadChunk);
        long size = 0;
        for (Chunk chunk : chunks) {
            int x = chunk.getChunkX();
            int z = chunk.getChunkZ();
            Path file = Worlds.regions(world.resolve(name)).resolve("r.%d.%d.mca".formatted(x >> 5, z >> 5));
            ByteBuffer region = ByteBuffer.wrap(Files.readAllBytes(file));
            size += region.getInt(4096 * (region.getInt(4 * ((x & 31) + 32 * (z & 31))) >>> 8));
        }
        return size;
    }

    private static void edit(Chunk chunk, Random random) {
        chunk.lockWriteLock();
        try {
            for (int i = 0; i < 40; i++) {
                Block block = Block.fromStateId(random.nextInt(Block.statesCount()));
                if (block.blockEntityType() != null) {
                    String id = block.blockEntityType().name();
                    block = block.withTag(Tag.Integer("n"), i)
                            .withHandler(MinecraftServer.getBlockManager().getHandlerOrDummy(id));
                }
                chunk.setBlock(random.nextInt(16), random.nextInt(-64, 120), random.nextInt(16), block);
            }
            chunk.setBiome(4, random.nextInt(-64, 320), 8, Biome.BADLANDS);
            byte[] light = new byte[2048];
            light[random.nextInt(light.length)] = 0x3F;
            chunk.getSection(random.nextInt(-4, 20)).setBlockLight(light);
            chunk.setTag(Tag.Integer("mark"), random.nextInt());
            // Stored heights can lag behind the blocks, as they do in unfinished chunks.
            for (int column = 0; column < 256; column++) {
                chunk.motionBlockingHeightmap().refresh(column % 16, column / 16, 319);
                chunk.worldSurfaceHeightmap().refresh(column % 16, column / 16, 319);
            }
        } finally {
            chunk.unlockWriteLock();
        }
    }

    @Test
    @WithoutAssertions
    void loadingAllocatesAtMostAQuarter() throws IOException {
        List<Position> positions = some(copy("corpus")).subList(0, 2);
        long ours = allocation(Worlds.tagwalk(world), positions);
        long theirs = allocation(Worlds.anvil(world), positions);
        assertTrue(4 * ours <= theirs, ours + " bytes against " + theirs);
    }

    private static long allocation(InstanceContainer instance, List<Position> positions) {
        return Allocation.perRun(() -> {
            for (Position at : positions) {
                instance.getChunkLoader().loadChunk(instance, at.x(), at.z());
            }
        });
    }
}
