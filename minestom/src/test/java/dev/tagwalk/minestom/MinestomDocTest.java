package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.region.Durability;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;

/** Runs the examples in docs/minestom.md. */
class MinestomDocTest extends WorldTest {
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
        Worlds.store(world, Chunks.section("block_states:{palette:[{Name:'mod:grass'}]}"));
        List<Loss> losses = new CopyOnWriteArrayList<>();

        TagwalkLoader loader = TagwalkLoader.builder(worldPath, Key.key("overworld"))
                .placeholders(true)
                .fallbackBlock((name, _) -> name.equals("mod:grass") ? Block.SHORT_GRASS : Block.BARRIER)
                .fallbackBiome(Biome.FOREST)
                .onLoss(losses::add)
                .acceptLoss(loss -> loss.detail().equals("mod:grass"))
                .durability(Durability.EACH_WRITE)
                .build();
        InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer(loader);

        instance.loadChunk(0, 0).join();

        try (loader) {
            instance.saveInstance().join();
            instance.saveChunksToStorage().join();
        }

        assertEquals(List.of(new Loss(0, 0, Loss.Kind.UNKNOWN_BLOCK, "mod:grass")), losses);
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
