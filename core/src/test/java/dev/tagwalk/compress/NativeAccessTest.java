package dev.tagwalk.compress;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.compress.InflaterSchedule.Stage;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each case compares everything that a JVM prints, so any warning fails it. */
class NativeAccessTest {
    private static final String GRANT = "--enable-native-access=ALL-UNNAMED";

    @TempDir
    Path folder;

    /** Uses every compression, and prints the engine. */
    public static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            try {
                for (Compression compression : Compression.values()) {
                    Compressor compressor = new Compressor();
                    int size = compressor.compress(compression, new byte[5000], 0, 5000);
                    if (new Decompressor().decompress(compression, compressor.array(), 0, size) != 5000) {
                        System.exit(1);
                    }
                }
                System.out.println(DeflateEngine.preferred());
            } catch (IllegalStateException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    /** Inflates with the default engine, and prints after how many MiB each stage began. */
    public static final class Deferrer {
        private Deferrer() {}

        public static void main(String[] arguments) throws Exception {
            byte[] packed = Referee.pack(Compression.ZLIB, new byte[1 << 19]);
            Decompressor decompressor = new Decompressor();
            Stage stage = null;
            for (long done = 0; done <= InflaterSchedule.LIBDEFLATE_AFTER_BYTES; ) {
                if (InflaterSchedule.current() != stage) {
                    stage = InflaterSchedule.current();
                    System.out.println(stage + " " + (done >> 20));
                }
                done += decompressor.decompress(Compression.ZLIB, packed, 0, packed.length);
            }
            System.out.println(decompressor.decompress(Compression.ZLIB, packed, 0, packed.length));
        }
    }

    /** Abandons far more native memory than it may hold, and prints how many MiB it then has. */
    public static final class Litterer {
        private Litterer() {}

        public static void main(String[] arguments) throws Exception {
            for (int i = 0; i < 100_000; i++) {
                new NativeInflater();
            }
            String resident = Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .findFirst()
                    .orElseThrow();
            System.out.println(Long.parseLong(resident.replaceAll("\\D", "")) / 1024);
        }
    }

    @Test
    void withoutTheGrantNothingIsPrinted() throws Exception {
        assertEquals(List.of("JAVA"), onClassPath());
        assertEquals(List.of("JAVA"), onModulePath());
    }

    @Test
    void withTheGrantNothingIsPrintedOrLeftBehind() throws Exception {
        assumeTrue(DeflateEngine.LIBDEFLATE.isAvailable());
        assertEquals(List.of("LIBDEFLATE"), onClassPath(GRANT, "-Djava.io.tmpdir=" + folder));
        assertEquals(List.of("LIBDEFLATE"), onModulePath("--enable-native-access=dev.tagwalk"));
        try (Stream<Path> left = Files.list(folder)) {
            assertEquals(List.of(), left.toList());
        }
    }

    @Test
    void theDefaultChangesItsInflaterOnlyOnceThatPays() throws Exception {
        assumeTrue(DeflateEngine.LIBDEFLATE.isAvailable());
        assertEquals(List.of("ZIP 0", "JAVA 64", "LIBDEFLATE 512", "524288"), run(new String[] {GRANT}, deferrer()));
        assertEquals(List.of("ZIP 0", "JAVA 64", "524288"), run(new String[0], deferrer()));
    }

    private static List<String> deferrer() {
        return ChildJvm.onClassPath(List.of(), Deferrer.class);
    }

    @Test
    void aPlatformWithoutABuildFallsBack() throws Exception {
        assertEquals(List.of("JAVA"), onClassPath(GRANT, "-Dos.arch=abacus"));
        List<String> forced = onClassPath(GRANT, "-Dos.arch=abacus", "-Dtagwalk.deflate=libdeflate");
        assertTrue(forced.getFirst().contains("abacus"), forced::toString);
    }

    @Test
    void everyCompressionWorksWithoutAircompressor() throws Exception {
        String classPath = Stream.of(Compression.class, Probe.class, org.agrona.DirectBuffer.class)
                .map(NativeAccessTest::home)
                .collect(joining(File.pathSeparator));
        List<String> probe = List.of("-cp", classPath, Probe.class.getName());
        assertEquals(List.of("JAVA"), run(new String[] {GRANT}, probe));
        List<String> forced = run(new String[] {GRANT, "-Dtagwalk.deflate=libdeflate"}, probe);
        assertTrue(forced.getFirst().contains("io.airlift:aircompressor-v3 is missing"), forced::toString);
    }

    @Test
    void thePropertyForcesAnEngineOrFails() throws Exception {
        assertEquals(List.of("JAVA"), onClassPath(GRANT, "-Dtagwalk.deflate=jdk"));
        assertEquals(
                List.of("libdeflate is not available: start Java with " + GRANT),
                onClassPath("-Dtagwalk.deflate=libdeflate"));
        assertEquals(
                List.of("libdeflate is not available: start Java with --enable-native-access=dev.tagwalk"),
                onModulePath("-Dtagwalk.deflate=libdeflate"));
    }

    @Test
    void abandonedNativeMemoryIsFreed() throws Exception {
        assumeTrue(DeflateEngine.LIBDEFLATE.isAvailable() && Files.exists(Path.of("/proc/self/status")));
        String resident = ChildJvm.output(ChildJvm.onClassPath(List.of(GRANT, "-Xmx32m"), Litterer.class));
        assertTrue(Integer.parseInt(resident) < 250, resident + " MiB");
    }

    private static List<String> onClassPath(String... flags) throws Exception {
        return run(flags, ChildJvm.onClassPath(List.of(), Probe.class));
    }

    private static List<String> onModulePath(String... flags) throws Exception {
        String modules = Stream.of(
                        Compression.class, org.agrona.DirectBuffer.class, io.airlift.compress.v3.Compressor.class)
                .map(NativeAccessTest::home)
                .collect(joining(File.pathSeparator));
        String patch = "--patch-module=dev.tagwalk=" + home(Probe.class);
        return run(flags, List.of("-p", modules, patch, "-m", "dev.tagwalk/" + Probe.class.getName()));
    }

    private static List<String> run(String[] flags, List<String> rest) throws Exception {
        List<String> arguments = new ArrayList<>(Arrays.asList(flags));
        arguments.addAll(rest);
        return ChildJvm.output(arguments).lines().toList();
    }

    private static String home(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }
}
