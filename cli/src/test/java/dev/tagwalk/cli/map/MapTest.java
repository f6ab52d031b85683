package dev.tagwalk.cli.map;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.numericChunk;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.cli.Run;
import dev.tagwalk.testkit.Samples;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pictures are read back with the JDK's own PNG decoder. */
class MapTest {
    private static final int MAGENTA = 0xFFFF00FF;

    @TempDir
    Path world;

    @TempDir
    Path pictures;

    /** Returns a chunk of flat layers from y = 0 up, given as in "bedrock*1 stone*60", with further entries. */
    private static byte[] layers(int x, int z, String layers, String entries) throws IOException {
        List<String> blocks = new ArrayList<>();
        for (String layer : layers.split(" ", -1)) {
            String[] parts = layer.split("\\*", -1);
            for (int i = Integer.parseInt(parts[1]); i > 0; i--) {
                blocks.add(parts[0].contains(":") ? parts[0] : "minecraft:" + parts[0]);
            }
        }
        ListBinaryTag.Builder<CompoundBinaryTag> sections =
                ListBinaryTag.builder(tag("{}").type());
        for (int bottom = 0; bottom < blocks.size(); bottom += 16) {
            List<String> palette = new ArrayList<>();
            long[] data = new long[256];
            for (int y = 0; y < 16; y++) {
                palette.add(entryOf(bottom + y < blocks.size() ? blocks.get(bottom + y) : "minecraft:air"));
                Arrays.fill(data, 16 * y, 16 * y + 16, y * 0x1111111111111111L);
            }
            sections.add(tag("{Y:" + bottom / 16 + "b}")
                    .put("block_states", tag("{palette:" + palette + "}").putLongArray("data", data)));
        }
        return zlib(tag("{DataVersion:3953,xPos:" + x + ",zPos:" + z + entries + "}")
                .put("sections", sections.build()));
    }

    /** A name that ends in ~ is waterlogged. */
    private static String entryOf(String block) {
        return "{Name:'" + block.replace("~", "") + (block.endsWith("~") ? "',Properties:{waterlogged:'true'}}" : "'}");
    }

    private static byte[] layers(int x, String layers) throws IOException {
        return layers(x, 0, layers, "");
    }

    private static int colorOf(String block) {
        return Rgb.OPAQUE | new BlockColors().block(block, Map.of());
    }

    private static int brightness(int color) {
        return Rgb.red(color) + Rgb.green(color) + Rgb.blue(color);
    }

    private void overworld(byte[]... chunks) throws IOException {
        region(world.resolve("region/r.0.0.mca"), chunks);
    }

    private Run map(Path source, Object... options) {
        return Run.of(Stream.concat(Stream.of("map", source, pictures.resolve("map.png")), Stream.of(options))
                .toArray());
    }

    private BufferedImage picture() throws IOException {
        return ImageIO.read(pictures.resolve("map.png").toFile());
    }

    private BufferedImage draw(Object... options) throws IOException {
        map(world, options).ok();
        return picture();
    }

    @Test
    void anInvisibleBlockShowsTheWaterInIt() throws IOException {
        overworld(
                layers(0, "sand*1 water*3"),
                layers(1, "sand*1 barrier~*3 barrier*1"),
                layers(2, "sand*1 light~*1 ladder~*1 oak_sign~*1"),
                layers(3, "sand*1 water*2 oak_slab~*1"));
        BufferedImage map = draw();
        assertEquals(map.getRGB(8, 8), map.getRGB(24, 8));
        assertEquals(map.getRGB(8, 8), map.getRGB(40, 8));
        assertEquals(colorOf("oak_slab"), map.getRGB(56, 8));
    }

    @Test
    void showsTheTopBlockAndShadesSlopesAcrossRegions() throws IOException {
        overworld(layers(0, "stone*4 sand*1 torch*1"), layers(1, "sand*2"));
        region(world.resolve("region/r.0.-1.mca"), layers(0, -32, "sand*1", ""));
        BufferedImage map = draw();
        int sand = colorOf("sand");
        assertEquals(List.of(32, 528), List.of(map.getWidth(), map.getHeight()));
        assertEquals(sand, map.getRGB(8, 520));
        assertEquals(0, map.getRGB(8, 100));
        assertTrue(brightness(map.getRGB(16, 520)) < brightness(sand));

        byte[][] row = new byte[32][];
        for (int x = 0; x < 32; x++) {
            row[x] = layers(x - 32, "sand*1");
        }
        region(world.resolve("region/r.-1.0.mca"), row);
        assertTrue(brightness(draw("--bounds", "-1,5,0,5").getRGB(1, 0)) > brightness(sand));
    }

