package dev.tagwalk.bind;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.util.Map;

/**
 * Helpers for codecs of compounds. Errors are returned for the caller to throw. Any thread may call these methods, with
 * a reader or writer of its own.
 */
public final class Fields {
    private Fields() {}

    /** Returns the error for a missing field. Call it at the end of the compound, or just after closing it. */
    public static NbtException missing(NbtReader in, String key) {
        return in.mismatch("the field " + CodecErrors.quote(key), "none");
    }

    /** Returns the error for the next entry, which gives a field for the second time. */
    public static NbtException duplicate(NbtReader in) {
        return in.mismatch("each field once", "a duplicate " + CodecErrors.quote(in.name()));
    }

    /** Returns the error for the next entry, whose name is not among {@code keys}. */
    public static NbtException unknown(NbtReader in, Names keys) {
        return in.mismatch(CodecErrors.oneOf(keys), "the unknown field " + CodecErrors.quote(in.name()));
    }

    /** Returns the error for the value just read, which the constructor of the named type has refused. */
    public static NbtException invalid(NbtReader in, String typeName, IllegalArgumentException cause) {
        String reason = cause.getMessage() == null ? "" : ": " + cause.getMessage();
        return CodecErrors.causedBy(in.mismatch("a valid " + typeName, "one that it refuses" + reason), cause);
    }

    /**
     * Reads a string and returns its index in {@code names}, without decoding it.
     *
     * @throws NbtException if it is not there
     */
    public static int readOneOf(NbtReader in, Names names) {
        StringView text = in.nextString();
        int index = names.indexOf(text);
        if (index < 0) {
            throw in.mismatch(CodecErrors.oneOf(names), CodecErrors.quote(text));
        }
        return index;
    }

    /**
     * Writes a string that {@link #readOneOf} will take.
     *
     * @throws NbtException if it is not in {@code names}
     */
    public static void writeOneOf(String text, Names names, NbtWriter out) {
        if (names.indexOf(text) < 0) {
            throw out.mismatch(CodecErrors.oneOf(names), CodecErrors.quote(text));
        }
        out.writeString(text);
    }

    /**
     * Reads the next entry into {@code rest}.
     *
     * @throws NbtException if its name is there already
     */
    public static void readRest(NbtReader in, CompoundTag rest) {
        String key = in.name().toString();
        if (rest.containsKey(key)) {
            throw duplicate(in);
        }
        rest.put(key, Tag.read(in));
    }

    /**
     * Writes entries into the open compound.
     *
     * @throws NbtException if one has a name in {@code keys}, those of the compound's other fields
     */
    public static void writeRest(Map<String, Tag> rest, Names keys, NbtWriter out) {
        for (Map.Entry<String, Tag> entry : rest.entrySet()) {
            out.name(entry.getKey());
            if (keys.indexOf(entry.getKey()) >= 0) {
                throw out.mismatch("only unknown fields among the collected ones", CodecErrors.quote(entry.getKey()));
            }
            entry.getValue().write(out);
        }
    }
}
