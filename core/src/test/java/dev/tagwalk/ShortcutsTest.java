package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.RandomTags;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the shortcuts for small files and for Java files to the full detection. */
class ShortcutsTest {
    @Test
    void noOtherDialectFitsWhatStartsAsOnlyJava() {
        Random random = new Random(1);
        int taken = 0;
        for (int seed = 0; seed < 2000; seed++) {
            NbtWriter writer = new NbtWriter(List.of(Dialect.values()).get(seed % 4));
            String first = "k".repeat(seed % 3 == 0 ? 256 * random.nextInt(3) : random.nextInt(300));
            new CompoundTag().put(first, new RandomTags(seed, true).any(2)).write(writer);
            byte[] bytes = writer.toByteArray();
            if (seed % 5 == 0) {
                bytes[random.nextInt(Math.min(8, bytes.length))] = (byte) random.nextInt(12);
            }
            if (FormatDetector.startsAsOnlyJava(bytes)) {
                taken++;
                FileOptions options = FileOptions.DEFAULT.withTrailingBytesIgnored(random.nextBoolean());
                assertEquals(
                        String.valueOf(DialectAttempt.weigh(new NbtCursor().wrap(bytes), true, options).error),
                        String.valueOf(
                                DialectAttempt.checkStructure(new NbtCursor().wrap(bytes), true, options).error));
                for (Dialect other : List.of(Dialect.JAVA_NETWORK, Dialect.BEDROCK, Dialect.BEDROCK_NETWORK)) {
                    DialectAttempt attempt = DialectAttempt.weigh(new NbtCursor(other).wrap(bytes), true, options);
                    assertFalse(attempt.error == null && attempt.clean, "seed " + seed);
                }
            }
        }
        assertTrue(taken > 300, taken + " taken");
    }

    @ParameterizedTest
    @EnumSource
    void aFileGivesTheSameHeadOrErrorAsAStream(Compression compression) throws IOException {
        Random random = new Random(2);
        for (int size : new int[] {0, 500, 16_360, 16_372, 20_000, 262_131, 262_132, 262_133, 300_000}) {
            byte[] content = new byte[size];
            for (int i = 0; i < (size < 100_000 ? size : 100); i++) {
                content[i] = (byte) random.nextInt();
            }
            ByteArrayOutputStream stored = new ByteArrayOutputStream();
            try (OutputStream out = compression.compress(stored)) {
                out.write(Nbt.toBytes(new CompoundTag().putByteArray("a", content)));
            }
            byte[] bytes = stored.toByteArray();
            assertAgrees(bytes);
            assertAgrees(Arrays.copyOf(bytes, bytes.length + 3));
            for (int trial = 0; trial < 8; trial++) {
                assertAgrees(Arrays.copyOf(bytes, random.nextInt(bytes.length)));
                byte[] damaged = bytes.clone();
                damaged[random.nextInt(bytes.length)] ^= (byte) (1 << trial);
                assertAgrees(damaged);
            }
        }
    }

    private static void assertAgrees(byte[] stored) throws IOException {
        assertEquals(outcome(stored, false), outcome(stored, true));
    }

    private static String outcome(byte[] stored, boolean asFile) throws IOException {
        try (DecompressedInput in = new DecompressedInput(new ByteArrayInputStream(stored), asFile, null)) {
            return in.compression + " " + in.isWhole() + " " + Arrays.hashCode(in.readAllBytes());
        } catch (NbtException e) {
            return e.getMessage();
        }
    }
}
