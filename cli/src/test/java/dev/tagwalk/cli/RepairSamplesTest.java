package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regions that the game wrote, with the older copies that it leaves in them, get their whole header back. */
class RepairSamplesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"worlds/1.8.9, false", "worlds/1.17.1, true", "worlds/1.21.11, false", "lit/1.21, true"})
    void everyChunkComesBackAsItWas(String name, boolean garbage) throws IOException {
        Path world = StoredWorld.copy(Samples.real(name), scratch.resolve("world"));
        Map<String, String> sound = StoredWorld.chunks(world);
        try (Stream<Path> files = Files.list(world.resolve("region"))) {
            for (Path file : files.toList()) {
                byte[] locations = new byte[4096];
                if (garbage) {
                    new Random(7).nextBytes(locations);
                }
                byte[] bytes = Files.readAllBytes(file);
                System.arraycopy(locations, 0, bytes, 0, locations.length);
                Files.write(file, bytes);
            }
        }
        Run run = Damage.run("repair", world, garbage ? "--remove" : "--relink", "--apply", "--json")
                .ok();
        Map<String, String> repaired = StoredWorld.chunks(world);
        assertEquals(sound.keySet(), repaired.keySet());
        for (JsonElement element : run.json().getAsJsonArray("problems")) {
            JsonObject row = element.getAsJsonObject();
            String chunk = "region " + row.get("x") + "," + row.get("z");
            // Two saves in one tick cannot always be told apart, and the report then says so.
            if (!row.get("reason").toString().contains("may not be the latest")) {
                assertEquals(sound.get(chunk), repaired.get(chunk), chunk);
            }
        }
    }
}
