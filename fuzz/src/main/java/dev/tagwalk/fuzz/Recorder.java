package dev.tagwalk.fuzz;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes down all that one way of reading an input sees. */
final class Recorder implements NbtVisitor {
    final StringBuilder events = new StringBuilder();
    final List<String> rootNames = new ArrayList<>();
    /** The offset after each complete document. */
    final List<Long> ends = new ArrayList<>();
    /** The errors of strings that do not decode, after which reading goes on. */
    final List<String> badText = new ArrayList<>();

    @Nullable
    NbtException error;

    private int steering;

    /** Reads each document of the cursor in the given way, up to the first error. */
    static Recorder of(NbtCursor cursor, BiConsumer<NbtCursor, Recorder> way) {
        Recorder recorder = new Recorder();
        try {
            while (cursor.hasNext()) {
                way.accept(cursor, recorder);
                recorder.ends.add(cursor.offset());
            }
        } catch (NbtException e) {
            recorder.error = e;
        }
        return recorder;
    }

    /** Makes this skip and stop now and then, in a pattern that the seed picks. */
    Recorder steered(int seed) {
        steering = steering == 0 ? seed | 1 : steering;
        return this;
    }

    String failure() {
        return error == null ? "no error" : error.kind() + " " + error.getMessage();
    }

    private Step note(char kind, Object value) {
        events.append(kind).append(value).append(' ');
        steering *= 0x2C9277B5;
        return switch (steering >>> 28) {
            case 1, 2, 3 -> Step.SKIP;
            case 4 -> Step.STOP;
            default -> Step.CONTINUE;
        };
    }

    private String decode(StringView view) {
        try {
            String text = view.toString();
            Target.require("a view's characters are its string's", view.contentEquals(text));
            Target.require("a kept view is the same text", view.keep().contentEquals(text));
            return text.length() + ":" + text;
        } catch (NbtException e) {
            badText.add(String.valueOf(e.getMessage()));
            return "?";
        }
    }

    @Override
    public Step visitRoot(StringView name) {
        rootNames.add(decode(name));
        return note('^', "");
    }

    @Override
    public Step visitAbsent() {
        return note('0', "");
    }

    @Override
    public Step visitCompound() {
        return note('{', "");
    }

    @Override
    public Step visitName(StringView name) {
        return note('=', decode(name));
    }

    @Override
    public Step visitCompoundEnd() {
        return note('}', "");
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return note('[', elementType + "*" + size);
    }

    @Override
    public Step visitListEnd() {
        return note(']', "");
    }

    @Override
    public Step visitByte(byte value) {
        return note('b', value);
    }

    @Override
    public Step visitShort(short value) {
        return note('s', value);
    }

    @Override
    public Step visitInt(int value) {
        return note('i', value);
    }

    @Override
    public Step visitLong(long value) {
        return note('l', value);
    }

    @Override
    public Step visitFloat(float value) {
        return note('f', Float.floatToRawIntBits(value));
    }

    @Override
    public Step visitDouble(double value) {
        return note('d', Double.doubleToRawLongBits(value));
    }

    @Override
    public Step visitString(StringView value) {
        return note('"', decode(value));
    }

    @Override
    public Step visitArray(ArrayView value) {
        return switch (value.type()) {
            case BYTE_ARRAY -> note('B', Arrays.toString(value.toByteArray()));
            case INT_ARRAY -> note('I', Arrays.toString(value.toIntArray()));
            default -> note('L', Arrays.toString(value.toLongArray()));
        };
    }

    /** Reads a document with the pull methods, and notes what a visit would. */
    void pullRoot(NbtCursor cursor) {
        if (cursor.peek() == TagType.END) {
            cursor.skip();
            visitAbsent();
        } else {
            visitRoot(cursor.name());
            pull(cursor);
        }
    }

    private void pull(NbtCursor cursor) {
        switch (cursor.peek()) {
            case BYTE -> visitByte(cursor.nextByte());
            case SHORT -> visitShort(cursor.nextShort());
            case INT -> visitInt(cursor.nextInt());
            case LONG -> visitLong(cursor.nextLong());
            case FLOAT -> visitFloat(cursor.nextFloat());
            case DOUBLE -> visitDouble(cursor.nextDouble());
            case STRING -> visitString(cursor.nextString());
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> visitArray(cursor.nextArray());
            case LIST -> {
                int size = cursor.beginList();
                visitList(cursor.elementType(), size);
                while (cursor.hasNext()) {
                    pull(cursor);
                }
                cursor.endList();
                visitListEnd();
            }
            case COMPOUND -> {
                cursor.beginCompound();
                visitCompound();
                while (cursor.hasNext()) {
                    visitName(cursor.name());
                    pull(cursor);
                }
                cursor.endCompound();
                visitCompoundEnd();
            }
            case END -> throw new AssertionError("hasNext() promised a value");
        }
    }
}
