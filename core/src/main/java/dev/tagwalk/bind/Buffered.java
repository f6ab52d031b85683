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

/** The slow paths that put values aside in order to go over them twice. */
final class Buffered {
    /** The real reader or writer applies the caller's limits. */
    private static final Limits UNLIMITED = Limits.DEFAULT.withMaxDepth(Integer.MAX_VALUE);

    private Buffered() {}

    /** Takes the next value from a reader that cannot rewind, and hands it to {@code read} on a cursor, which can. */
    static <T> T read(NbtReader in, Function<NbtCursor, T> read) {
        Tag value = Tag.read(in);
        try {
            NbtWriter aside = new NbtWriter(Dialect.JAVA_NETWORK, UNLIMITED);
            value.write(aside);
            return read.apply(new NbtCursor(Dialect.JAVA_NETWORK, UNLIMITED).wrap(aside.toByteArray()));
        } catch (NbtException e) {
            throw Errors.within(in.mismatch("", ""), "", e);
        }
    }

    /** Writes a list whose codec cannot say what its elements will look like. Each is encoded once. */
    static <T> void writeList(List<T> values, Codec<T> element, NbtWriter out) {
        NbtWriter aside = new NbtWriter(Dialect.JAVA_NETWORK, UNLIMITED);
        for (int index = 0; index < values.size(); index++) {
            try {
                element.write(values.get(index), aside);
            } catch (NbtException e) {
                throw Errors.within(out.mismatch("", ""), "[" + index + "]", e);
            }
        }
        NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK, UNLIMITED);
        cursor.wrap(aside.array(), 0, (int) aside.size());
        TagType common = TagType.END;
        for (; cursor.hasNext(); cursor.skip()) {
            common = common == TagType.END || common == cursor.peek() ? cursor.peek() : TagType.COMPOUND;
        }

        out.beginList(common, values.size());
        cursor.wrap(aside.array(), 0, (int) aside.size());
        while (cursor.hasNext()) {
            if (common == TagType.COMPOUND && (cursor.peek() != common || Wrappers.isWrapper(cursor))) {
                cursor.accept(out.beginCompound().name(""));
                out.endCompound();
            } else {
                cursor.accept(out);
            }
        }
        out.endList();
    }
}
