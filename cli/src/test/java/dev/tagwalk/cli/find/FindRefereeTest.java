package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.find.SmallWorld.matches;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import dev.tagwalk.cli.RefereeWorld;
import dev.tagwalk.cli.Run;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares real worlds with what adventure-nbt finds under a fixed list of keys, where the command goes by shape. */
class FindRefereeTest {
    private static final List<String> ITEM_KEYS =
            List.of("Items", "Item", "item", "Book", "Inventory", "EnderItems", "HandItems", "ArmorItems", "Equipment");

    private final List<String> expected = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "worlds/1.8.9",
                "worlds/1.12.2",
                "worlds/1.13.2",
                "worlds/1.14.4",
                "worlds/1.16",
                "worlds/1.18.1",
                "showcase/1.15.2",
                "showcase/1.20.5"
            })
    void findsEveryEntityAndItem(String name) throws IOException {
        Path world = Samples.real(name);
        new RefereeWorld(world).chunks.forEach(chunk -> addChunk(chunk.level()));
        if (Files.exists(world.resolve("level.dat"))) {
            CompoundBinaryTag player = BinaryTagIO.reader()
                    .read(world.resolve("level.dat"), BinaryTagIO.Compression.GZIP)
                    .getCompound("Data")
                    .getCompound("Player");
            addItems(player.putString("id", "minecraft:player"), positionOf(player));
        }
        List<String> found = matches(Run.of("find", world, "--entity", "*", "--item", "*", "--json")
                        .ok())
                .stream()
                .map(FindRefereeTest::describe)
                .sorted()
                .toList();
        assertFalse(expected.isEmpty());
        assertEquals(expected.stream().sorted().toList(), found);
    }

    private static String describe(JsonObject match) {
        List<String> keys = match.has("entity")
                ? List.of("x", "y", "z", "entity")
                : List.of("x", "y", "z", "item", "count", "holder");
        return String.join(
                " ", keys.stream().map(key -> match.get(key).getAsString()).toList());
    }

    private void addChunk(CompoundBinaryTag chunk) {
        compounds(chunk, "Entities").forEach(this::addEntity);
        compounds(chunk, "entities").forEach(this::addEntity);
        for (String key : List.of("TileEntities", "block_entities")) {
            compounds(chunk, key)
                    .forEach(block ->
                            addItems(block, block.getInt("x") + " " + block.getInt("y") + " " + block.getInt("z")));
        }
    }

    private void addEntity(CompoundBinaryTag entity) {
        expected.add(positionOf(entity) + " " + entity.getString("id"));
        addItems(entity, positionOf(entity));
        compounds(entity, "Passengers").forEach(this::addEntity);
        compounds(entity, "Riding").forEach(this::addEntity);
    }

    private void addItems(CompoundBinaryTag holder, String position) {
        ITEM_KEYS.stream()
                .flatMap(key -> compounds(holder, key))
                .filter(item ->
                        !item.getString("id").isEmpty() && !item.getString("id").equals("minecraft:air"))
                .forEach(item -> expected.add(position + " " + item.getString("id") + " "
                        + item.getInt("Count", item.getInt("count", 1)) + " " + holder.getString("id")));
    }

    private static String positionOf(CompoundBinaryTag entity) {
        ListBinaryTag at = entity.getList("Pos");
        return (long) Math.floor(at.getDouble(0)) + " " + (long) Math.floor(at.getDouble(1)) + " "
                + (long) Math.floor(at.getDouble(2));
    }

    private static Stream<CompoundBinaryTag> compounds(CompoundBinaryTag parent, String key) {
        BinaryTag value = parent.get(key);
        return (value instanceof ListBinaryTag list ? list.stream() : Stream.ofNullable(value))
                .filter(CompoundBinaryTag.class::isInstance)
                .map(CompoundBinaryTag.class::cast);
    }
}
