package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.WORLD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.testkit.Samples;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar and the launcher, as processes. */
@Timeout(180)
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final Path LAUNCHER = Samples.inProject("tagwalk");
    private static final String INFLATER = DeflateEngine.LIBDEFLATE.isAvailable() ? "libdeflate" : "Java";
    private static final String BYTE_ARRAY_ENTRY = "0a000007000161";

    @TempDir
    Path dir;

    @Test
    void theJarNeedsNoFlags() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Samples.inProject("cli/target/tagwalk.jar");
        assertTrue(output(start("", java, "-jar", jar, "scan", WORLD)).endsWith("inflater: " + INFLATER + "\n"));
        assertTrue(output(start("", java, "-jar", jar, "--version")).matches("tagwalk \\d+\\.\\d+\\.\\S+\n"));
    }

    @Test
    void theLauncherWorksThroughALinkWithAnyCollector() throws Exception {
        Path link = Files.createSymbolicLink(dir.resolve("tag walk"), LAUNCHER);
        Fixtures.region(dir.resolve("my world/r.0.0.mca"), Fixtures.chunk(0, 0));
        for (String options : List.of("", "-Xmx64m -XX:+UseG1GC", "-XX:+UseZGC", "-Xshare:off")) {
            String out = output(start(options, link, "scan", "my world"));
            assertTrue(out.startsWith("Block") && out.endsWith("inflater: " + INFLATER + "\n"), out);
        }
        Files.delete(link);
    }

    @Test
    void theLauncherStartsFromItsCache() throws Exception {
        output(start("", LAUNCHER, "--version"));
        String loaded = output(start("-Xlog:class+load", LAUNCHER, "--version"));
        assertTrue(loaded.contains("dev.tagwalk.cli.Main source: shared objects file"));
        assertTrue(loaded.contains("picocli.CommandLine source: shared objects file"));
    }

    /** The region, and the text of its chunks, are each larger than the heap. */
    @Test
    void readsAHugeZippedRegionInASmallHeap() throws Exception {
        int count = 400;
        int sectors = 50;
        byte[] noise = new byte[(sectors - 1) * 4096];
        new Random(1).nextBytes(noise);
        byte[] chunk = Fixtures.zlib(Fixtures.tag("{}").putByteArray("noise", noise));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(dir.resolve("big.zip")))) {
            zip.setLevel(0);
            for (int region = 0; region < 2; region++) {
                zip.putNextEntry(new ZipEntry("world/region/r." + region + ".0.mca"));
                ByteBuffer header = ByteBuffer.allocate(8192);
                int chunks = region == 0 ? count : count / 4;
                for (int slot = 0; slot < chunks; slot++) {
                    header.putInt((2 + slot * sectors) << 8 | sectors);
                }
                zip.write(header.array());
                for (int slot = 0; slot < chunks; slot++) {
                    zip.write(ByteBuffer.allocate(sectors * 4096)
                            .putInt(chunk.length + 1)
                            .put((byte) 2)
                            .put(chunk)
                            .array());
                }
            }
        }
        String stats = output(start("-Xmx64m", LAUNCHER, "stats", "big.zip", "--threads", 64));
        assertTrue(stats.contains("500 terrain chunks"), stats);
        String script = "set -o pipefail; \"$0\" get big.zip noise --each-chunk --threads 64 | wc -l";
        assertEquals(
                "500", output(start("-Xmx64m", "bash", "-c", script, LAUNCHER)).strip());
    }

    @Test
    void writesUtf8InAnyLocale() throws Exception {
        Files.writeString(dir.resolve("a.snbt"), "{a:'é'}");
        assertEquals("\"é\"\n", output(start("-Dfile.encoding=COMPAT", LAUNCHER, "get", "a.snbt", "a")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void opensAFolderThatIsNotAsciiInAnyLocale(String variables) throws Exception {
        // The shell makes the name, since this JVM's locale may not spell it.
        String script = """
                name=$(printf 'w\\303\\266rld'); ln -s "$2" "$name"
                env -u LC_ALL -u LC_CTYPE %s "$1" check "$name"; status=$?
                rm "$name"; exit $status""".formatted(variables);
        assertTrue(output(start("", "sh", "-c", script, "sh", LAUNCHER, WORLD)).endsWith("no problems\n"));
    }

    @Test
    void dumpsMoreThanTheHeapHolds() throws Exception {
        int size = 24 << 20;
        Path file = zeros(size);
        for (String format : List.of("snbt", "json")) {
            Process process = start("-Xmx16m", LAUNCHER, "dump", file, "--compact", "--format", format);
            assertTrue(process.getInputStream().transferTo(OutputStream.nullOutputStream()) > 2L * size);
            assertExit(0, "", process);
        }
    }

    @Test
    void endsQuietlyOnAClosedPipe() throws Exception {
        for (Process process : List.of(
                start("", LAUNCHER, "dump", zeros(1 << 20)), start("", LAUNCHER, "find", WORLD, "--block", "stone"))) {
            try (InputStream out = process.getInputStream()) {
                assertEquals(10, out.readNBytes(10).length);
            }
            assertExit(0, "", process);
        }
    }

    @Test
    void saysWhenMemoryRunsOut() throws Exception {
        Files.writeString(dir.resolve("big.snbt"), "[" + "{a:[]},".repeat(1 << 20) + "]");
        Process process = start("-Xmx16m", LAUNCHER, "dump", "big.snbt");
        assertExit(1, "tagwalk: big.snbt: " + Failure.OUT_OF_MEMORY + "\n", process);
    }

    @Test
    void aKilledConversionLeavesNoFile() throws Exception {
        Path folder = Files.createDirectory(dir.resolve("out"));
        Process process = start("", LAUNCHER, "convert", "-", folder.resolve("a.nbt"));
        DataOutputStream in = new DataOutputStream(process.getOutputStream());
        in.write(HexFormat.of().parseHex(BYTE_ARRAY_ENTRY + "7fffffff"));
        in.write(new byte[4 << 20]);
        in.flush();
        assertEquals(1, count(folder));
        assertTrue(process.toHandle().destroy());
        assertExit(128 + 15, "", process);
        assertEquals(0, count(folder));
    }

    private static long count(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.count();
        }
    }

    private Path zeros(int size) throws IOException {
        Path file = dir.resolve("zeros.nbt");
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(HexFormat.of().parseHex(BYTE_ARRAY_ENTRY));
            out.writeInt(size);
            out.setLength(out.length() + size + 1);
        }
        return file;
    }

    private Process start(String javaOptions, Object... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).directory(dir.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", javaOptions);
        builder.environment().put("LC_ALL", "C");
        return builder.start();
    }

    private static String output(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), err);
        assertTrue(err.isEmpty() || !DeflateEngine.LIBDEFLATE.isAvailable(), err);
        return out;
    }

    private static void assertExit(int status, String err, Process process) throws IOException, InterruptedException {
        assertEquals(err, new String(process.getErrorStream().readAllBytes(), UTF_8));
        assertEquals(status, process.waitFor());
    }
}
