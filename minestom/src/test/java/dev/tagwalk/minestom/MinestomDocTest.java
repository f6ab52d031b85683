package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.EntityType;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.network.packet.server.play.SpawnEntityPacket;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;

/** Runs the examples in docs/minestom.md. */
class MinestomDocTest extends WorldTest {
    @Test
    void lobby() throws IOException {
        Path worldPath = world;
        Worlds.store(
                world,
                Chunks.section("SkyLight:" + Chunks.light(0x77))
                        .put(Chunks.tags("{entities:[{id:'armor_stand',Pos:[1d,2d,3d]}]}")));
        Files.write(world.resolve("level.dat"), Worlds.bytes(Chunks.tags("{Data:{SpawnX:4,SpawnY:5,SpawnZ:6}}")));

        TagwalkLoader loader = TagwalkLoader.builder(worldPath, Key.key("overworld"))
                .template(true)
                .entities(true)
                .build();
        InstanceContainer lobby = MinecraftServer.getInstanceManager().createInstanceContainer(loader);
        Pos spawn = loader.spawn().orElse(new Pos(0, 64, 0));
        MinecraftServer.getGlobalEventHandler().addListener(AsyncPlayerConfigurationEvent.class, event -> {
            event.setSpawningInstance(lobby);
            event.getPlayer().setRespawnPoint(spawn);
        });

        try (Client client = Client.join(_ -> {})) {
            client.await(() -> client.hasChunk(0, 0)
                    && !client.received(SpawnEntityPacket.class).isEmpty());
            assertEquals(new Pos(4.5, 5, 6.5), client.player().getRespawnPoint());
            assertEquals(
                    EntityType.ARMOR_STAND,
                    client.received(SpawnEntityPacket.class).getFirst().type());
            assertEquals(
                    List.of((byte) 0x77),
                    client.received(ChunkDataPacket.class).stream()
                            .flatMap(packet -> packet.lightData().skyLight().stream())
                            .map(light -> light[0])
                            .distinct()
                            .toList());
        }
    }

    @Test
    void zip() throws IOException {
        Worlds.store(world, Chunks.chunk(""));
        Path zipPath = world.resolve("arena.zip");
        try (FileSystem created = FileSystems.newFileSystem(zipPath, Map.of("create", true))) {
            Path regions = Files.createDirectory(created.getPath("region"));
            Files.copy(Worlds.regions(world).resolve("r.0.0.mca"), regions.resolve("r.0.0.mca"));
        }

        FileSystem zip = FileSystems.newFileSystem(zipPath);
        TagwalkLoader arena = TagwalkLoader.of(zip.getPath("/"), Key.key("overworld"));

        try (zip;
                arena) {
            InstanceContainer instance = Worlds.instance(arena);
            instance.loadChunk(0, 0).join();
            assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
            assertEquals(List.of(), Worlds.REPORTED);
        }
    }

    @Test
    void oneLine() throws IOException {
        Path worldPath = world;
        Worlds.store(world, Chunks.chunk(""));
        InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer();

        instance.setChunkLoader(TagwalkLoader.of(worldPath, Key.key("overworld")));

        instance.loadChunk(0, 0).join();
        assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
    }

    @Test
    void optionsAndShutdown() throws IOException {
        Path worldPath = world;
        Worlds.store(
                world,
                Chunks.section("block_states:{palette:[{Name:'mod:grass'}]}")
                        .put(Chunks.tags("{entities:[{id:'pig'}]}")));
        List<Loss> losses = new CopyOnWriteArrayList<>();
        List<String> mobs = new CopyOnWriteArrayList<>();

        TagwalkLoader loader = TagwalkLoader.builder(worldPath, Key.key("overworld"))
                .fallbackBlock((name, _) -> name.equals("mod:grass") ? Block.SHORT_GRASS : Block.BARRIER)
                .fallbackBiome(Biome.FOREST)
                .onLoss(losses::add)
                .onEntity((_, tag) -> mobs.add(tag.getString("id")))
                .build();
        InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer(loader);

        Worlds.loadWithEntities(instance, 0, 0);

        try (loader) {
            instance.saveInstance().join();
            instance.saveChunksToStorage().join();
        }

        assertEquals(List.of(new Loss(0, 0, Loss.Kind.UNKNOWN_BLOCK, "mod:grass")), losses);
        assertEquals(List.of("pig"), mobs);
        assertEquals(Block.SHORT_GRASS, instance.getBlock(0, 0, 0));
    }

    @Test
    void bridge() throws IOException {
        byte[] bytes = Worlds.bytes(Chunks.tags("{id:'minecraft:stone',count:3}"));

        CompoundBinaryTag item = AdventureNbt.readCompound(new NbtCursor().wrap(bytes));

        NbtWriter writer = new NbtWriter().beginCompound();
        writer.name("Slot").writeInt(4);
        AdventureNbt.write(item.putInt("count", 64), writer.name("Item"));
        byte[] slot = writer.endCompound().toByteArray();

        assertEquals(
                Chunks.tags("{Slot:4,Item:{id:'minecraft:stone',count:64}}"),
                AdventureNbt.read(new NbtCursor().wrap(slot)));
    }
}
