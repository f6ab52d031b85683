package dev.tagwalk.stream;

import static dev.tagwalk.stream.CursorTest.at;
import static dev.tagwalk.stream.Documents.hex;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StringViewTest {
    private static byte[] root(String payload) {
        byte[] text = hex(payload);
        return ByteBuffer.allocate(5 + text.length)
                .put(hex("080000"))
                .putShort((short) text.length)
                .put(text)
                .array();
    }

    private static byte[] write(Dialect dialect, CharSequence text) {
        return new NbtWriter(dialect).writeString(text).toByteArray();
    }

    @ParameterizedTest
    @EnumSource
    void borrowsAsciiFromSlicesAndCopiesTheRest(InputKind kind) {
        NbtCursor cursor = at(kind, "['minecraft:stone','café','" + "x".repeat(20_000) + "']");
        cursor.beginList();
        StringView ascii = cursor.nextString().keep();
        StringView accented = cursor.nextString().keep();
        assertEquals(!kind.isStream(), cursor.nextString().isBorrowed());
        cursor.wrap(new ByteArrayInputStream(root("41".repeat(9000)))).skip();
        assertEquals(!kind.isStream(), ascii.isBorrowed());
        assertFalse(accented.isBorrowed());
        assertEquals("minecraft:stone", ascii.toString());
        assertEquals(StringView.of("café"), accented);
        assertEquals("minecraft:stone".hashCode(), ascii.hashCode());
        assertThrows(IndexOutOfBoundsException.class, () -> ascii.charAt(15));
    }

    @Test
    void aKeptViewIsTheCallersMemory() {
        MemorySegment segment = Arena.ofAuto().allocateFrom(ValueLayout.JAVA_BYTE, root("636174"));
        StringView kept = new NbtCursor().wrap(segment).nextString().keep();
        segment.set(ValueLayout.JAVA_BYTE, 5, (byte) 'b');
        assertEquals("bat", kept.toString());
    }

    @ParameterizedTest
    @EnumSource
    void aNameLastsWhileItsValueIsRead(InputKind kind) {
        NbtCursor cursor = at(kind, "'" + "x".repeat(60_000) + "'");
        StringView name = cursor.name();
        assertEquals(60_000, cursor.nextString().length());
        assertEquals("v", name.keep().toString());
    }

    @Property(tries = 300, seed = "4")
    void agreesWithTheJdkOnAnyChars(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] chars = IntStream.range(0, random.nextInt(30))
                .map(i -> random.nextInt(1 << random.nextInt(17)))
                .toArray();
        String text = new String(chars, 0, chars.length);
        ByteArrayOutputStream jdk = new ByteArrayOutputStream();
        jdk.writeBytes(hex("080000"));
        new DataOutputStream(jdk).writeUTF(text);
        StringView view = new NbtCursor().wrap(jdk.toByteArray()).nextString();
        assertEquals(text, view.toString());
        assertTrue(view.isCanonical());
        assertArrayEquals(jdk.toByteArray(), write(Dialect.JAVA, text));
    }

    @ParameterizedTest
    @CsvSource({
        "c080, 0, true",
        "eda0bcedbfb9, 1f3f9, true",
        "eda0bc, d83c, true",
        "00, 0, false",
        "c181, 41, false",
        "e08181, 41, false",
        "f09f8fb9, 1f3f9, false"
    })
    void readsOddFormsAndWritesThemBack(String payload, String point, boolean canonical) {
        StringView view = new NbtCursor().wrap(root(payload)).nextString().keep();
        assertEquals(Character.toString(Integer.parseInt(point, 16)), view.toString());
        assertEquals(canonical, view.isCanonical());
        assertArrayEquals(root(payload), write(Dialect.JAVA, view));
    }

    @ParameterizedTest
    @ValueSource(strings = {"80", "c3", "c341", "e282", "ff", "f8888080", "f4908080", "f0808080"})
    void checksTextOnlyWhenItIsDecoded(String payload) {
        NbtCursor cursor = new NbtCursor();
        cursor.wrap(root("41" + payload)).skip();
        StringView view = cursor.wrap(root("41" + payload)).nextString();
        NbtException error = assertThrows(NbtException.class, view::toString);
        assertEquals(Kind.MALFORMED, error.kind());
        assertEquals(6, error.offset());
    }

    @Property(tries = 2000, seed = "5")
    void bedrockKeepsAnyBytes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] choices = hex("00 41 80 9f a0 bf c0 c3 e0 e2 ed f0 f4 ff");
        byte[] bytes = hex("080000 0600 000000000000");
        for (int i = 5; i < bytes.length; i++) {
            bytes[i] = choices[random.nextInt(choices.length)];
        }
        String text = new NbtCursor(Dialect.BEDROCK).wrap(bytes).nextString().toString();
        assertArrayEquals(bytes, write(Dialect.BEDROCK, text));
        String jdk = new String(bytes, 5, 6, StandardCharsets.UTF_8);
        assertEquals(jdk.indexOf('\uFFFD') < 0, jdk.equals(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\uD83C", "a\uDC41", "\uDCC3\uDCA9"})
    void bedrockRefusesSurrogatesThatWouldNotReadBack(String text) {
        assertEquals(
                "text that UTF-8 can hold",
                assertThrows(NbtException.class, () -> write(Dialect.BEDROCK, text))
                        .expected());
    }
}
