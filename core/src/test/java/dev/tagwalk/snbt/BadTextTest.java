package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BadTextTest {
    private static SnbtException failure(Executable read) {
        return assertThrows(SnbtException.class, read);
    }

    private static void assertMessage(String expected, String text) {
        assertEquals(expected, failure(() -> Snbt.fromString(text)).getMessage());
        assertEquals(
                expected, failure(() -> Snbt.fromSlice(text.getBytes(UTF_8))).getMessage());
    }

    private static void assertLimit(String setting, Executable read) {
        SnbtException e = failure(read);
        assertEquals(Kind.LIMIT, e.kind());
        assertTrue(e.expected().contains(setting), e.getMessage());
    }

    private static Tag read(String text, Limits limits) {
        return Snbt.fromString(text, SnbtGrammar.ANY, limits);
    }

    @Test
    void saysWhatAndWhere() {
        assertMessage(
                "a[1].\"b c\": expected a byte from -128 to 127, found '300b' (at line 3, column 11)",
                "{a: [\r\n  {},\r  {'b c': 300b}]}");
        assertMessage("expected ',' or '}', found 'world' (at line 1, column 13)", "{'🏹': hello world}");
        assertMessage("a: expected ':', found '}' (at line 1, column 3)", "\uFEFF{a}");
        assertMessage("expected the end of the text, found 'x' (at line 2, column 1)", "{}\nx");
        assertMessage("expected a value, found the end of the text (at line 1, column 1)", "");
        assertMessage(
                "a: expected a closing quote for '\"b}', found the end of the text (at line 1, column 4)", "{a:\"b}");
        assertMessage("expected a value, found '“' (U+201C LEFT DOUBLE QUOTATION MARK) (at line 1, column 1)", "“a”");
        assertMessage("[0]: expected a value, found '\\u001B' (U+001B ESCAPE) (at line 1, column 2)", "[\033[2J]");
        assertMessage(
                "expected a key or '}', found '#' (a comment needs a line of its own) (at line 1, column 6)",
                "{a:1 # b}");
    }

    @Test
    void keepsItsPlaceInALongFile() {
        assertMessage(
                "[5000]: expected a number (quote text that starts like one; SnbtGrammar.CLASSIC takes it bare)"
                        + ", found '1a' (at line 5001, column 20001)",
                "[" + "'é🏹',\r\n".repeat(5000) + " ".repeat(20_000) + "1a]");
    }

    @Test
    void refusesEveryPrefix() {
        String text = "{a:[1,'b\\u0041\\N{SNOWMAN}',{c:[I;1,2]}],d:bool(1),\"e\":1.5f}";
        for (int length = 0; length < text.length(); length++) {
            String cut = text.substring(0, length);
            assertEquals(Kind.TRUNCATED, failure(() -> Snbt.fromString(cut)).kind(), cut);
        }
    }

    @Test
    void limitsDepth() {
        String deepest = "[".repeat(512) + "]".repeat(512);
        assertEquals(deepest, Snbt.toCompactString(Snbt.fromString(deepest)));
        for (String opener : List.of("[", "{a:", "bool(")) {
            assertLimit("maxDepth", () -> Snbt.fromString(opener.repeat(513)));
        }
    }

    @Test
    void needsNoStackUnderARaisedLimit() {
        Limits limits = Limits.DEFAULT.withMaxDepth(Integer.MAX_VALUE);
        String deep = "[{a:".repeat(50_000) + "1" + "}]".repeat(50_000);
        assertEquals(deep, Snbt.toCompactString(read(deep, limits)));
        assertEquals(ByteTag.of(true), read("bool(".repeat(50_000) + "1" + ")".repeat(50_000), limits));
    }

    @Test
    void limitsSize() {
        Limits limits = Limits.DEFAULT.withMaxDocumentBytes(5);
        assertEquals(read("[1,2]", limits), Snbt.fromSlice("[1,2]".getBytes(UTF_8), SnbtGrammar.ANY, limits));
        assertLimit("maxDocumentBytes", () -> read("123456", limits));
        assertLimit("maxDocumentBytes", () -> Snbt.fromSlice("'éé'".getBytes(UTF_8), SnbtGrammar.ANY, limits));
    }

    @Test
    void chargesATreeAsTheBinaryReaderDoes() {
        String text = "{a:[1b,2b],bc:'def',g:[L;1,2],h:{i:1s,j:1f,k:1d}}";
        NbtWriter writer = new NbtWriter();
        Snbt.fromString(text).write(writer);
        for (int quota = 1; ; quota++) {
            Limits limits = Limits.DEFAULT.withMaxTreeBytes(quota);
            Tag binary;
            try {
                binary = Tag.read(new NbtCursor(Dialect.JAVA, limits).wrap(writer.toByteArray()));
            } catch (NbtException e) {
                assertLimit("maxTreeBytes", () -> read(text, limits));
                continue;
            }
            assertEquals(binary, read(text, limits));
            return;
        }
    }

    @Test
    void refusesEndlessStreams() {
        assertLimit("maxDepth", () -> Snbt.fromStream(endless("", "[")));
        assertLimit("a string or word", () -> Snbt.fromStream(endless("'", "a")));
        assertLimit("a string or word", () -> Snbt.fromStream(endless("", "1")));
        assertLimit("maxDocumentBytes", () -> Snbt.fromStream(endless("#", "a"), SnbtGrammar.ANY, Limits.NETWORK));
        assertLimit("maxTreeBytes", () -> Snbt.fromStream(endless("[", "{},"), SnbtGrammar.ANY, Limits.NETWORK));
        assertLimit("maxTreeBytes", () -> Snbt.fromStream(endless("[L;", "1,"), SnbtGrammar.ANY, Limits.NETWORK));
    }

    @SuppressWarnings("InputStreamSlowMultibyteRead") // Fast enough.
    private static InputStream endless(String head, String body) {
        return new InputStream() {
            private int at;

            @Override
            public int read() {
                return at < head.length() ? head.charAt(at++) : body.charAt((at++ - head.length()) % body.length());
            }
        };
    }

    @Test
    void passesOnAStreamsFailure() throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();
        assertSame(
                IOException.class,
                assertThrows(Exception.class, () -> Snbt.fromStream(closed)).getClass());
    }
}