    @Test
    void darkensWaterWithDepth() throws IOException {
        overworld(layers(0, "sand*39 water*1"), layers(1, "sand*34 kelp*5 water*1"), layers(2, "sand*1 water*39"));
        BufferedImage map = draw();
        for (int x = 8; x < 32; x += 16) {
            assertTrue(brightness(map.getRGB(x, 8)) > brightness(map.getRGB(x + 16, 8)));
            assertTrue(Rgb.blue(map.getRGB(x, 8)) > Rgb.red(map.getRGB(x, 8)));
        }
    }

    @Test
    void looksUnderTheNethersRoofUnlessGivenAHeight() throws IOException {
        byte[] chunk = layers(0, "bedrock*1 lava*31 air*60 netherrack*35 bedrock*1 gold_block*1");
        region(world.resolve("DIM-1/region/r.0.0.mca"), chunk);
        assertEquals(colorOf("lava"), draw().getRGB(8, 8));
        assertEquals(colorOf("gold_block"), draw("--max-y", 255).getRGB(8, 8));
        overworld(chunk);
        assertEquals(colorOf("gold_block"), draw().getRGB(8, 8));
        assertEquals(colorOf("lava"), draw("--dimension", "nether").getRGB(8, 8));
        assertEquals(colorOf("lava"), draw("--max-y", 100).getRGB(8, 8));
    }

    @Test
    void givesModdedAndNumberedBlocksFixedColours() throws IOException {
        overworld(layers(0, "mod:zorb*1"), numericChunk(1, 0), layers(2, "mod:maple_leaves*1"));
        BufferedImage map = draw();
        assertEquals(colorOf("mod:zorb"), map.getRGB(8, 8));
        assertNotEquals(colorOf("mod:zorb"), colorOf("mod:zorc"));
        assertEquals(colorOf("oak_leaves"), map.getRGB(40, 8));
        BlockColors colors = new BlockColors();
        assertEquals(colors.block("minecraft:red_wool", Map.of()), colors.numericBlock(35, 14));
        assertTrue(Rgb.red(map.getRGB(17, 3)) > 2 * Rgb.green(map.getRGB(17, 3)));
        for (int number = 0; number < 5000; number++) {
            for (int data = 0; data < 16; data++) {
                int look = colors.numericBlock(number, data);
                assertTrue(look >= BlockColors.BEDROCK && look <= 0xFFFFFF);
            }
        }
    }

    @Test
    void drawsUnreadableChunksAndFilesOnEveryMapAndAtEveryScale() throws IOException {
        overworld(layers(0, "sand*1"), GARBAGE);
        Run run = map(world, "--json").says(1, "damaged");
        assertEquals(1, run.json().get("corrupt").getAsInt());
        assertEquals(MAGENTA, picture().getRGB(16, 0));
        for (String heat : List.of("size", "inhabited")) {
            assertEquals(1, map(world, "--heat", heat).status);
            assertEquals(MAGENTA, picture().getRGB(16, 0));
        }
        assertEquals(1, map(world, "--scale", 64).status);
        assertEquals(MAGENTA, picture().getRGB(0, 0));
        map(world, "--bounds", "0,0,15,15").ok();

        Files.writeString(world.resolve("region/r.1.0.mca"), "this is no region");
        Files.writeString(world.resolve("region/r.0.1.linear"), "nor is this one read");
        assertEquals(1, map(world).status);
        assertEquals(MAGENTA, picture().getRGB(1016, 504));
        assertEquals(MAGENTA, picture().getRGB(504, 1016));
        assertEquals(0, picture().getRGB(1016, 1016));
    }

    @Test
    void cutsToBoundsAndAveragesAtAnyScale() throws IOException {
        overworld(layers(0, "white_wool*1"), layers(1, "black_wool*1"));
        JsonObject json =
                map(world, "--bounds", "22,9,-5,1", "--scale", 6, "--json").ok().json();
        assertEquals(
                "{\"minX\":-5,\"minZ\":1,\"maxX\":24,\"maxZ\":12}",
                json.get("bounds").toString());
        BufferedImage map = picture();
        assertEquals(List.of(5, 2), List.of(map.getWidth(), map.getHeight()));
        assertEquals(colorOf("white_wool"), map.getRGB(0, 0));
        int half = Rgb.mix(colorOf("white_wool"), colorOf("black_wool"), 0.5f);
        assertEquals(brightness(half), brightness(map.getRGB(3, 1)), 3);
        assertEquals(colorOf("black_wool"), map.getRGB(4, 1));
    }

