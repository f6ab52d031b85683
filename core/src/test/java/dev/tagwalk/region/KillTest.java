package dev.tagwalk.region;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.ChildJvm;
import dev.tagwalk.internal.io.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process that is saving, round after round on one world. {@code -Dtagwalk.kills=200} sets the rounds. */
class KillTest {
    private static final int CHUNKS = 11;
    private static final int MAX_INLINE = 17_000;

    @TempDir
    Path folder;

    private static int xOf(int version) {
        return version % CHUNKS * 5;
    }

    /** Saves version after version, each to the next chunk, and prints the last that is promised to survive. */
    public static final class Saver {
        private Saver() {}

        public static void main(String[] arguments) throws IOException {
            Durability durability = Durability.valueOf(arguments[1]);
            int first = Integer.parseInt(arguments[2]);
            try (RegionWriter writer = new RegionWriter(new Disk(), Path.of(arguments[0]), durability, 2, MAX_INLINE)) {
                for (int version = first; !System.out.checkError(); version++) {
                    byte[] nbt = Chunks.noise(xOf(version), 0, version, Chunks.size(version));
                    writer.put(xOf(version), 0, nbt, 0, nbt.length, RegionBuilder.BY_ID.get(version % 4));
                    if (durability != Durability.ON_FLUSH) {
                        System.out.println(version);
                    } else if (version % 7 == 0) {
                        writer.flush();
                        System.out.println(version);
                    }
                }
            }
        }
    }

    @Test
    void everyChunkIsWholeAndNoAcknowledgedSaveIsLost() throws Exception {
        Random random = new Random(6);
        int[] versions = new int[CHUNKS];
        Arrays.fill(versions, -1);
        int first = 0;
        for (int round = 0; round < Integer.getInteger("tagwalk.kills", 3); round++) {
            int acknowledged = saveUntilKilled(List.of(Durability.values()).get(round % 3), first, random);
            for (int version = first; version <= acknowledged; version++) {
                versions[version % CHUNKS] = version;
            }
            try (RegionFolder regions = RegionFolder.open(folder)) {
                for (int chunk = 0; chunk < CHUNKS; chunk++) {
                    int x = xOf(chunk);
                    byte[] found = new PlainRegion(folder.resolve("r." + x / 32 + ".0.mca")).read(x, 0);
                    Chunks.assertChunk(found, regions, x, 0);
                    int version = found == null ? -1 : Chunks.wholeVersion(x, 0, found);
                    assertTrue(version >= versions[chunk], "round " + round + " lost version " + versions[chunk]);
                    versions[chunk] = version;
                }
            }
            try (RegionFile region = RegionFile.open(folder.resolve("r.0.0.mca"))) {
                assertEquals(List.of(), region.overlaps());
            }
            first = Arrays.stream(versions).max().orElseThrow() + 1;
        }
    }

    private int saveUntilKilled(Durability durability, int first, Random random) throws Exception {
        List<String> flags = List.of("-Dtagwalk.deflate=jdk");
        Process saver = ChildJvm.start(ChildJvm.onClassPath(
                flags, Saver.class, folder.toString(), durability.name(), Integer.toString(first)));
        try (BufferedReader lines = saver.inputReader(US_ASCII)) {
            String last = null;
            for (int count = 2 + random.nextInt(12); count > 0; count--) {
                last = lines.readLine();
                assertNotNull(last, "the saver died by itself");
            }
            LockSupport.parkNanos(random.nextInt(20_000_000));
            assertTrue(saver.isAlive(), last);
            saver.toHandle().destroyForcibly(); // Unlike the process's own method, this leaves its output readable.
            saver.waitFor();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                last = line;
            }
            return Integer.parseInt(last);
        } finally {
            saver.destroyForcibly();
        }
    }
}
