package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/** The Java types that are stored as one number or string. */
enum ScalarType {
    BOOLEAN(TagType.BYTE),
    BYTE(TagType.BYTE),
    SHORT(TagType.SHORT),
    INT(TagType.INT),
    LONG(TagType.LONG),
    FLOAT(TagType.FLOAT),
    DOUBLE(TagType.DOUBLE),
    CHAR(TagType.STRING),
    STRING(TagType.STRING),
    STRING_VIEW(TagType.STRING);

    final TagType type;

    ScalarType(TagType type) {
        this.type = type;
    }

    static char readChar(NbtReader in) {
        TagType type = in.peek();
        if (type.isInteger()) {
            long code = in.nextLong();
            if (code < 0 || code > Character.MAX_VALUE) {
                throw in.mismatch("a character", "the number " + code);
            }
            return (char) code;
        }
        if (type != TagType.STRING) {
            throw in.mismatch("a character", type.describe());
        }
        StringView text = in.nextString();
        if (text.length() != 1) {
            throw in.mismatch("a character", CodecErrors.quote(text));
        }
        return text.charAt(0);
    }
}
