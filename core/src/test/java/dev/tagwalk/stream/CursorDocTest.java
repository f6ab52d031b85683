package dev.tagwalk.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.NbtException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/cursor.md and docs/writing.md. */
class CursorDocTest {
    private final byte[] bytes = Documents.snbt("{id:'minecraft:bow',count:3b,Pos:[I;4,70,-9],tag:{Damage:12s}}");

    @Test
    void pull() {
        String id = null;
        int count = 0;
        Names fields = Names.of("id", "count"); // Keep it in a constant.
        NbtCursor cursor = new NbtCursor(); // Keep one for each thread.

        cursor.wrap(bytes).beginCompound();
        while (cursor.hasNext()) {
            switch (cursor.select(fields)) {
                case 0 -> id = cursor.nextString().toString();
                case 1 -> count = cursor.nextInt();
                default -> cursor.skip();
            }
        }
        cursor.endCompound();

        assertEquals("minecraft:bow", id);
        assertEquals(3, count);
    }

    @Test
    void push() {
        NbtCursor cursor = new NbtCursor();
        class Sum implements NbtVisitor {
            long total;

            @Override
            public Step visitName(StringView name) {
                return name.contentEquals("tag") ? Step.SKIP : Step.CONTINUE;
            }

            @Override
            public Step visitLong(long value) { // Bytes, shorts and ints arrive here too.
                total += value;
                return Step.CONTINUE;
            }
        }
        Sum sum = new Sum();
        cursor.wrap(bytes).accept(sum);

        assertEquals(3, sum.total);
    }

    @Test
    void capture() {
        NbtCursor cursor = new NbtCursor().wrap(bytes);
        NbtVisitor visitor = new NbtWriter();
        RawTag later = cursor.capture(new RawTag());
        new NbtCursor().wrap(later).accept(visitor);

        assertEquals(Plain.pull(cursor.wrap(bytes)), Plain.pull(cursor.wrap(((NbtWriter) visitor).toByteArray())));
    }

    @Test
    void limits() {
        NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK, Limits.NETWORK.withMaxDepth(16));

        cursor.wrap(Documents.hex("09" + "0900000001".repeat(16) + "0000000000"));
        assertEquals(Kind.LIMIT, assertThrows(NbtException.class, cursor::skip).kind());
    }

    @Test
    void write() {
        NbtWriter writer = new NbtWriter();
        writer.beginCompound();
        writer.name("id").writeString("minecraft:bow");
        writer.name("Motion").beginList(TagType.DOUBLE, 2);
        writer.writeDouble(0.5).writeDouble(-1).endList();
        byte[] item = writer.endCompound().toByteArray();

        assertEquals(
                Map.of("id", "minecraft:bow", "Motion", List.of(0.5, -1.0)), Plain.pull(new NbtCursor().wrap(item)));
    }

    @Test
    void convert() {
        InputStream in = new ByteArrayInputStream(bytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new NbtCursor(Dialect.JAVA).wrap(in).accept(new NbtWriter(Dialect.BEDROCK).wrap(out));

        Object converted = Plain.pull(new NbtCursor(Dialect.BEDROCK).wrap(out.toByteArray()));
        assertEquals(Plain.pull(new NbtCursor().wrap(bytes)), converted);
    }
}
