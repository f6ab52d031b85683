package dev.tagwalk.cli.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.cli.RefereeWorld;
import dev.tagwalk.cli.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the pixels of whole worlds with what adventure-nbt reads at the same places. */
class MapRefereeTest {
    private record Picture(BufferedImage image, int minX, int minZ) {
        int colorAt(RefereeWorld.Chunk chunk, int column) {
            return image.getRGB(16 * chunk.x() + column % 16 - minX, 16 * chunk.z() + column / 16 - minZ) & 0xFFFFFF;
        }
    }

    @TempDir
    Path dir;

    private final Map<String, Integer> looks = new HashMap<>();

    private Picture draw(Path world, String... options) throws IOException {
        Path file = dir.resolve("map.png");
        JsonObject bounds = Run.of(Stream.concat(Stream.of("map", world, file, "--json"), Stream.of(options))
                        .toArray())
                .ok()
                .json()
                .getAsJsonObject("bounds");
        return new Picture(
                ImageIO.read(file.toFile()),
                bounds.get("minX").getAsInt(),
                bounds.get("minZ").getAsInt());
    }

    private static List<RefereeWorld.Chunk> terrainOf(Path world) throws IOException {
        return new RefereeWorld(world)
                .chunks.stream().filter(chunk -> chunk.kind().equals("terrain")).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "worlds/1.8.9", "worlds/1.16", "lit/1.21"})
    void eachChunkHasTheHeatOfItsTimeAndSize(String name) throws IOException {
        Path world = RefereeWorld.folder(name);
        Picture time = draw(world, "--heat", "inhabited");
        Picture size = draw(world, "--heat", "size");
        for (RefereeWorld.Chunk chunk : terrainOf(world)) {
            long ticks = chunk.level().getLong("InhabitedTime", -1);
            assertEquals(HeatScale.INHABITED.pictureOf(ticks).color(), time.colorAt(chunk, 0));
            assertEquals(HeatScale.SIZE.pictureOf(chunk.size()).color(), size.colorAt(chunk, 255));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus", "worlds/1.18.1", "lit/1.21"})
    void eachColumnHasTheHueOfItsTopBlock(String name) throws IOException {
        Path world = RefereeWorld.folder(name);
        Picture map = draw(world);
        int compared = 0;
        for (RefereeWorld.Chunk chunk : terrainOf(world)) {
            for (int column = 0;
                    column < 256 && chunk.level().getString("Status").endsWith("full");
                    column += 7) {
                int look = topLook(chunk.level().getList("sections"), column);
                int shown = map.colorAt(chunk, column);
                String where = "chunk " + chunk.x() + ", " + chunk.z() + ", column " + column;
                if (look == BlockColors.WATER) {
                    assertTrue(Rgb.blue(shown) > Rgb.red(shown), where);
                } else if (Rgb.green(shown) < 255) {
                    // Relief changes only the brightness.
                    int expected = Rgb.lit(look, (float) Rgb.green(shown) / Rgb.green(look));
                    assertEquals(Rgb.red(expected), Rgb.red(shown), 3, where);
                    assertEquals(Rgb.blue(expected), Rgb.blue(shown), 3, where);
                    compared++;
                }
            }
        }
        assertTrue(compared > 1000);
    }

    private int topLook(ListBinaryTag sections, int column) {
        for (BinaryTag section : sections.stream().toList().reversed()) {
            CompoundBinaryTag states = ((CompoundBinaryTag) section).getCompound("block_states");
            ListBinaryTag palette = states.getList("palette");
            long[] data = states.getLongArray("data");
            int bits = Math.max(4, 32 - Integer.numberOfLeadingZeros(palette.size() - 1));
            for (int cell = 15 * 256 + column; cell >= 0 && palette.size() > 0; cell -= 256) {
                long entry = data.length == 0 ? 0 : data[cell / (64 / bits)] >>> (cell % (64 / bits) * bits);
                String block =
                        palette.getCompound((int) entry & ((1 << bits) - 1)).getString("Name");
                int look = looks.computeIfAbsent(block, _ -> new BlockColors().block(block, Map.of()));
                if (look != BlockColors.CLEAR) {
                    return look;
                }
            }
        }
        throw new AssertionError("an empty column");
    }
}
