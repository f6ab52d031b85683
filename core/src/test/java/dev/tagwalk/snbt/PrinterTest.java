package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private static byte[] binary(Tag tag) {
        NbtWriter writer = new NbtWriter();
        tag.write(writer);
        return writer.toByteArray();
    }

    private static String streamed(byte[] binary) {
        StringBuilder out = new StringBuilder();
        new NbtCursor().wrap(binary).accept(SnbtPrinter.compact(out));
        return out.toString();
    }

    @Test
    void laysOutPrettyText() {
        String text = """
                {
                  Pos: [1.0d, -0.0d, 1.0E10d],
                  "a b": {},
                  none: [],
                  UUID: [I; 1, 2, 3, 4],
                  empty: [B;],
                  data: [L;
                    1L, 2L, 3L, 4L,
                    5L
                  ],
                  mixed: [
                    "a",
                    [
                      "b"
                    ],
                    {
                      c: 1b
                    }
                  ]
                }""";
        assertEquals(text, Snbt.toPrettyString(Snbt.fromString(text)));
    }

    @Test
    void quotesKeysAsTheGameDoes() {
        String text = "{a.b-c+1:1,_:1,.5:1,\"1a\":1,\"-a\":1,\"+\":1,\"True\":1,\"false\":1,\"é\":1,\"a:b\":1,\"\":1}";
        assertEquals(text, Snbt.toCompactString(Snbt.fromString(text)));
    }

    @Test
    void escapesWhatATerminalWouldObey() {
        String text = "\0\033\177\u0085\u009B\u061C\u200F\u2028\u2029\u202E\u2066\uFEFF\uDC80\uD800 é§🏹\u200D";
        assertEquals(
                "\"\\x00\\x1B\\x7F\\x85\\x9B\\u061C\\u200F\\u2028\\u2029\\u202E\\u2066\\uFEFF\\uDC80\\uD800 é§🏹\u200D\"",
                Snbt.toCompactString(new StringTag(text)));
    }

    @Test
    void everyCharSurvivesAFile() {
        StringBuilder all = new StringBuilder();
        IntStream.rangeClosed(0, 0xFFFF).forEach(c -> all.append((char) c));
        Tag tag = new CompoundTag().putString(all.toString(), all.reverse().toString());
        assertEquals(tag, Snbt.fromSlice(Snbt.toCompactString(tag).getBytes(UTF_8)));
    }

    @Test
    void nanAndInfinitiesStayNumbers() {
        ListTag list = ListTag.of(
                new FloatTag(Float.intBitsToFloat(0xFFC00001)),
                new FloatTag(Float.NEGATIVE_INFINITY),
                new StringTag("NaNf"));
        assertEquals("[NaNf,-Infinityf,\"NaNf\"]", Snbt.toCompactString(list));
        assertEquals(list, Snbt.fromString(Snbt.toCompactString(list)));
    }

    @Test
    void storesAMixedListInWrappers() {
        byte[] stored = HexFormat.of().parseHex("0900000a00000002" + "08000000016100" + "030001620000000300");
        assertEquals("[\"a\",{b:3}]", streamed(stored));
        assertArrayEquals(stored, binary(Snbt.fromString("[a,{b:3}]")));
    }

    @Test
    void printsAWrapperOnlyWhereLeavingItOutWouldChangeTheBytes() {
        for (String text : List.of(
                "[1,2,'a']",
                "[{},[1,[2,'b']],[I;1]]",
                "[{'':1}]",
                "[{'':1},{'':2}]",
                "[{'':1,a:2},3]",
                "[{'':[1,'a'],b:2}]",
                "[{'':{a:1}},1]",
                "[{'':{'':1}},2]",
                "[[{'':1}],2]",
                "[{'':[1,'a']},{'':[{'':2}]}]",
                "{a:{'':1}}")) {
            byte[] stored = binary(Snbt.fromString(text));
            assertEquals(text.replace('\'', '"'), streamed(stored));
            assertArrayEquals(stored, binary(Snbt.fromString(Snbt.toPrettyString(Snbt.fromString(text)))), text);
        }
    }

    @Test
    void aWrapperTooLargeToHoldBackStillReadsBack() {
        int[] many = new int[PrintBuffer.MAX_HELD / 4];
        Arrays.fill(many, 1000);
        ListTag list = ListTag.of(new IntArrayTag(many), new IntTag(1));
        String text = streamed(binary(list));
        assertTrue(text.startsWith("[{\"\":[I;1000,") && text.endsWith("]},1]"));
        assertArrayEquals(binary(list), binary(Snbt.fromString(text)));
        assertEquals(list, Snbt.fromString(Snbt.toCompactString(list), SnbtGrammar.MODERN, Limits.DEFAULT));
    }

    @Test
    void seededTreesReadBack() {
        for (int seed = 0; seed < 2000; seed++) {
            Tag tag = new RandomTags(seed, true).any(5);
            String compact = Snbt.toCompactString(tag);
            assertEquals(tag, Snbt.fromString(compact), compact);
            assertEquals(compact, Snbt.toCompactString(Snbt.fromString(Snbt.toPrettyString(tag))));
            assertEquals(compact, streamed(binary(tag)));

            StringBuilder hurried = new StringBuilder();
            tag.accept(new SnbtPrinter(new PrintBuffer(new Utf8Builder(), hurried, seed % 40), seed % 3 == 0));
            assertEquals(compact, Snbt.toCompactString(Snbt.fromString(hurried.toString())));
        }
    }

    @Test
    void holdsBackABoundedAmount() {
        int[] largest = {0};
        StringWriter out = new StringWriter() {
            @Override
            public void write(String text) {
                largest[0] = Math.max(largest[0], text.length());
            }
        };
        SnbtPrinter printer = SnbtPrinter.pretty(out);
        printer.visitArray(ArrayView.of(new byte[1 << 20]));
        assertTrue(largest[0] > 0 && largest[0] < 9000);

        printer.visitList(TagType.COMPOUND, 300_000);
        for (int i = 0; i < 300_000; i++) {
            printer.visitCompound();
            printer.visitName(StringView.of(""));
            printer.visitInt(i);
            printer.visitCompoundEnd();
        }
        printer.visitListEnd();
        assertTrue(largest[0] < PrintBuffer.MAX_HELD + 100);
    }

    @Test
    void colours() {
        StringBuilder out = new StringBuilder();
        Snbt.fromString("{a:[x,[B;1],2s]}").accept(SnbtPrinter.compact(out).useColors("1;34", "", "33"));
        assertEquals(
                "{<[1;34ma<[0m:[\"x\",[B;<[33m1B<[0m],<[33m2s<[0m]}",
                out.toString().replace('\033', '<'));
        assertThrows(
                IllegalArgumentException.class, () -> SnbtPrinter.compact(out).useColors("red", "", ""));
    }

    @Test
    void flushesWhatCameBeforeAnError() {
        byte[] whole = binary(Snbt.fromString("{a:1,b:2}"));
        StringBuilder out = new StringBuilder();
        SnbtPrinter printer = SnbtPrinter.compact(out);
        assertThrows(
                NbtException.class,
                () -> new NbtCursor().wrap(whole, 0, whole.length - 2).accept(printer));
        printer.flush();
        assertEquals("{a:1,b:", out.toString());
    }
}
