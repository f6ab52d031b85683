package dev.tagwalk.snbt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ListTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTypesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        1b            | 5                       | 5b
        1b            | 300s                    | 300s
        1b            | 300i                    | 300
        1L            | 0b                      | 0b
        1L            | TRUE                    | 1L
        1L            | -9_000_000_000          | -9000000000L
        1L            | 9007199254740993.0      | 9007199254740993L
        1s            | -0x10                   | -16s
        1             | 1e3                     | 1000
        1f            | 1.00000017881393432617187499 | 1.0000001f
        1f            | -Infinity               | -Infinityf
        1f            | NaNd                    | NaNd
        1d            | -0                      | -0.0d
        1d            | 100000000000000000000   | 1e20d
        1d            | word                    | word
        1d            | bool(2)                 | 1b
        [0.5d]        | [100.5d,64,.5]          | [100.5d,64d,0.5d]
        [B;1b]        | [1, 2]                  | [B;1b,2b]
        [L;]          | [5000000000]            | [L;5000000000L]
        [L;]          | [I;1]                   | [I;1]
        {a:[{n:1b}]}  | {a:[{n:2},{n:3,m:4}],b:5} | {a:[{n:2b},{n:3b,m:4}],b:5}
        {a:1b}        | [1]                     | [1]
        """)
    void takesTheModelsTypes(String model, String text, String expected) {
        assertEquals(Snbt.fromString(expected), Snbt.fromStringLike(text, Snbt.fromString(model)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1b     | 300            | a number that fits a byte
        1L     | 1.5            | a number that fits a long
        1L     | 1e99999999999  | a number that fits a long
        [1f]   | [1, 1e60]      | a number that fits a float
        [I;1]  | [1.5]          | an int
        """)
    void refusesWhatDoesNotFit(String model, String text, String expected) {
        assertEquals(
                expected,
                assertThrows(SnbtException.class, () -> Snbt.fromStringLike(text, Snbt.fromString(model)))
                        .expected());
    }

    @Test
    void anEmptyListHasItsElementType() {
        assertEquals(Snbt.fromString("[1f]"), Snbt.fromStringLike("[1]", new ListTag(TagType.FLOAT)));
    }
}
