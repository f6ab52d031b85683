package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.put;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A backup is restored under an open writer. */
class OutsideChangeTest {
    enum Restore {
        IN_PLACE,
        BY_RENAME,
        WHOLE_FOLDER
    }

    @TempDir
    Path world;

    private Path folder() {
        return world.resolve("region");
    }

    private Path file() {
        return folder().resolve("r.0.0.mca");
    }

    private static byte[] chunk(int x, int version) {
        return Chunks.noise(x, 0, version, 6000);
    }

    private void restore(Restore how, byte[] backup) throws IOException {
        switch (how) {
            case IN_PLACE -> Files.write(file(), backup);
            case BY_RENAME ->
                Files.move(Files.write(world.resolve("backup"), backup), file(), StandardCopyOption.REPLACE_EXISTING);
            case WHOLE_FOLDER -> {
                Files.move(folder(), world.resolve("old"));
                Files.write(Files.createDirectory(folder()).resolve("r.0.0.mca"), backup);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"IN_PLACE,UNSYNCED", "IN_PLACE,ON_FLUSH", "BY_RENAME,EACH_WRITE", "WHOLE_FOLDER,ON_FLUSH"})
    void laterSavesGoToTheRestoredFileAndSpareItsChunks(Restore how, Durability durability) throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder(), durability)) {
            put(writer, 0, 0, chunk(0, 1));
            writer.flush();
            assertChunk(chunk(0, 1), writer, 0, 0);
            restore(
                    how,
                    new RegionBuilder()
                            .add(1, 0, chunk(1, 0))
                            .add(2, 0, chunk(2, 0))
                            .bytes());
            assertChunk(chunk(1, 0), writer, 1, 0);
            put(writer, 3, 0, chunk(3, 1));
        }
        PlainRegion referee = new PlainRegion(file());
        assertNull(referee.read(0, 0));
        assertArrayEquals(chunk(1, 0), referee.read(1, 0));
        assertArrayEquals(chunk(2, 0), referee.read(2, 0));
        assertArrayEquals(chunk(3, 1), referee.read(3, 0));
    }

    /** The backup has the very header that the writer last wrote, and is as long as the file. */
    @ParameterizedTest
    @CsvSource({"IN_PLACE,true", "IN_PLACE,false", "BY_RENAME,true", "WHOLE_FOLDER,false"})
    void unflushedSavesAreReportedLostAndTheBackupIsNotTouched(Restore how, boolean readsFirst) throws IOException {
        RegionWriter writer = RegionWriter.open(folder(), Durability.ON_FLUSH);
        for (int version = 0; version < 2; version++) {
            put(writer, 0, 0, chunk(0, version));
            writer.flush();
        }
        byte[] backup = Files.readAllBytes(file());
        put(writer, 1, 0, chunk(1, 0));
        restore(how, backup);

        IOException error =
                assertThrows(IOException.class, readsFirst ? () -> Chunks.read(writer, 1, 0) : writer::flush);
        assertTrue(error.getMessage().contains("saves since the last flush are lost"), error.getMessage());
        assertThrows(IOException.class, () -> put(writer, 2, 0, chunk(2, 0)));
        assertThrows(IOException.class, writer::close);
        assertArrayEquals(backup, Files.readAllBytes(file()));
    }

    @Test
    void aDeletedRegionIsCreatedAgain() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder(), Durability.UNSYNCED)) {
            put(writer, 0, 0, chunk(0, 0));
            Files.delete(file());
            put(writer, 1, 0, chunk(1, 0));
        }
        assertNull(new PlainRegion(file()).read(0, 0));
        assertArrayEquals(chunk(1, 0), new PlainRegion(file()).read(1, 0));
    }

    @Test
    void aReplacedLockFileIsLockedAgain() throws IOException {
        Path lock = world.resolve("session.lock");
        try (RegionWriter writer = RegionWriter.open(folder(), Durability.UNSYNCED)) {
            Files.move(Files.writeString(world.resolve("new"), "\u2603"), lock, StandardCopyOption.REPLACE_EXISTING);
            put(writer, 0, 0, chunk(0, 0));
            try (FileChannel game = FileChannel.open(lock, StandardOpenOption.WRITE)) {
                assertThrows(OverlappingFileLockException.class, game::tryLock);
            }
        }
    }
}
