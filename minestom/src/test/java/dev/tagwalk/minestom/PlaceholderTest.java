package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.minestom.Worlds.Position;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.Player;
import net.minestom.server.event.EventNode;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.PlayerSpawnEvent;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.ConnectionManager;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.packet.server.SendablePacket;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.network.player.GameProfile;
import net.minestom.server.network.player.PlayerConnection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A world whose chunk 0, 0 is damaged, and whose chunk 1, 0 is sound. */
class PlaceholderTest extends WorldTest {
    private static final CompoundBinaryTag DAMAGED = Chunks.section("block_states:{palette:[{what:1}]}");

    /** A client inside this process, with no socket. */
    private static final class Client extends PlayerConnection {
        final Set<Position> chunks = ConcurrentHashMap.newKeySet();

        @Override
        public void sendPacket(SendablePacket packet) {
            if (getServerState() == ConnectionState.PLAY
                    && SendablePacket.extractServerPacket(ConnectionState.PLAY, packet)
                            instanceof ChunkDataPacket data) {
                chunks.add(new Position(data.chunkX(), data.chunkZ()));
            }
        }

        @Override
        public SocketAddress getRemoteAddress() {
            return InetSocketAddress.createUnresolved("in-process", 0);
        }
    }

    @BeforeEach
    void storeTheWorld() throws IOException {
        Worlds.store(world, DAMAGED);
        Worlds.store(Worlds.regions(world), 1, 0, Worlds.bytes(Chunks.chunk("xPos:1")), Compression.ZLIB);
    }

    @Test
    void everyLoginSpawnsBesideADamagedChunk() throws InterruptedException {
        for (int login = 0; login < 5; login++) {
            InstanceContainer instance = Worlds.tagwalk(world);
            instance.setGenerator(unit -> unit.modifier().fillHeight(0, 3, Block.SAND));
            logIn(instance, Set.of(new Position(0, 0), new Position(1, 0)));

            assertEquals(Block.AIR, instance.getBlock(1, 1, 1));
            assertEquals(Block.STONE, instance.getBlock(17, 1, 1));
            assertEquals(Block.SAND, instance.getBlock(-1, 1, 1));
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }

    /** Takes a player through configuration, and ticks until it has spawned and been sent some chunks. */
    private static void logIn(InstanceContainer instance, Set<Position> awaited) throws InterruptedException {
        ConnectionManager connections = MinecraftServer.getConnectionManager();
        List<Player> spawned = new CopyOnWriteArrayList<>();
        var events = EventNode.all("login")
                .addListener(PlayerSpawnEvent.class, event -> spawned.add(event.getPlayer()))
                .addListener(AsyncPlayerConfigurationEvent.class, event -> {
                    event.setSpawningInstance(instance);
                    event.setSendRegistryData(false);
                    event.getPlayer().setRespawnPoint(new Pos(17, 20, 8));
                });
        MinecraftServer.getGlobalEventHandler().addChild(events);
        Client client = new Client();
        Player player = CompletableFuture.supplyAsync(
                        () -> {
                            Player created =
                                    connections.createPlayer(client, new GameProfile(UUID.randomUUID(), "Alex"));
                            connections.doConfiguration(created, true);
                            return created;
                        },
                        Thread::startVirtualThread)
                .join();
        try {
            client.setClientState(ConnectionState.PLAY);
            connections.transitionConfigToPlay(player);
            connections.updateWaitingPlayers();
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
            while (!client.chunks.containsAll(awaited) && System.nanoTime() < deadline) {
                MinecraftServer.getSchedulerManager().process();
                if (!spawned.isEmpty()) {
                    player.tick(System.nanoTime());
                }
                Thread.sleep(5);
            }
            assertEquals(List.of(player), spawned);
            assertTrue(client.chunks.containsAll(awaited), client.chunks::toString);
        } finally {
            MinecraftServer.getGlobalEventHandler().removeChild(events);
            player.remove();
            connections.removePlayer(client);
        }
    }

    @Test
    void itIsReportedAndReadOnlyAndOfTheSuppliedClass() throws IOException {
        List<Loss> losses = new ArrayList<>();
        InstanceContainer instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .placeholders(true)
                .onLoss(losses::add)
                .build());
        instance.setChunkSupplier(LightingChunk::new);
        instance.setBlock(1, 1, 1, Block.GOLD_BLOCK);
        instance.setBlock(17, 1, 1, Block.GOLD_BLOCK);
        instance.saveChunksToStorage().join();

        assertInstanceOf(LightingChunk.class, instance.getChunk(0, 0));
        assertEquals(Block.AIR, instance.getBlock(1, 1, 1));
        assertEquals(List.of(Loss.Kind.CORRUPT), losses.stream().map(Loss::kind).toList());
        assertEquals(DAMAGED, Worlds.stored(world, 0, 0));
        InstanceContainer reloaded = Worlds.anvil(world);
        reloaded.loadChunk(1, 0).join();
        assertEquals(Block.GOLD_BLOCK, reloaded.getBlock(17, 1, 1));
    }

