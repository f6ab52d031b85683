package dev.tagwalk.stream;

import static dev.tagwalk.stream.CursorTest.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArrayViewTest {
    private static final long[] LONGS = new Random(1).longs(5000).toArray();

    private static NbtCursor openLongs(InputKind kind, Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect).beginList(TagType.LONG_ARRAY, 2);
        byte[] bytes = writer.writeLongArray(LONGS)
                .writeLongArray(LONGS, 7, 1)
                .endList()
                .toByteArray();
        NbtCursor cursor = kind.prepare(bytes).apply(new NbtCursor(dialect));
        cursor.beginList();
        return cursor;
    }

    @ParameterizedTest
    @EnumSource
    void readsPiecesAndSkipsTheRest(InputKind kind) {
        for (Dialect dialect : Dialect.values()) {
            NbtCursor cursor = openLongs(kind, dialect);
            ArrayView view = cursor.nextArray();
            assertEquals(LONGS[3], view.get(3));
            long[] piece = new long[2002];
            view.copyTo(1500, piece, 2, 2000);
            assertArrayEquals(Arrays.copyOfRange(LONGS, 1500, 3500), Arrays.copyOfRange(piece, 2, 2002));
            assertThrows(IndexOutOfBoundsException.class, () -> view.get(5000));
            assertThrows(IndexOutOfBoundsException.class, () -> view.copyTo(4999, piece, 0, 2));
            if (kind.isStream()) {
                assertThrows(IllegalStateException.class, () -> view.get(1));
            } else {
                assertEquals(LONGS[1], view.get(1));
            }
            assertEquals(LONGS[7], cursor.nextArray().get(0));
        }
    }

    @ParameterizedTest
    @EnumSource
    void keepBorrowsFromASliceAndCopiesFromAStream(InputKind kind) {
        for (Dialect dialect : Dialect.values()) {
            NbtCursor cursor = openLongs(kind, dialect);
            ArrayView kept = cursor.nextArray().keep();
            cursor.endList();
            assertEquals(!kind.isStream() && dialect != Dialect.BEDROCK_NETWORK, kept.isBorrowed());
            assertEquals(ArrayView.of(LONGS), kept);
            assertEquals(ArrayView.of(LONGS).hashCode(), kept.hashCode());
        }
    }

    @Test
    void aStreamsArrayGoesForwardEvenWhenSmall() {
        ArrayView view = at(InputKind.STREAM, "[B;1b,2b]").nextArray();
        assertEquals(2, view.get(1));
        assertThrows(IllegalStateException.class, () -> view.get(0));
    }

    @Test
    void aCopyMustBeOfTheArraysType() {
        NbtException error =
                assertThrows(NbtException.class, at(InputKind.ARRAY, "[I;1]").nextArray()::toLongArray);
        assertEquals("v: expected a long array, found an int array (at byte 19)", error.getMessage());
        assertNotEquals(ArrayView.of(new int[] {1}), ArrayView.of(new long[] {1}));
    }
}
