package dev.tagwalk.stream;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@WithoutAssertions
class ZeroAllocationTest {
    private static final Names NAMES = Names.of("k", "ka");

    private final byte[] bytes = new byte[15_000];
    private final int[] ints = new int[3000];
    private final long[] longs = new long[3000];
    private long sum;

    @ParameterizedTest
    @EnumSource
    void readingAndCopyingAllocateNothing(InputKind kind) {
        for (Dialect dialect : Dialect.values()) {
            NbtWriter writer = new NbtWriter(dialect);
            for (int seed = 0; seed < 4; seed++) {
                new NbtCursor().wrap(Documents.bytes(Documents.random(seed))).accept(writer);
            }
            UnaryOperator<NbtCursor> input = kind.prepare(writer.toByteArray());
            NbtCursor cursor = new NbtCursor(dialect);
            NbtCursor second = new NbtCursor(dialect);
            RawTag raw = new RawTag();
            Allocation.assertNone(() -> {
                input.apply(cursor).skip();
                pull(cursor);
                cursor.accept(writer.reset());
                pull(second.wrap(cursor.capture(raw)));
            });
            assertNotEquals(0, sum);
        }
    }

    @Test
    void theMeasureSeesOneSmallObject() {
        List<Object> kept = new ArrayList<>(1000);
        assertTrue(Allocation.perRun(() -> kept.add(new Object())) >= 8);
    }

    private void pull(NbtCursor cursor) {
        switch (cursor.peek()) {
            case COMPOUND -> {
                cursor.beginCompound();
                while (cursor.hasNext()) {
                    sum += cursor.select(NAMES) + cursor.name().hashCode();
                    pull(cursor);
                }
                cursor.endCompound();
            }
            case LIST -> {
                for (int left = cursor.beginList(); left > 0; left--) {
                    pull(cursor);
                }
                cursor.endList();
            }
            case STRING -> sum += cursor.nextString().hashCode();
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> {
                ArrayView array = cursor.nextArray();
                switch (array.type()) {
                    case BYTE_ARRAY -> array.copyTo(0, bytes, 0, array.length());
                    case INT_ARRAY -> array.copyTo(0, ints, 0, array.length());
                    default -> array.copyTo(0, longs, 0, array.length());
                }
            }
            default -> sum += (long) cursor.nextDouble();
        }
    }
}
