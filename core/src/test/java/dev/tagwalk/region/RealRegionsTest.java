package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealRegionsTest {
    @ParameterizedTest
    @EnumSource
    void everyChunkEqualsThePlainReading(DeflateEngine engine) throws IOException {
        assumeTrue(engine.isAvailable());
        List<Path> files;
        try (Stream<Path> all = Files.walk(Samples.real("worlds"))) {
            files = all.filter(file -> file.toString().endsWith(".mca")).toList();
        }
        assertFalse(files.isEmpty());
        ChunkBuffer chunk = new ChunkBuffer(Limits.DEFAULT, engine);
        for (Path file : files) {
            PlainRegion referee = new PlainRegion(file);
            try (RegionFile region = RegionFile.open(file)) {
                assertTrue(region.overlaps().isEmpty());
                for (int slot = 0; slot < 1024; slot++) {
                    int x = 32 * region.regionX() + slot % 32;
                    int z = 32 * region.regionZ() + slot / 32;
                    byte[] expected = referee.read(x, z);
                    assertEquals(expected != null, region.read(x, z, chunk));
                    if (expected != null) {
                        assertArrayEquals(expected, Chunks.bytes(chunk));
                        assertEquals(referee.timestamp(x, z), chunk.timestamp());
                    }
                }
            }
        }
    }
}
