package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.List;

/**
 * Reads and writes sequences of a fixed length whose elements each have their own type.
 *
 * {@snippet :
 * NbtReader list = Tuples.begin(in, 2);
 * String name = Tuples.next(list, Codecs.STRING);
 * int level = Tuples.next(list, Codecs.INT);
 * list.endList();
 * }
 *
 * <p>Any thread may call these methods. The reader that {@link #begin} returns stays on the thread that called it.
 */
public final class Tuples {
    /**
     * A value to write, with its codec.
     *
     * @param codec writes the value
     * @param value the value
     * @param <T> the type of the value
     */
    public record Element<T>(Codec<T> codec, T value) {
        private void write(NbtWriter out) {
            codec.write(value, out);
        }

        private TagType type() {
            return codec.typeOf(value);
        }
    }

    /** Lets a tuple be written as any list is. */
    private static final class ElementWriter implements Codec<Element<?>> {
        @Override
        public Element<?> read(NbtReader in) {
            throw new UnsupportedOperationException("an element's codec is known only when writing");
        }

        @Override
        public void write(Element<?> element, NbtWriter out) {
            element.write(out);
        }

        @Override
        public TagType typeOf(Element<?> element) {
            return element.type();
        }
    }

    private static final Codec<List<Element<?>>> ELEMENTS = new ListCodec<>(new ElementWriter());

    private Tuples() {}

    /**
     * Opens the next list or array, and returns the reader of its elements. Close it with {@code endList()} on that
     * reader, which must not be used afterwards.
     *
     * @throws NbtException if it does not have exactly {@code size} elements; it has then been skipped
     */
    public static NbtReader begin(NbtReader in, int size) {
        TagType type = in.peek();
        if (type != TagType.LIST && !type.isArray()) {
            throw wrongSize(in, size, type.describe());
        }
        NbtReader list = ArrayAsListReader.of(in);
        int found = list.beginList();
        if (found != size) {
            list.endList();
            throw wrongSize(in, size, type.describe() + " of " + found);
        }
        return list;
    }

    private static NbtException wrongSize(NbtReader in, int size, String found) {
        return in.mismatch("a list or array of " + size, found);
    }

    /** Reads the next element of any open list, and unwraps it if it is stored as {@code {"":value}}. */
    public static <T> T next(NbtReader list, Codec<T> codec) {
        return ListElements.read(list, codec);
    }

    /** Writes a list. If the elements differ in type, they are wrapped as in the game's mixed lists. */
    public static void write(NbtWriter out, Element<?>... elements) {
        ELEMENTS.write(Arrays.asList(elements), out);
    }
}