    @Test
    void neitherItNorItsCopyReplacesARestoredChunk() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        Chunk placeholder = instance.loadChunk(0, 0).join();
        Chunk copy = Worlds.copy(instance).getChunk(0, 0);
        instance.unloadChunk(placeholder);
        Worlds.store(world, Chunks.chunk(""));
        try (TagwalkLoader reckless = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .acceptLoss(_ -> true)
                .build()) {
            reckless.saveChunks(List.of(placeholder, copy));
        }
        assertEquals(Chunks.chunk(""), Worlds.stored(world, 0, 0));
        instance.loadChunk(0, 0).join();
        assertEquals(Block.STONE, instance.getBlock(1, 1, 1));
    }

    @Test
    void anAcceptedLossIsStillGenerated() {
        InstanceContainer instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .placeholders(true)
                .onLoss(_ -> {})
                .acceptLoss(_ -> true)
                .build());
        instance.setGenerator(unit -> unit.modifier().fillHeight(0, 3, Block.SAND));
        instance.loadChunk(0, 0).join();
        assertEquals(Block.SAND, instance.getBlock(1, 1, 1));
    }

    @Test
    void aFailingFileSystemGivesAPlaceholderToo() throws IOException {
        Path unmounted = Files.createSymbolicLink(world.resolve("link"), world.resolve("unmounted"));
        InstanceContainer instance = Worlds.tagwalk(unmounted);
        Worlds.REPORTED.clear();
        assertTrue(instance.loadChunk(0, 0).join().isReadOnly());
        assertInstanceOf(UncheckedIOException.class, Worlds.REPORTED.getFirst());
    }

    @Test
    void aPlaceholderThatLostItsMarkIsNotSavedOverTheRestoredChunk() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.loadChunk(0, 0).join();
        InstanceContainer copy = Worlds.copy(instance);
        copy.setBlock(0, -64, 0, Block.BEDROCK);
        instance.unloadChunk(0, 0);
        CompoundBinaryTag restored = Chunks.chunk("InhabitedTime:5L");
        Worlds.store(world, restored);

        try (TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD)) {
            assertThrows(IllegalStateException.class, () -> loader.saveChunk(copy.getChunk(0, 0)));
            assertEquals(restored, Worlds.stored(world, 0, 0));

            instance.loadChunk(0, 0).join();
            InstanceContainer laterCopy = Worlds.copy(instance);
            laterCopy.setBlock(1, 1, 1, Block.GOLD_BLOCK);
            loader.saveChunk(laterCopy.getChunk(0, 0));
        }
        InstanceContainer reloaded = Worlds.tagwalk(world);
        reloaded.loadChunk(0, 0).join();
        assertEquals(Block.GOLD_BLOCK, reloaded.getBlock(1, 1, 1));
    }
}