    @Test
    void placesARenamedRegionByItsChunks() throws IOException {
        Path file = region(world.resolve("backup.mca"), layers(64, "sand*1"), GARBAGE);
        JsonObject json = map(file, "--json").says(1, "damaged").json();
        assertEquals(1024, json.getAsJsonObject("bounds").get("minX").getAsInt());
        assertEquals(32, picture().getWidth());
    }

    @Test
    void tellsUnfinishedAndEmptyChunksApart() throws IOException {
        String unfinished = ",Status:'minecraft:noise'";
        overworld(layers(0, 0, "sand*1", unfinished), layers(1, 0, "air*1", unfinished), layers(2, "air*1"));
        BufferedImage map = draw();
        assertNotEquals(colorOf("sand"), map.getRGB(8, 8));
        assertEquals(255, map.getRGB(8, 8) >>> 24);
        assertEquals(0, map.getRGB(24, 8));
        assertEquals(Rgb.OPAQUE | TerrainPainter.VOID, map.getRGB(40, 8));
    }

    @Test
    void fitsASparseWorldAndSaysWhereMostOfItIs() throws IOException {
        overworld(layers(0, "sand*1"), layers(1, "sand*1"));
        region(world.resolve("region/r.-58000.100.mca"), layers(-58000 * 32, 3200, "snow*1", ""));
        Files.createFile(world.resolve("region/r.0.900000.mca"));
        JsonObject json = map(world, "--json").says(0, "--bounds 0,0,511,511").json();
        assertEquals(8192, json.get("scale").getAsInt());
        BufferedImage map = picture();
        assertEquals(colorOf("sand"), map.getRGB(map.getWidth() - 1, 0));
        assertEquals(colorOf("snow"), map.getRGB(0, map.getHeight() - 1));
        map(world, "--scale", 1).says(2, "--scale 512");
    }

    @Test
    void coloursHeatByClassAndShowsTheHottestChunkOfAPixel() throws IOException {
        overworld(
                layers(0, 0, "sand*1", ",InhabitedTime:1199L"),
                layers(1, 0, "sand*1", ",InhabitedTime:1200L"),
                layers(2, "sand*1"));
        List<HeatScale.Step> steps = HeatScale.INHABITED.steps();
        BufferedImage map = draw("--heat", "inhabited");
        assertEquals("<1 min", steps.get(2).label());
        assertEquals(Rgb.OPAQUE | steps.get(2).picture().color(), map.getRGB(0, 0));
        assertEquals(Rgb.OPAQUE | steps.get(3).picture().color(), map.getRGB(16, 0));
        assertEquals(Rgb.OPAQUE | HeatScale.UNKNOWN.color(), map.getRGB(32, 0));
        assertEquals(
                map.getRGB(16, 0), draw("--heat", "inhabited", "--scale", 64).getRGB(0, 0));

        int[] legend = map.getRGB(0, 16, map.getWidth(), map.getHeight() - 16, null, 0, map.getWidth());
        for (HeatScale.Step step : steps) {
            assertTrue(Arrays.stream(legend)
                    .anyMatch(pixel -> pixel == (Rgb.OPAQUE | step.picture().color())));
        }
    }

    @Test
    void theDocsShowTheCorpusAsAnyNumberOfThreadsDrawsIt() throws IOException {
        BufferedImage shown =
                ImageIO.read(Samples.inProject("docs/corpus-map.png").toFile());
        for (int threads : new int[] {1, 5}) {
            map(WORLD, "--threads", threads).ok();
            assertArrayEquals(
                    shown.getRGB(0, 0, 320, 256, null, 0, 320), picture().getRGB(0, 0, 320, 256, null, 0, 320));
        }
    }

    @Test
    void refusesBadRequestsAndLeavesNoFileBehind() throws IOException {
        overworld(layers(0, "sand*1"));
        map(world, "--scale", 0).says(2, "--scale");
        map(world, "--bounds", "1,2,3").says(2, "--bounds");
        map(world, "--bounds", "600,600,700,700").says(1, "no chunks", "0,0,511,511");
        map(world, "--heat", "size", "--max-y", 3).says(2, "--max-y");
        Run.of("map", world, pictures.resolve("level.dat")).says(2, ".png");
        Run.of("map", world, pictures.resolve("missing/map.png")).says(1, "no such");
        region(world.resolve("DIM1/region/r.0.0.mca"), layers(0, "sand*1"));
        map(world, "--dimension", "end", "--dimension", "overworld").says(2, "only once");
        try (Stream<Path> left = Files.list(pictures)) {
            assertEquals(List.of(), left.toList());
        }
    }
}
