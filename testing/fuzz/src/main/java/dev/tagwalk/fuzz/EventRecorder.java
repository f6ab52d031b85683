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

/** Records every value and error that one way of reading sees, so that two ways can be compared. */
final class EventRecorder implements NbtVisitor {
    private static final int RANDOM_MULTIPLIER = 0x2C9277B5;

    final StringBuilder events = new StringBuilder();
    final List<String> rootNames = new ArrayList<>();
    /** The offset after each complete document. */
    final List<Long> ends = new ArrayList<>();
    /** The errors of strings that do not decode, after which reading goes on. */
    final List<String> badText = new ArrayList<>();

    @Nullable
    NbtException error;

    /** The state of a small random generator that picks each step. While it is 0, every step is {@code CONTINUE}. */
    private int randomState;

    /** Reads each document of the cursor in the given way, up to the first error. */
    static EventRecorder of(NbtCursor cursor, BiConsumer<NbtCursor, EventRecorder> way) {
        EventRecorder recorder = new EventRecorder();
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
    EventRecorder skippingAtRandom(int seed) {
        randomState = randomState == 0 ? seed | 1 : randomState;
        return this;
    }

    String failure() {
        return error == null ? "no error" : error.kind() + " " + error.getMessage();
    }

    private Step addEvent(char kind, Object value) {
        events.append(kind).append(value).append(' ');
        randomState *= RANDOM_MULTIPLIER;
        return switch (randomState >>> 28) {
            case 1, 2, 3 -> Step.SKIP;
            case 4 -> Step.STOP;
            default -> Step.CONTINUE;
        };
    }

    private String decode(StringView view) {
        try {
            String text = view.toString();
            FuzzTarget.require("a view's characters are its string's", view.contentEquals(text));
            FuzzTarget.require("a kept view is the same text", view.keep().contentEquals(text));
            return text.length() + ":" + text;
        } catch (NbtException e) {
            badText.add(String.valueOf(e.getMessage()));
            return "?";
        }
    }

    @Override
    public Step visitRoot(StringView name) {
        rootNames.add(decode(name));
        return addEvent('^', "");
    }

    @Override
    public Step visitAbsent() {
        return addEvent('0', "");
    }

    @Override
    public Step visitCompound() {
        return addEvent('{', "");
    }

    @Override
    public Step visitName(StringView name) {
        return addEvent('=', decode(name));
    }

    @Override
    public Step visitCompoundEnd() {
        return addEvent('}', "");
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return addEvent('[', elementType + "*" + size);
    }

    @Override
    public Step visitListEnd() {
        return addEvent(']', "");
    }

    @Override
    public Step visitByte(byte value) {
        return addEvent('b', value);
    }

    @Override
    public Step visitShort(short value) {
        return addEvent('s', value);
    }

    @Override
    public Step visitInt(int value) {
        return addEvent('i', value);
    }

    @Override
    public Step visitLong(long value) {
        return addEvent('l', value);
    }

    @Override
    public Step visitFloat(float value) {
        return addEvent('f', Float.floatToRawIntBits(value));
    }

    @Override
    public Step visitDouble(double value) {
        return addEvent('d', Double.doubleToRawLongBits(value));
    }

    @Override
    public Step visitString(StringView value) {
        return addEvent('"', decode(value));
    }

    @Override
    public Step visitArray(ArrayView value) {
        return switch (value.type()) {
            case BYTE_ARRAY -> addEvent('B', Arrays.toString(value.toByteArray()));
            case INT_ARRAY -> addEvent('I', Arrays.toString(value.toIntArray()));
            default -> addEvent('L', Arrays.toString(value.toLongArray()));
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
