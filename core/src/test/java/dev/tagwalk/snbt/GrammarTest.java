package dev.tagwalk.snbt;

import static dev.tagwalk.snbt.SnbtGrammar.ANY;
import static dev.tagwalk.snbt.SnbtGrammar.CLASSIC;
import static dev.tagwalk.snbt.SnbtGrammar.FTB;
import static dev.tagwalk.snbt.SnbtGrammar.MODERN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.StringTag;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class GrammarTest {
    /**
     * Each row is a text and how it prints once read: in all grammars, or in ANY, MODERN, CLASSIC and FTB. An error is
     * "!", a string of the text itself is "$", and "=" repeats the column before. A pilcrow is a line break.
     */
    private static Stream<DynamicTest> table(String rows) {
        return rows.lines()
                .map(row -> DynamicTest.dynamicTest(row, () -> {
                    String[] cells = row.replace('¶', '\n').split(" *\\| *", -1);
                    String expected = "";
                    int column = 0;
                    for (SnbtGrammar grammar : List.of(ANY, MODERN, CLASSIC, FTB)) {
                        String cell = cells[Math.min(++column, cells.length - 1)];
                        expected = cell.equals("=") ? expected : cell.equals("$") ? '"' + cells[0] + '"' : cell;
                        assertEquals(expected, read(cells[0], grammar), grammar + " " + row);
                    }
                }));
    }

    private static String read(String text, SnbtGrammar grammar) {
        try {
            return Snbt.toCompactString(Snbt.fromString(text, grammar, Limits.DEFAULT));
        } catch (SnbtException e) {
            return "!";
        }
    }

    @TestFactory
    Stream<DynamicTest> integers() {
        return table("""
                0 | 0
                -0 | 0
                +7 | 7
                -128B | -128b
                0b | 0b
                32767S | 32767s
                -2147483648 | -2147483648
                -9223372036854775808l | -9223372036854775808L
                TRUE | 1b
                False | 0b
                128b | ! | ! | $ | $
                -32769s | ! | ! | $ | $
                2147483648 | ! | ! | $ | $
                9223372036854775808L | ! | ! | $ | $
                99999999999999999999999L | ! | ! | $ | $
                007 | ! | ! | $ | $
                1a | ! | ! | $ | $
                - | ! | ! | $ | $
                1.2.3 | ! | ! | $ | $
                5i | 5 | 5 | $ | $
                240ub | -16b | = | $ | $
                256ub | ! | ! | $ | $
                -16sb | -16b | = | $ | $
                1ss | 1s | = | $ | $
                65535US | -1s | = | $ | $
                1u | ! | ! | $ | $
                -0ub | ! | ! | $ | $
                18446744073709551615ul | -1L | = | $ | $
                0xFFFFFFFF | -1 | = | $ | $
                0x100000000 | ! | ! | $ | $
                0x80000000si | ! | ! | $ | $
                -0x1 | ! | ! | $ | $
                -0X1si | -1 | = | $ | $
                0x1b | 27 | = | $ | $
                0x1f | 31 | = | $ | $
                0x1ub | 1b | = | $ | $
                0xFFFFs | -1s | = | $ | $
                0x | ! | ! | $ | $
                0x1.8p1 | ! | ! | $ | $
                0b1 | 1 | = | $ | $
                0B1111_1111b | -1b | = | $ | $
                0b2 | ! | ! | $ | $
                1__000 | 1000 | = | $ | $
                1_ | ! | ! | $ | $
                0x_1 | ! | ! | $ | $
                0_1 | ! | ! | $ | $
                _1 | $
                - 1 b | -1b | = | ! | !
                -¶1 | ! | -1 | ! | !
                """);
    }

    @TestFactory
    Stream<DynamicTest> fractions() {
        return table("""
                1. | 1.0d
                .5 | 0.5d
                -.5F | -0.5f
                1.5e3 | 1500.0d
                1E+3f | 1000.0f
                01.5 | 1.5d
                007d | 7.0d
                -0.0f | -0.0f
                1.00000017881393421514957253748434595763683319091796875001f | 1.0000001f
                1.0e-999 | 0.0d
                1e3 | 1000.0d | = | $ | $
                1_0.2_5e0_1 | 102.5d | = | $ | $
                1._5 | ! | ! | $ | $
                1e | ! | ! | $ | $
                . | ! | ! | $ | $
                1.5b | ! | ! | $ | $
                1 . 5 e - 1 f | 0.15f | = | ! | !
                1.0e999 | ! | ! | Infinityd | =
                -1e39f | ! | ! | -Infinityf | =
                NaN | NaNd | $ | $ | NaNd
                NaNf | NaNf | $ | $ | NaNf
                InfinityD | Infinityd | $ | $ | Infinityd
                -Infinityf | -Infinityf | ! | $ | -Infinityf
                +∞ | Infinityd | ! | ! | Infinityd
                -∞F | -Infinityf | ! | ! | -Infinityf
                infinity | $
                """);
    }

    @TestFactory
    Stream<DynamicTest> strings() {
        return table("""
                a.b-c_d+9 | $
                '' | ""
                'a"b' | 'a"b'
                "a\\"b\\\\" | 'a"b\\\\'
                'it\\'s' | "it's"
                "it\\'s" | "it's" | = | ! | !
                'a\\"' | 'a"' | = | ! | 'a"'
                "\\b\\t\\n\\f\\r" | "\\b\\t\\n\\f\\r" | = | ! | "\\b\\t\\n\\f\\r"
                "\\s\\x41\\u00e9\\U0001F3F9" | " Aé🏹" | = | ! | !
                "\\N{snowman}\\N{HYPHEN-MINUS}" | "☃-" | = | ! | !
                "\\uD800\\U0000DBFF" | "\\uD800\\uDBFF" | = | ! | !
                "\\U00110000" | !
                "\\UFFFFFFFF" | !
                "\\x4" | !
                "\\u+123" | !
                "\\ x41\\¶ s\\  \\\\ N {snowman¶}" | "A \\\\☃" | = | ! | !
                "\\x 41" | !
                "\\ " | !
                "\\N{NO SUCH NAME}" | !
                "\\N{}" | !
                "\\q" | !
                "a¶# b" | "a\\n# b" | = | = | !
                größe | $ | ! | ! | $
                falſe | $ | ! | ! | $
                minecraft:stone | !
                null | $ | $ | $ | !
                """);
    }

    @TestFactory
    Stream<DynamicTest> containers() {
        return table("""
                { } | {}
                [ ] | []
                { b : 1 , 'a' : [ x , ] , } | {b:1,a:["x"]}
                {a:1,b:2,a:3} | {a:3,b:2}
                {1a:1,true:2} | {"1a":1,"true":2}
                [[1],[a],[]] | [[1],["a"],[]]
                [B,I] | ["B","I"]
                {,} | !
                [,] | !
                [1,,] | !
                {a} | !
                {a:} | !
                {a:1] | !
                {}{} | !
                {"":1} | {"":1} | ! | ! | {"":1}
                [1,a,{b:3}] | [1,"a",{b:3}] | = | ! | !
                [[1],[I;1]] | [[1],[I;1]] | = | ! | !
                [B;] | [B;]
                [B; 1b, -2B,] | [B;1B,-2B]
                [I;1,2] | [I;1,2]
                [L;1l] | [L;1L]
                [B;true] | [B;1B] | ! | [B;1B] | =
                [B;1] | [B;1B] | = | ! | [B;1B]
                [B;0xFF] | [B;-1B] | = | ! | !
                [L;3000000000,1b,2s] | [L;3000000000L,1L,2L] | = | ! | [L;3000000000L,1L,2L]
                [I;1L,2.0] | [I;1,2] | ! | ! | [I;1,2]
                [ I ; 1] | [I;1] | = | ! | [I;1]
                [i;1] | [I;1] | ! | ! | [I;1]
                [B;128] | !
                [B;300s] | !
                [I;1.5] | !
                [L;1.0e19] | !
                [L;NaN] | !
                [I;a] | !
                [I;"1"] | !
                [S;1s] | !
                """);
    }

    @TestFactory
    Stream<DynamicTest> operations() {
        return table("""
                bool(true) | 1b | = | ! | !
                [bool(0),bool (-0.0),bool( 0.5 ,),bool(256),bool(bool(1L))] | [0b,0b,0b,0b,1b] | = | ! | !
                [bool(-0.5),bool(1.5f),bool(257),bool(256.5),bool(9007199254740993L)] | [0b,1b,1b,0b,1b] | = | ! | !
                uuid("00000001-0000-0002-ffff-ffff00000004") | [I;1,2,-1,4] | = | ! | !
                uuid(f0000000-0000-0002-0000-000300000004) | [I;-268435456,2,3,4] | = | ! | !
                uuid(00000001-0000-0002-0000-000300000004) | !
                uuid(x) | !
                uuid(1) | !
                bool("true") | !
                bool([]) | !
                bool() | !
                bool(1,2) | !
                BOOL(1) | !
                bool | $
                """);
    }

    @TestFactory
    Stream<DynamicTest> ftb() {
        return table("""
                # top¶{¶ // a: 0¶ a: 1¶  #¶ b = "x"¶}¶# end | {a:1,b:"x"} | ! | ! | {a:1,b:"x"}
                {a: 1 b: 2s s: 3} | {a:1,b:2s,s:3} | ! | ! | {a:1,b:2s,s:3}
                {a: 1¶e5: 2} | {a:1,e5:2} | ! | ! | {a:1,e5:2}
                [{a: 1}¶{a: 2}] | [{a:1},{a:2}] | ! | ! | [{a:1},{a:2}]
                [0 1 -2] | [0,1,-2] | ! | ! | [0,1,-2]
                [B;¶0b¶1b¶] | [B;0B,1B] | [B;1B] | ! | [B;0B,1B]
                [B; 0b 1b] | [B;0B,1B] | [B;1B] | ! | [B;0B,1B]
                [hello world] | ! | ! | ! | ["hello","world"]
                [hello¶world] | ["hello","world"] | ! | ! | ["hello","world"]
                {a: 1 # no¶} | !
                {a: 1, a: null, b: END¶c: end, d: 2} | {a:"null",b:"END",c:"end",d:2} | ! | ! | {d:2}
                [null] | ["null"] | = | = | !
                {a: "null"} | {a:"null"}
                """);
    }

    @Test
    void readsOneValueAtAnIndex() {
        String path = "Items[{id:'}',n:1}].tag";
        CompoundTag filter = new CompoundTag().putString("id", "}").putInt("n", 1);
        assertEquals(new Snbt.Parsed(filter, path.indexOf(']')), Snbt.fromStringAt(path, 6));
        assertEquals(new Snbt.Parsed(new IntTag(12), 6), Snbt.fromStringAt("set 12 later", 3));
        assertEquals(new Snbt.Parsed(new StringTag("set"), 3), Snbt.fromStringAt("set 12", 0));
        SnbtException e = assertThrows(SnbtException.class, () -> Snbt.fromStringAt("a\nbc{x}", 4));
        assertEquals(List.of(2L, 5L, 6L), List.of(e.line(), e.column(), e.index()));
        assertThrows(SnbtException.class, () -> Snbt.fromStringAt("a", 1));
        assertThrows(IndexOutOfBoundsException.class, () -> Snbt.fromStringAt("a", 2));
    }
}
