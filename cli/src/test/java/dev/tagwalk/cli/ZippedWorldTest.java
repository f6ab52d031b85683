package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.PLAYER;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZippedWorldTest {
    @TempDir
    Path dir;

    /** Zips a folder's files, with no entries for folders. */
    static Path zip(Path folder, String prefix, Path archive, Charset names) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive), names);
                Stream<Path> files = Files.walk(folder)) {
            out.setLevel(1);
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(
                        new ZipEntry(prefix + folder.relativize(file).toString().replace('\\', '/')));
                Files.copy(file, out);
            }
        }
        return archive;
    }

    private static void assertSameResult(Path plain, Path zipped, String inside, String command, String... more) {
        Run expected =
                Run.of(Stream.concat(Stream.of(command, plain), Stream.of(more)).toArray());
        Run found = Run.of(
                Stream.concat(Stream.of(command, zipped), Stream.of(more)).toArray());
        assertEquals(expected.out.replace(plain.toString(), zipped + inside), found.out);
        assertEquals(expected.status, found.status, found.err);
        assertTrue(!expected.out.isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "backups/my world/"})
    void everyReadingCommandGivesWhatItGivesOnDisk(String prefix) throws IOException {
        Path archive = zip(WORLD, prefix, dir.resolve("a.zip"), UTF_8);
        String inside = ("/" + prefix).replaceAll("/$", "");
        assertSameResult(WORLD, archive, inside, "scan", "--json");
        assertSameResult(WORLD, archive, inside, "check", "--json");
        assertSameResult(WORLD, archive, inside, "stats", "--json");
        assertSameResult(WORLD, archive, inside, "find", "--block", "chest", "--json");
        assertSameResult(WORLD, archive, inside, "get", "xPos", "--each-chunk", "--json");
        assertSameResult(WORLD, archive, inside, "dump", "--chunk", "-3,2");
        assertSameResult(WORLD.resolve("level.dat"), archive.resolve(prefix + "level.dat"), "", "dump");
        assertSameResult(
                WORLD.resolve("region/r.0.0.mca"), archive.resolve(prefix + "region/r.0.0.mca"), "", "stats", "--json");
        assertEquals(List.of("a.zip"), List.of(dir.toFile().list()));
    }

    @Test
    void findsTheWorldInAServersBackupAndNamesDamageByItsPlaceInTheZip() throws IOException {
        Path server = dir.resolve("server");
        region(server.resolve("world/region/r.0.0.mca"), chunk(0, 0));
        region(server.resolve("world_nether/DIM-1/region/r.0.0.mca"), chunk(0, 0), GARBAGE);
        for (String file : List.of("world/level.dat", "world_nether/level.dat", "world/playerdata/a.dat")) {
            Files.createDirectories(server.resolve(file).getParent());
            Files.copy(PLAYER, server.resolve(file));
        }
        Files.createFile(server.resolve("world_nether/uid.dat"));
        Path archive = zip(server, "sérveur/", dir.resolve("a.zip"), Charset.forName("IBM437"));
        Run run = Run.of("check", archive);
        assertEquals(1, run.status);
        assertTrue(
                run.out.startsWith(archive + "/sérveur/world_nether/DIM-1/region/r.0.0.mca: chunk 1, 0: damaged"),
                run.out + run.err);
        assertTrue(
                run.out.contains("unzip the world")
                        && run.out.endsWith("3 chunks in 2 regions, and 3 other files: 1 damaged\n"),
                run.out);
        assertEquals(
                1,
                Run.of("scan", archive, "--json", "--dimension", "overworld")
                        .ok()
                        .json()
                        .get("chunks")
                        .getAsInt());

        region(server.resolve("lobby/region/r.0.0.mca"), chunk(0, 0));
        zip(server, "", archive, UTF_8);
        Run.of("scan", archive).says(2, "2 worlds", archive + "/lobby, " + archive + "/world");
        Run.of("scan", archive.resolve("lobby")).ok();
        Run.of("scan", archive.resolve("loby")).says(1, archive + "/loby: no such file");
    }

    @Test
    void readsLooseRegionsAndSaysWhatIsWrongWithOtherArchives() throws IOException {
        Path loose = region(dir.resolve("loose/r.0.0.mca"), chunk(0, 0)).getParent();
        for (String prefix : List.of("", "copies/", "region/")) {
            Path archive = zip(loose, prefix, dir.resolve("a.zip"), UTF_8);
            assertEquals(
                    1,
                    Run.of("scan", archive, "--json").ok().json().get("chunks").getAsInt());
        }
        Path archive = zip(PLAYER.getParent(), "", dir.resolve("b.zip"), UTF_8);
        Run.of("scan", archive).says(1, archive + ": no region files found");
        Path out = Files.copy(PLAYER, dir.resolve("out.dat"));
        Run.of("convert", archive.resolve("player.dat"), out).ok();
        assertEquals(Run.of("dump", PLAYER).out, Run.of("dump", out).out);
        Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 100));
        Run.of("scan", archive).says(1, archive + ": this zip archive cannot be opened");
    }

    /** The last character separates the names inside the world, and the rest stands before them. */
    @ParameterizedTest
    @ValueSource(strings = {"w\\\\", "w/\\", "./w//", ".\\w\\/", "/w//", "././w/.//"})
    void otherSeparatorsReadAsCleanOnes(String form) throws IOException {
        Path world = dir.resolve("w");
        region(world.resolve("region/r.0.0.mca"), chunk(0, 0));
        region(world.resolve("DIM-1/region/r.0.0.mca"), chunk(0, 0), chunk(1, 0));
        StoredWorld.data(world.resolve("level.dat"), "{Data:{}}");
        StoredWorld.data(world.resolve("playerdata/a.dat"), "{Inventory:[{id:'minecraft:elytra',count:1}]}");
        String prefix = form.substring(0, form.length() - 1);
        Path archive = dir.resolve("a.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> files = Files.walk(world)) {
            out.setComment("A backup");
            out.putNextEntry(new ZipEntry("./"));
            for (Path file : files.skip(1).toList()) {
                String name = world.relativize(file) + (Files.isDirectory(file) ? "/" : "");
                ZipEntry entry = new ZipEntry(prefix + name.replace('/', form.charAt(form.length() - 1)));
                entry.setLastModifiedTime(Files.getLastModifiedTime(file)); // It is stored after the name.
                out.putNextEntry(entry);
                out.write(Files.isDirectory(file) ? new byte[0] : Files.readAllBytes(file));
            }
        }
        byte[] before = Files.readAllBytes(archive);
        assertSameResult(world, archive, "/w", "check", "--json");
        assertSameResult(world, archive, "/w", "find", "--item", "elytra", "--block", "oak_log", "--json");
        assertSameResult(world.resolve("level.dat"), archive.resolve("w/level.dat"), "", "dump");
        assertArrayEquals(before, Files.readAllBytes(archive));
    }

    @Test
    void backslashesAreCorrectedInAZip64ArchiveToo() throws IOException {
        Path archive = dir.resolve("a.zip");
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            out.setLevel(0);
            for (int i = 0; i <= 0xFFFF; i++) {
                out.putNextEntry(new ZipEntry("logs\\" + i));
            }
            out.putNextEntry(new ZipEntry("documents\\player.dat"));
            Files.copy(PLAYER, out);
        }
        assertSameResult(PLAYER, archive.resolve("documents/player.dat"), "", "dump");
    }

    @Test
    void aTarIsToBeUnpackedWhateverItsNameOrCompression() throws IOException {
        Path world = StoredWorld.copy(WORLD, dir.resolve("w"));
        byte[] tar = new byte[10240];
        System.arraycopy("ustar  ".getBytes(UTF_8), 0, tar, 257, 7);
        Path gzipped = dir.resolve("backup.gz");
        try (GZIPOutputStream out = new GZIPOutputStream(Files.newOutputStream(gzipped))) {
            out.write(tar);
        }
        Path zstd = Files.write(dir.resolve("world.TAR.zst"), new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD});
        for (Path archive : List.of(Files.write(dir.resolve("backup"), tar), gzipped, zstd)) {
            Run.of("scan", archive).says(1, archive + ": this is a tar archive", "unpack it");
            Run.of("dump", archive.resolve("world/level.dat")).says(1, archive + ": this is a tar archive");
            Run.of("repair", world, "--from", archive).says(1, archive + ": this is a tar archive");
        }
        Run.of("check", Files.write(dir.resolve("a.7z"), new byte[9])).says(1, "a 7z archive", "unpack it");
    }

    @Test
    void namesEveryWorldWhateverItsDepth() throws IOException {
        Path server = dir.resolve("server");
        region(server.resolve("lobby/region/r.0.0.mca"), chunk(0, 0));
        region(server.resolve("worlds/survival/region/r.0.0.mca"), chunk(0, 0));
        Files.createDirectories(server.resolve("config/dimensions/mod"));
        Path archive = zip(server, "", dir.resolve("a.zip"), UTF_8);
        Run.of("check", archive).says(2, "2 worlds", archive + "/lobby, " + archive + "/worlds/survival");
    }

    @Test
    void readsEveryDimensionOfAWorldWithNoLevelDat() throws IOException {
        Path world = dir.resolve("w");
        for (String dimension : List.of("minecraft/overworld", "minecraft/the_nether", "mod/a/b")) {
            region(world.resolve("dimensions/" + dimension + "/region/r.0.0.mca"), chunk(0, 0));
        }
        Path archive = zip(world, "w/", dir.resolve("a.zip"), UTF_8);
        assertEquals(
                "3 chunks in 3 regions: no problems",
                Run.of("check", archive).ok().out.strip());
    }
}
