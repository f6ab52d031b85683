package dev.tagwalk.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtVisitor.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VisitorTest {
    /** <code>[{a:1b, b:[2s,3s], c:{d:4.5f}, e:[I;7], f:"x"}, {z:9}]</code> as a root named r. */
    private static final byte[] DOCUMENT = Documents.hex("09000172 0a00000002 01000161 01 09000162 0200000002 0002 0003"
            + " 0a000163 05000164 40900000 00 0b000165 00000001 00000007 08000166 000178 00 0300017a 00000009 00");

    private static final String FIRST = "{ a 1 b [SHORT*2 2 3 ] c { d 4.5 } e int_array f 'x' }";

    /** Overrides only the widest methods, so it also shows the forwarding. */
    private static final class Log implements NbtVisitor {
        final List<String> events = new ArrayList<>();
        private final int at;
        private final Step step;

        Log(int at, Step step) {
            this.at = at;
            this.step = step;
        }

        private Step log(Object event) {
            events.add(event.toString());
            return events.size() - 1 == at ? step : Step.CONTINUE;
        }

        @Override
        public Step visitRoot(StringView name) {
            return log("root:" + name);
        }

        @Override
        public Step visitCompound() {
            return log("{");
        }

        @Override
        public Step visitCompoundEnd() {
            return log("}");
        }

        @Override
        public Step visitName(StringView name) {
            return log(name);
        }

        @Override
        public Step visitList(TagType elementType, int size) {
            return log("[" + elementType + "*" + size);
        }

        @Override
        public Step visitListEnd() {
            return log("]");
        }

        @Override
        public Step visitLong(long value) {
            return log(value);
        }

        @Override
        public Step visitDouble(double value) {
            return log(value);
        }

        @Override
        public Step visitString(StringView value) {
            return log("'" + value + "'");
        }

        @Override
        public Step visitArray(ArrayView value) {
            return log(value.type().noun().replace(' ', '_'));
        }
    }

    @ParameterizedTest
    @EnumSource
    void forwardsToTheWidestMethod(InputKind kind) {
        Log log = new Log(-1, Step.CONTINUE);
        assertTrue(kind.open(DOCUMENT).accept(log));
        assertEquals("root:r [COMPOUND*2 " + FIRST + " { z 9 } ]", String.join(" ", log.events));
    }

    @ParameterizedTest
    @CsvSource({
        "0, {",
        "1, { a b [SHORT*2 2 3 ] c { d 4.5 } e int_array f 'x' }",
        "2, " + FIRST,
        "3, { a 1 b c { d 4.5 } e int_array f 'x' }",
        "4, { a 1 b [SHORT*2 c { d 4.5 } e int_array f 'x' }",
        "7, " + FIRST,
        "9, { a 1 b [SHORT*2 2 3 ] c { e int_array f 'x' }",
        "13, { a 1 b [SHORT*2 2 3 ] c { d 4.5 } e f 'x' }"
    })
    void skipsASubtree(int at, String expected) {
        for (InputKind kind : InputKind.values()) {
            assertEquals(expected, visitFirst(kind, new Log(at, Step.SKIP), true), kind::name);
        }
    }

    @ParameterizedTest
    @EnumSource
    void stopsAtAnyEventAndGoesOnAfterTheValue(InputKind kind) {
        List<String> all = List.of(FIRST.split(" "));
        for (int at = 0; at < all.size(); at++) {
            assertEquals(String.join(" ", all.subList(0, at + 1)), visitFirst(kind, new Log(at, Step.STOP), false));
        }
    }

    @Test
    void stoppingReadsNoFurther() {
        assertFalse(InputKind.TRICKLE.open(Arrays.copyOf(DOCUMENT, 14)).accept(new Log(4, Step.STOP)));
    }

    @Test
    void anExceptionFromTheVisitorEndsTheDocument() {
        NbtCursor cursor = new NbtCursor().wrap(DOCUMENT);
        NbtVisitor failing = new NbtVisitor() {
            @Override
            public Step visitDouble(double value) {
                throw new ArithmeticException();
            }
        };
        assertThrows(ArithmeticException.class, () -> cursor.accept(failing));
        assertThrows(IllegalStateException.class, cursor::hasNext);
        assertEquals(2, cursor.wrap(DOCUMENT).beginList());
    }

    /** Visits the first element with a warm cursor, and checks that pulling goes on at the second. */
    private static String visitFirst(InputKind kind, Log log, boolean finishes) {
        NbtCursor cursor = new NbtCursor();
        cursor.wrap(DOCUMENT).skip();
        kind.prepare(DOCUMENT).apply(cursor).beginList();
        assertEquals(finishes, cursor.accept(log));
        assertEquals(Map.of("z", 9), Plain.pull(cursor));
        cursor.endList();
        assertFalse(cursor.hasNext());
        return String.join(" ", log.events);
    }
}
