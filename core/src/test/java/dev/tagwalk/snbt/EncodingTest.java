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
            for (String mark : MARKS) {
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
            for (int padding = 8180; padding < 8196; padding++) {
                byte[] bytes = (" ".repeat(padding) + "'\r\n🏹\r\r\n\r'").getBytes(charset);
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
    void namesOtherFormats() {
        for (String mark : MARKS) {
            assertRefused(Kind.UNSUPPORTED, "UTF-32", (mark + "{}").getBytes(UTF_32LE));
            assertRefused(Kind.UNSUPPORTED, "UTF-32", (mark + "{}").getBytes(UTF_32BE));
        }
        assertRefused(Kind.UNSUPPORTED, "gzip", HexFormat.of().parseHex("1f8b0800"));
        assertRefused(Kind.UNSUPPORTED, "binary NBT", HexFormat.of().parseHex("0a000000"));
        assertRefused(Kind.UNSUPPORTED, "binary NBT", HexFormat.of().parseHex("0a00016100"));
    }

    @Test
    void refusesBrokenCharacters() {
        assertRefused(Kind.TRUNCATED, "UTF-8", Arrays.copyOf("'€'".getBytes(UTF_8), 3));
        assertRefused(Kind.TRUNCATED, "UTF-16LE", Arrays.copyOf("{} ".getBytes(UTF_16LE), 5));
        assertRefused(Kind.MALFORMED, "surrogate", HexFormat.of().parseHex("0027dc000027"));
    }
}
