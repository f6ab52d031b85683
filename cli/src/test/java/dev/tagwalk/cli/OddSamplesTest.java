package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.testkit.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small worlds in the samples' folder {@code odd} whose oddity lies outside their chunks' NBT. */
class OddSamplesTest {
    @ParameterizedTest
    @CsvSource({
        "b-linear-only,0,Buffered Linear",
        "b-linear-mixed,1,Buffered Linear",
        "pump-mixed,1,Pumpkin",
        "cubic-overworld,1,Cubic Chunks",
        "linear-beside-stale-mca,0,Linear",
        "zstd-chunks,0,zstd",
        "lz4-frame,0,LZ4 frame"
    })
    void theFormatIsNamedAsUnsupported(String name, int readable, String format) {
        Path world = Samples.real("odd/" + name);
        for (Run run : List.of(Run.of("scan", world, "--json").says(1, format), Run.of("check", world, "--json"))) {
            JsonObject json = run.json();
            assertEquals(1, run.status);
            assertEquals(
                    readable + " 0 1", json.get("chunks") + " " + json.get("corrupt") + " " + json.get("unsupported"));
        }
        Run.of("dump", world, "--chunk=0,0").says(1, format);
    }

    @Test
    void aNamedDimensionIsRead() {
        assertEquals(
                List.of("minecraft:overworld", "legacy:Skylands"),
                Run.of("find", Samples.real("odd/named-dimension"), "--block=1", "--block=41")
                        .ok()
                        .out
                        .lines()
                        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                        .distinct()
                        .toList());
    }

    @Test
    void anExtraEndByteNeedsItsOption() {
        Path file = Samples.real("odd/extra-end-byte.nbt");
        assertFalse(Run.of("dump", file).says(1, "--ignore-trailing-bytes").out.contains("Version"));
        assertTrue(Run.of("dump", file, "--ignore-trailing-bytes").ok().out.contains("Version: 2"));
    }
}
