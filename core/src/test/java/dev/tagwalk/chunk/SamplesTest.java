package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real regions of every version, against an independent reader's census and probes. */
class SamplesTest extends ChunkFixture {
    @TestFactory
    @WithoutAssertions
    Stream<DynamicTest> realRegions() throws IOException {
        JsonObject expected = Samples.expected();
        assertFalse(expected.isEmpty());
        return expected.keySet().stream()
                .map(file -> DynamicTest.dynamicTest(file, () -> {
                    try (RegionFile region = RegionFile.open(Samples.real(file))) {
                        checkCensus(region, expected.getAsJsonObject(file));
                        checkProbes(region, expected.getAsJsonObject(file).getAsJsonObject("probes"));
                        Allocation.assertNone(() -> loadEvery(region, 41));
                    }
                }));
    }

    @ParameterizedTest
    @CsvSource({"entities,a chunk of entities", "poi,a chunk of points of interest"})
    void otherRegionsAreNotTerrain(String folder, String found) throws IOException {
        try (RegionFile region = RegionFile.open(Samples.real("worlds/1.18.1/" + folder + "/r.0.0.mca"))) {
            assertEquals(
                    found,
                    assertThrows(CorruptChunkException.class, () -> loadEvery(region, 1))
                            .found());
        }
    }

    private void loadEvery(RegionFile region, int step) throws IOException {
        for (int slot = 0; slot < 1024; slot += step) {
            load(region, slot);
        }
    }

    private ChunkView load(RegionFile region, int slot) throws IOException {
        return reader.load(region, 32 * region.regionX() + slot % 32, 32 * region.regionZ() + slot / 32);
    }

    private void checkCensus(RegionFile region, JsonObject expected) throws IOException {
        Map<String, Long> blocks = new TreeMap<>();
        Map<String, Long> biomes = new TreeMap<>();
        int chunks = 0;
        for (int slot = 0; slot < 1024; slot++) {
            ChunkView view = load(region, slot);
            if (view != null) {
                chunks++;
                assertEquals(List.of(), view.warnings());
                count(view.numericBiomes(), biomes);
                for (int i = 0; i < view.sectionCount(); i++) {
                    count(view.section(i).blocks(), blocks);
                    count(view.section(i).biomes(), biomes);
                }
            }
        }
        assertEquals(expected.get("chunks").getAsInt(), chunks);
        assertEquals(counts(expected.getAsJsonObject("blocks")), blocks);
        assertEquals(counts(expected.getAsJsonObject("biomes")), biomes);
    }

    private void count(Cells cells, Map<String, Long> totals) {
        if (cells == null) {
            return;
        }
        int[] counts = new int[cells.paletteSize()];
        cells.countEntries(counts);
        for (int entry = 0; entry < counts.length; entry++) {
            if (counts[entry] > 0) {
                String name =
                        ids.text(cells.paletteId(entry)).replace("biome ", "").split("\\[", 2)[0];
                totals.merge(name, (long) counts[entry], Long::sum);
            }
        }
    }

    private static Map<String, Long> counts(JsonObject json) {
        Map<String, Long> counts = new TreeMap<>();
        json.asMap().forEach((name, count) -> counts.put(name, count.getAsLong()));
        return counts;
    }

    private void checkProbes(RegionFile region, JsonObject probes) throws IOException {
        assertFalse(probes.isEmpty());
        for (String position : probes.keySet()) {
            int[] at = Arrays.stream(position.split(" "))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            int id = reader.load(region, at[0] >> 4, at[2] >> 4).blockAt(at[0], at[1], at[2]);
            assertEquals(probes.get(position).getAsString(), ids.text(id), position);
        }
    }
}
