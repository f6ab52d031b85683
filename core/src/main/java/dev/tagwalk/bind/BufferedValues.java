package dev.tagwalk.bind;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.Tag;
import java.util.List;
import java.util.function.Function;

/** The slow paths for values that must be passed over twice. They copy the values into a temporary buffer. */
final class BufferedValues {
    /** The real reader or writer applies the caller's limits. */
    static final Limits UNLIMITED = Limits.DEFAULT.withMaxDepth(Integer.MAX_VALUE);

    private BufferedValues() {}

    /** Copies the next value of a reader that cannot rewind, and calls {@code read} with a cursor on the copy. */
    static <T> T read(NbtReader in, Function<NbtCursor, T> read) {
        Tag value = Tag.read(in);
        try {
            NbtWriter buffer = new NbtWriter(Dialect.JAVA_NETWORK, UNLIMITED);
            value.write(buffer);
            return read.apply(new NbtCursor(Dialect.JAVA_NETWORK, UNLIMITED).wrap(buffer.toByteArray()));
        } catch (NbtException e) {
            throw CodecErrors.relocate(in.mismatch(e.expected(), e.found()), "", e);
        }
    }

    /**
     * Writes a list whose codec cannot tell the types of the elements in advance. It encodes each element once into a
     * buffer, finds their common type there, and then copies them to {@code out}.
     */
    static <T> void writeList(List<T> values, Codec<T> element, NbtWriter out) {
        NbtWriter buffer = new NbtWriter(Dialect.JAVA_NETWORK, UNLIMITED);
        for (int index = 0; index < values.size(); index++) {
            try {
                element.write(values.get(index), buffer);
            } catch (NbtException e) {
                throw CodecErrors.relocate(out.mismatch(e.expected(), e.found()), "[" + index + "]", e);
            }
        }
        NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK, UNLIMITED);
        cursor.wrap(buffer.array(), 0, (int) buffer.size());
        TagType common = TagType.END;
        for (; cursor.hasNext(); cursor.skip()) {
            common = common == TagType.END || common == cursor.peek() ? cursor.peek() : TagType.COMPOUND;
        }

        out.beginList(common, values.size());
        cursor.wrap(buffer.array(), 0, (int) buffer.size());
        while (cursor.hasNext()) {
            if (common == TagType.COMPOUND && (cursor.peek() != common || ListElements.isWrapper(cursor))) {
                cursor.accept(out.beginCompound().name(""));
                out.endCompound();
            } else {
                cursor.accept(out);
            }
        }
        out.endList();
    }
}
