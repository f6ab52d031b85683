package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.minestom.Worlds.Position;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.item.ItemStack;
import net.minestom.server.network.packet.server.play.EntityMetaDataPacket;
import net.minestom.server.network.packet.server.play.SpawnEntityPacket;
import net.minestom.server.registry.RegistryKey;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A player walks to every decoration of a real map. Its packets are compared with what adventure-nbt reads. */
class ShowcaseTest extends WorldTest {
    /** From a painting's facing to the direction in a packet. */
    private static final int[] DIRECTIONS = {3, 4, 2, 5};

    @ParameterizedTest
    @CsvSource({"1.20.5,entities,139,199", "1.15.2,region,96,295"})
    void thePacketsCarryTheDecorations(String version, String folder, int decorations, int entities)
            throws IOException {
        Path map = Samples.real("showcase/" + version);
        AtomicInteger others = new AtomicInteger();
        InstanceContainer instance = Worlds.instance(TagwalkLoader.builder(map, Worlds.OVERWORLD)
                .template(true)
                .entities(true)
                .onEntity((_, _) -> others.incrementAndGet())
                .build());
        List<String> expected = new ArrayList<>();
        List<Position> decorated = new ArrayList<>();
        List<Position> positions = Worlds.copyRegions(map.resolve(folder), Worlds.regions(world));
        for (Position at : positions) {
            List<String> here = storedDecorations(at);
            expected.addAll(here);
            if (!here.isEmpty()) {
                decorated.add(at);
            }
        }
        List<String> log =
                Worlds.logOf(() -> positions.forEach(at -> Worlds.loadWithEntities(instance, at.x(), at.z())));
        assertEquals(decorations, expected.size());
        assertEquals(entities - decorations, others.get());
        assertEquals(1, log.size(), log::toString);
        assertTrue(log.getFirst().contains("signs"), log.getFirst());

        try (Client client = Client.join(instance, middleOf(decorated.getFirst()))) {
            for (Position at : decorated) {
                client.player().teleport(middleOf(at)).join();
            }
            assertEquals(expected.stream().sorted().toList(), sentDecorations(client));
            client.encodeAll();
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }

    private static Pos middleOf(Position chunk) {
        return new Pos(16 * chunk.x() + 8, 10, 16 * chunk.z() + 8);
    }

    private List<String> storedDecorations(Position at) throws IOException {
        ChunkBuffer buffer = Worlds.read(Worlds.regions(world), at.x(), at.z());
        CompoundBinaryTag root =
                BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(buffer.array(), 0, buffer.size()));
        List<String> found = new ArrayList<>();
        for (BinaryTag entry : root.getCompound("Level", root).getList("Entities")) {
            CompoundBinaryTag tag = (CompoundBinaryTag) entry;
            String id = tag.getString("id");
            Pos block = new Pos(tag.getInt("TileX"), tag.getInt("TileY"), tag.getInt("TileZ"));
            int facing = tag.getInt("Facing", tag.getInt("facing"));
            if (id.endsWith("painting")) {
                found.add(line(id, block, DIRECTIONS[facing], tag.getString("variant", tag.getString("Motive"))));
            } else if (id.endsWith("item_frame")) {
                found.add(line(id, block, facing, tag.getCompound("Item").getString("id")));
            } else if (id.endsWith("armor_stand")) {
                var pos = tag.getList("Pos");
                found.add(line(id, new Pos(pos.getDouble(0), pos.getDouble(1), pos.getDouble(2)), 0, ""));
            }
        }
        return found;
    }

    private static List<String> sentDecorations(Client client) {
        Map<Integer, String> shown = new HashMap<>();
        for (EntityMetaDataPacket packet : client.received(EntityMetaDataPacket.class)) {
            packet.entries().values().forEach(entry -> {
                if (entry.value() instanceof ItemStack item && !item.isAir()) {
                    shown.put(packet.entityId(), item.material().name());
                } else if (entry.value() instanceof RegistryKey<?> variant) {
                    shown.put(packet.entityId(), variant.name());
                }
            });
        }
        Map<Integer, String> lines = new HashMap<>();
        for (SpawnEntityPacket spawn : client.received(SpawnEntityPacket.class)) {
            String content = shown.getOrDefault(spawn.entityId(), "");
            lines.put(spawn.entityId(), line(spawn.type().name(), spawn.position(), spawn.data(), content));
        }
        return lines.values().stream().sorted().toList();
    }

    private static String line(String id, Pos position, int direction, String content) {
        return id + " " + position.asVec() + " " + direction + " " + content;
    }
}
