package dev.tagwalk.region;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names that the JVM's locale cannot spell. They are given as URIs, which hold any bytes. */
@EnabledOnOs(OS.LINUX)
class LocaleTest {
    @TempDir
    Path server;

    /** Saves and reads a chunk in each dimension of a world, and prints the ids. */
    public static final class Saver {
        private Saver() {}

        public static void main(String[] arguments) throws IOException {
            Path world = Path.of(URI.create(arguments[0]));
            Nbt.toFile(world.resolve("level.dat"), new CompoundTag().putInt("a", 1));
            for (Dimension dimension : World.at(world).dimensions()) {
                try (RegionWriter writer = RegionWriter.open(dimension.terrain(), Durability.ON_FLUSH)) {
                    Chunks.put(writer, 0, 0, Chunks.noise(0, 0, 0, 1_100_000));
                }
                try (RegionFolder regions = RegionFolder.open(dimension.terrain())) {
                    System.out.println(
                            URLEncoder.encode(dimension.id(), UTF_8) + " " + Chunks.read(regions, 0, 0).length);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"C", "xx_XX.UTF-8", "C.UTF-8"})
    void aWorldWorksUnderAnyLocale(String locale) throws Exception {
        String world = server.toUri() + "w%C3%B6rld";
        for (String folder : new String[] {"", "_nether/DIM-1", "/%C3%A4", "/%C3%B6", "/%E4"}) {
            Path regions = Files.createDirectories(Path.of(URI.create(world + folder + "/region")));
            Files.createFile(regions.resolve("r.0.0.mca"));
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dtagwalk.deflate=jdk",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        world)
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("LANG", locale);
        Process process = builder.start();
        assertEquals("""
                minecraft%3Aoverworld 1100000
                minecraft%3Athe_nether 1100000
                legacy%3A%C3%A4 1100000
                legacy%3A%C3%B6 1100000
                legacy%3A%25E4 1100000
                """, new String(process.getInputStream().readAllBytes(), UTF_8));
        assertEquals(0, process.waitFor());
    }
}
