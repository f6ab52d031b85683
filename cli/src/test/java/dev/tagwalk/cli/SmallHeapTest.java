package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in a JVM of its own, with a heap of 32 MB and without the JDK's module for images and fonts. */
class SmallHeapTest {
    @TempDir
    Path dir;

    private Path run(Object... args) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "--limit-modules=java.base,java.logging",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Stream.of(args).map(String::valueOf).forEach(command::add);
        Path out = dir.resolve("out");
        Path err = dir.resolve("err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        assertEquals(0, process.waitFor(), Files.readString(err));
        return out;
    }

    @Test
    void drawsAMapThatIsLargerThanTheHeap() throws Exception {
        Path out = run("map", WORLD, dir.resolve("map.png"), "--scale", 1, "--bounds", "-30000,0,29999,255");
        assertTrue(Files.readString(out).contains("60000 x 256 pixels"));
    }

    @Test
    void findsEveryItemOfACrowdedChunk() throws Exception {
        writeCrowd(60_000);
        try (Stream<String> lines = Files.lines(run("find", dir, "--item", "egg", "--entity", "item"))) {
            assertEquals(120_000, lines.count());
        }
    }

    private void writeCrowd(int size) throws IOException {
        var entity = tag("{id:'minecraft:item',Pos:[1d,2d,3d],Item:{id:'minecraft:egg'}}");
        byte[] chunk =
                zlib(tag("{Position:[I;0,0]}").put("Entities", ListBinaryTag.from(Collections.nCopies(size, entity))));
        int sectors = Math.ceilDiv(chunk.length + 5, 4096);
        ByteBuffer region = ByteBuffer.allocate(4096 * (2 + sectors)).putInt(2 << 8 | sectors);
        region.position(8192).putInt(chunk.length + 1).put((byte) 2).put(chunk);
        Files.write(Files.createDirectory(dir.resolve("entities")).resolve("r.0.0.mca"), region.array());
    }
}
