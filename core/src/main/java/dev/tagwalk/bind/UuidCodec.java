package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.UUID;
import java.util.regex.Pattern;

/** The codec of {@link Codecs#UUID}. */
final class UuidCodec implements Codec<UUID> {
    /** {@link UUID#fromString} alone also takes short and signed groups. */
    private static final Pattern TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    @Override
    public UUID read(NbtReader in) {
        TagType type = in.peek();
        if (type == TagType.STRING) {
            StringView text = in.nextString();
            if (!TEXT.matcher(text).matches()) {
                throw in.mismatch("a UUID", CodecErrors.quote(text));
            }
            return UUID.fromString(text.toString());
        }
        if (type != TagType.INT_ARRAY && type != TagType.LIST) {
            throw in.mismatch("a UUID", type.describe());
        }
        NbtReader ints = Tuples.begin(in, 4);
        UUID uuid = new UUID(readHalf(ints), readHalf(ints));
        ints.endList();
        return uuid;
    }

    private static long readHalf(NbtReader ints) {
        return (long) readInt(ints) << 32 | Integer.toUnsignedLong(readInt(ints));
    }

    private static int readInt(NbtReader ints) {
        return ints.peek() == TagType.COMPOUND ? ListElements.read(ints, Codecs.INT) : ints.nextInt();
    }

    @Override
    public void write(UUID value, NbtWriter out) {
        long high = value.getMostSignificantBits();
        long low = value.getLeastSignificantBits();
        out.writeIntArray(new int[] {(int) (high >> 32), (int) high, (int) (low >> 32), (int) low});
    }

    @Override
    public TagType typeOf(UUID value) {
        return TagType.INT_ARRAY;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == TagType.INT_ARRAY;
    }
}
