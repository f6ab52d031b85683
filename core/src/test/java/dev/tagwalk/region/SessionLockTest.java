package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.ChildJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SessionLockTest {
    @TempDir
    Path world;

    /** Tries a lock as the game does, prints Y or N, and keeps it until its input ends. */
    public static final class Game {
        private Game() {}

        public static void main(String[] arguments) throws IOException {
            try (FileChannel channel =
                    FileChannel.open(Path.of(arguments[0]), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                System.out.println(channel.tryLock() != null ? "Y" : "N");
                System.in.readAllBytes();
            }
        }
    }

    private Process startGame() throws IOException {
        return ChildJvm.start(ChildJvm.onClassPath(
                List.of(), Game.class, world.resolve("session.lock").toString()));
    }

    private boolean gameCanStart() throws Exception {
        Process game = startGame();
        game.getOutputStream().close();
        int answer = game.getInputStream().read();
        assertEquals(0, game.waitFor());
        return answer == 'Y';
    }

    private RegionWriter open(String folder) throws IOException {
        return RegionWriter.open(world.resolve(folder), Durability.ON_FLUSH);
    }

    @Test
    void aRunningGameKeepsWritersOutOfEveryDimension() throws Exception {
        Process game = startGame();
        try {
            assertEquals('Y', game.getInputStream().read());
            for (String folder : List.of("region", "DIM-1/poi", "dimensions/pack/deep/caves/entities")) {
                assertThrows(WorldLockedException.class, () -> open(folder));
                assertFalse(Files.exists(world.resolve(folder)));
            }
        } finally {
            game.getOutputStream().close();
            game.waitFor();
        }
        open("region").close();
    }

    @Test
    void writersShareTheLockAndNeitherRefusalNorClosingDropsIt() throws Exception {
        try (RegionWriter terrain = open("region")) {
            open("DIM1/region").close();
            Files.createSymbolicLink(world.resolve("poi"), world.resolve("region"));
            assertThrows(WorldLockedException.class, () -> open("region"));
            assertThrows(WorldLockedException.class, () -> open("poi"));
            Chunks.put(terrain, 0, 0, Chunks.make(0, 0, 0, 50));
            assertFalse(gameCanStart());
        }
        assertTrue(gameCanStart());
    }

    @Test
    void aLockHeldByOtherCodeInThisProcessIsRespectedAndKept() throws Exception {
        try (FileChannel host =
                FileChannel.open(world.resolve("session.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertTrue(host.lock().isValid());
            assertThrows(WorldLockedException.class, () -> open("region"));
            assertFalse(gameCanStart());
        }
        open("region").close();
    }

    @Test
    void aDimensionOfAnyNameIsUnderItsWorldsLock() throws Exception {
        Files.createFile(world.resolve("level.dat"));
        Files.createDirectory(world.resolve("region"));
        Files.createFile(Files.createDirectory(world.resolve("DIM-1")).resolve("level.dat"));
        for (String folder : List.of("Skylands/region", "mod/far/away/poi", "DIM-1/region")) {
            try (RegionWriter _ = open(folder)) {
                assertFalse(gameCanStart(), folder);
            }
        }
    }

    /** Writes {@code session.lock} as an old server did that started so long ago. */
    private Path startOldServer(Duration ago) throws IOException {
        long start = System.currentTimeMillis() - ago.toMillis();
        Path lock = Files.write(
                world.resolve("session.lock"),
                ByteBuffer.allocate(8).putLong(start).array());
        return Files.setLastModifiedTime(lock, FileTime.fromMillis(start));
    }

    @Test
    void anOldServerThatHasJustStartedOrSavedKeepsWritersOut() throws IOException {
        startOldServer(Duration.ZERO);
        assertThrows(WorldLockedException.class, () -> open("region"));

        startOldServer(Duration.ofDays(1));
        Path level = Files.createFile(world.resolve("level.dat"));
        assertThrows(WorldLockedException.class, () -> open("region"));
        RegionBuilder.age(level);
        open("region").close();
    }

    @Test
    void aFreshCopyOrAnUpgradeOfAnOldWorldIsFree() throws IOException {
        Files.createFile(world.resolve("level.dat"));
        Files.setLastModifiedTime(startOldServer(Duration.ofDays(1)), FileTime.from(Instant.now()));
        open("region").close();

        Files.writeString(startOldServer(Duration.ZERO), "\u2603", StandardOpenOption.WRITE);
        open("region").close();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOldServerWithOpenRegionsKeepsWritersOut() throws Exception {
        startOldServer(Duration.ofDays(1));
        Path region = Files.createDirectory(world.resolve("region")).resolve("r.0.0.mca");
        Process server = ChildJvm.start(ChildJvm.onClassPath(List.of(), Game.class, region.toString()));
        try {
            assertEquals('Y', server.getInputStream().read());
            WorldLockedException refusal = assertThrows(WorldLockedException.class, () -> open("DIM1/region"));
            assertTrue(refusal.getMessage().contains("process " + server.pid()), refusal.getMessage());
        } finally {
            server.getOutputStream().close();
            server.waitFor();
        }
        open("region").close();
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void anOldServerThatStartsLaterEndsTheSaves() throws IOException {
        try (RegionWriter writer = RegionWriter.open(world.resolve("region"), Durability.UNSYNCED)) {
            Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50));
            RegionBuilder.age(world.resolve("session.lock"));
            Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50));
            startOldServer(Duration.ZERO);
            assertThrows(WorldLockedException.class, () -> Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void noHeaderIsWrittenOnceAnOldServerHasStarted(boolean flushFirst) throws IOException {
        RegionWriter writer = RegionWriter.open(world.resolve("region"), Durability.ON_FLUSH);
        RegionBuilder.age(world.resolve("session.lock"));
        Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50));
        startOldServer(Duration.ZERO);
        byte[] before = Files.readAllBytes(world.resolve("region/r.0.0.mca"));
        if (flushFirst) {
            assertThrows(IOException.class, writer::flush);
        }
        assertTrue(assertThrows(IOException.class, writer::close).getCause() instanceof WorldLockedException);
        assertArrayEquals(before, Files.readAllBytes(world.resolve("region/r.0.0.mca")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"region", "DIM-1/entities", "dimensions/minecraft/overworld/region", ""})
    void aNewWorldGetsTheGamesLockFile(String folder) throws IOException {
        open(folder).close();
        assertArrayEquals(
                new byte[] {(byte) 0xE2, (byte) 0x98, (byte) 0x83}, Files.readAllBytes(world.resolve("session.lock")));
    }
}
