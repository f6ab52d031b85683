package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;

/**
 * Repeats the front of a new sign under the keys from before 1.20. In a chunk of that age, the game's upgrade builds
 * {@code front_text} from those keys, and would otherwise leave the sign blank.
 */
final class OldSignKeys {
    private static final byte[] FRONT = ChunkOutput.text("front_text");

    private static final Names OLD_NAMES = Names.of("Text1", "Text2", "Text3", "Text4", "Color", "GlowingText");
    private static final int LINES = 4;
    private static final int COLOR = 4;
    private static final int GLOWING = 5;
    private static final byte[][] OLD_KEYS = new byte[GLOWING + 1][];

    static {
        Arrays.setAll(OLD_KEYS, key -> ChunkOutput.text(OLD_NAMES.get(key)));
    }

    private static final Names KEYS = Names.of("messages", "color", "has_glowing_text");
    private static final int MESSAGES = 0;
    private static final int NEW_COLOR = 1;
    private static final int NEW_GLOWING = 2;

    private final StringBuilder json = new StringBuilder();

    /** Returns whether an entry is an old key of a sign that has the new ones too. */
    static boolean isRepeat(RawCompound entity, int index) {
        return entity.cursorAt(index).select(OLD_NAMES) >= 0 && entity.find(FRONT, TagType.COMPOUND) >= 0;
    }

    /** Gives a sign the old keys if its chunk is old enough to need them, and otherwise removes them. */
    void update(RawCompound entity, int dataVersion) {
        if (entity.find(FRONT, TagType.COMPOUND) < 0) {
            return;
        }
        for (byte[] key : OLD_KEYS) {
            entity.remove(key);
        }
        if (dataVersion < DataVersions.TWO_SIDED_SIGNS) {
            add(entity.cursorAt(entity.find(FRONT)), entity);
        }
    }

    private void add(NbtCursor front, RawCompound entity) {
        front.beginCompound();
        while (front.hasNext()) {
            int key = front.select(KEYS);
            TagType type = front.peek();
            if (key == MESSAGES && type == TagType.LIST) {
                int count = Math.min(front.beginList(), LINES);
                for (int line = 0; line < count; line++) {
                    readLine(front);
                    entity.begin(TagType.STRING, OLD_KEYS[line]).putText(json);
                    entity.commit();
                }
                front.endList();
            } else if (key == NEW_COLOR && type == TagType.STRING) {
                entity.begin(TagType.STRING, OLD_KEYS[COLOR]).putText(front.nextString());
                entity.commit();
            } else if (key == NEW_GLOWING && type.isInteger()) {
                entity.putByte(OLD_KEYS[GLOWING], front.nextBoolean() ? 1 : 0);
            } else {
                front.skip();
            }
        }
    }

    /** A line in the format of 1.20 to 1.21.4 is JSON already. */
    private void readLine(NbtCursor cursor) {
        json.setLength(0);
        if (cursor.peek() != TagType.STRING) {
            appendValue(cursor);
            return;
        }
        StringView text = cursor.nextString();
        if (TagVersions.isJson(text)) {
            json.append(text);
        } else {
            appendString(text);
        }
    }

    /** Appends a text component as JSON, which the upgrade turns into tags again. A byte in one is a boolean. */
    private void appendValue(NbtCursor cursor) {
        if (cursor.beginWrapper()) {
            appendValue(cursor);
            cursor.endCompound();
            return;
        }
        switch (cursor.peek()) {
            case STRING -> appendString(cursor.nextString());
            case BYTE -> json.append(cursor.nextBoolean());
            case SHORT, INT, LONG -> json.append(cursor.nextLong());
            case FLOAT, DOUBLE -> json.append(cursor.nextDouble());
            case COMPOUND -> appendObject(cursor);
            case LIST -> appendList(cursor);
            default -> appendArray(cursor);
        }
    }

    private void appendObject(NbtCursor cursor) {
        json.append('{');
        cursor.beginCompound();
        for (String comma = ""; cursor.hasNext(); comma = ",") {
            json.append(comma);
            appendString(cursor.name());
            json.append(':');
            appendValue(cursor);
        }
        cursor.endCompound();
        json.append('}');
    }

    private void appendList(NbtCursor cursor) {
        json.append('[');
        for (int i = 0, size = cursor.beginList(); i < size; i++) {
            json.append(i == 0 ? "" : ",");
            appendValue(cursor);
        }
        cursor.endList();
        json.append(']');
    }

    private void appendArray(NbtCursor cursor) {
        ArrayView array = cursor.nextArray();
        json.append('[');
        for (int i = 0; i < array.length(); i++) {
            json.append(i == 0 ? "" : ",").append(array.get(i));
        }
        json.append(']');
    }

    private void appendString(StringView text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                json.append("\\u00").append(c >> 4).append(Character.forDigit(c & 15, 16));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        json.append('"');
    }
}
