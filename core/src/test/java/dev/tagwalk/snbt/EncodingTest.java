package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.StringTag;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class EncodingTest {
    private static final List<Charset> READ = List.of(UTF_8, UTF_16LE, UTF_16BE);
    private static final List<String> MARKS = List.of("", "\uFEFF");

    private static SnbtException assertRefused(Kind kind, String cause, byte[] bytes) {
        SnbtException e = assertThrows(SnbtException.class, () -> Snbt.fromSlice(bytes));
        assertEquals(kind, e.kind(), e.getMessage());
        assertTrue(e.getMessage().contains(cause), e.getMessage());
        return e;
    }

    @Test
    void readsSavedFilesLikeCleanOnes() {
        CompoundTag expected = new CompoundTag().putString("a", "é\n🏹").putInt("b", 1);
        for (Charset charset : READ) {
            for (String mark : charset.equals(UTF_8) ? MARKS : List.of("\uFEFF")) {
                for (String lead : List.of("", "\n", "\t", "# 中\n")) {
                    for (String lineEnd : List.of("\n", "\r\n")) {
                        String text = mark + (lead + "{a: 'é\n🏹'\nb: 1}\n").replace("\n", lineEnd);
                        assertEquals(expected, Snbt.fromSlice(text.getBytes(charset)), charset + " " + text);
                    }
                }
                assertEquals(new IntTag(1), Snbt.fromSlice((mark + "1").getBytes(charset)));
            }
        }
    }

    @Test
    void joinsWhatStraddlesTwoReads() {
        for (Charset charset : READ) {
            for (int padding = 240; padding < 520; padding++) {
                byte[] bytes = ("\uFEFF" + " ".repeat(padding) + "'\r\n🏹\r\r\n\r'").getBytes(charset);
                assertEquals(new StringTag("\n🏹\r\n\r"), Snbt.fromSlice(bytes));
            }
        }
    }

    @Test
    void takesAStringAsItIs() {
        assertEquals(new StringTag("a\r\nb"), Snbt.fromString("\uFEFF'a\r\nb'"));
    }

    @Test
    void namesACodePage() {
        SnbtException e = assertRefused(Kind.UNSUPPORTED, "byte 0xC5", "{\n a: 'xÅÄ'}".getBytes(ISO_8859_1));
        assertEquals(List.of(2L, 7L), List.of(e.line(), e.column()));
        assertRefused(Kind.UNSUPPORTED, "Windows-1252", "# café\n{}".getBytes(ISO_8859_1));
    }

    @Test
    void refusesOtherEncodingsAndFormats() {
        for (String text : List.of("{}", "1", "'a'", "word", "# a\n[]")) {
            for (Charset charset : List.of(UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)) {
                assertRefused(Kind.MALFORMED, "UTF-16 with a byte-order mark", text.getBytes(charset));
            }
        }
        assertRefused(Kind.MALFORMED, "UTF-8", "\uFEFF{}".getBytes(UTF_32LE));
        assertRefused(Kind.MALFORMED, "UTF-8", "\uFEFF{}".getBytes(UTF_32BE));
        assertRefused(Kind.UNSUPPORTED, "byte 0x8B", HexFormat.of().parseHex("1f8b0800"));
        assertRefused(Kind.MALFORMED, "U+0000", HexFormat.of().parseHex("0a000000"));
    }

    @Test
    void refusesBrokenCharacters() {
        assertRefused(Kind.TRUNCATED, "UTF-8", Arrays.copyOf("'€'".getBytes(UTF_8), 3));
        assertRefused(Kind.TRUNCATED, "UTF-16LE", Arrays.copyOf("\uFEFF{} ".getBytes(UTF_16LE), 7));
        assertRefused(Kind.MALFORMED, "surrogate", HexFormat.of().parseHex("feff0027dc000027"));
    }
}
