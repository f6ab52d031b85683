package dev.tagwalk.corpus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;

class CorpusTest {
    private static final Path CORPUS = Samples.inProject("corpus");

    @Test
    void rebuildsExactly() throws IOException {
        var files = Corpus.files();
        for (var file : files.entrySet()) {
            assertArrayEquals(Files.readAllBytes(CORPUS.resolve(file.getKey())), file.getValue(), file.getKey());
        }
        for (String folder : List.of("world", "documents")) {
            try (Stream<Path> paths = Files.walk(CORPUS.resolve(folder))) {
                paths.filter(Files::isRegularFile)
                        .map(path -> CORPUS.relativize(path).toString().replace('\\', '/'))
                        .forEach(name -> assertTrue(files.containsKey(name), name + " is not generated"));
            }
        }
    }

    @Test
    void differsFromAdventuresOwnOutputOnlyInOrder() throws IOException {
        var random = new Random(1);
        var terrain = new TerrainChunk(3, 4);
        for (CompoundBinaryTag root : List.of(
                ChunkTagBuilder.of(terrain, new TerrainLighting(List.of(terrain))),
                CorpusDocuments.level(),
                CorpusDocuments.player(random),
                CorpusDocuments.item(random))) {
            var theirs = new ByteArrayOutputStream();
            BinaryTagIO.writer().write(root, theirs);
            assertEquals(theirs.size(), RepeatableEncoder.plain(root).length);
            var reader = BinaryTagIO.unlimitedReader();
            assertEquals(
                    root,
                    reader.read(new ByteArrayInputStream(RepeatableEncoder.zlib(root)), BinaryTagIO.Compression.ZLIB));
            assertEquals(
                    root,
                    reader.read(new ByteArrayInputStream(RepeatableEncoder.gzip(root)), BinaryTagIO.Compression.GZIP));
        }
    }

    @Test
    void resemblesRealChunks() throws IOException {
        var real = new WorldFigures(Samples.real("worlds/1.21.11"));
        var ours = new WorldFigures(CORPUS.resolve("world"));
        assertEquals(1, ours.tags() / real.tags(), 0.15);
        assertEquals(1, ours.paletteEntries() / real.paletteEntries(), 0.15);
        for (String world : List.of("lit/1.21", "worlds/1.18.1")) {
            var lit = new WorldFigures(Samples.real(world));
            assertEquals(1, ours.compression() / lit.compression(), 0.15, world);
            assertEquals(1, ours.lightArrays() / lit.lightArrays(), 0.15, world);
        }
    }

    @Test
    void readmeShowsTheCurrentFigures() throws IOException {
        String table = WorldFigures.table(List.of(
                CORPUS.resolve("world"),
                Samples.real("lit/1.21"),
                Samples.real("worlds/1.18.1"),
                Samples.real("worlds/1.21.11")));
        assertTrue(Files.readString(CORPUS.resolve("README.md")).contains(table), table);
    }
}
