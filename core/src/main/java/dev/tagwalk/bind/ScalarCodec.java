package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;

/** A codec of one number or string. {@code T} must be the Java type that matches the {@link ScalarType}. */
record ScalarCodec<T>(ScalarType scalar) implements Codec<T> {
    @Override
    @SuppressWarnings("unchecked") // Codecs pairs each scalar with its type.
    public T read(NbtReader in) {
        Object value = switch (scalar) {
            case BOOLEAN -> in.nextBoolean();
            case BYTE -> in.nextByte();
            case SHORT -> in.nextShort();
            case INT -> in.nextInt();
            case LONG -> in.nextLong();
            case FLOAT -> in.nextFloat();
            case DOUBLE -> in.nextDouble();
            case CHAR -> ScalarType.readChar(in);
            case STRING -> in.nextString().toString();
            case STRING_VIEW -> in.nextString().keep();
        };
        return (T) value;
    }

    @Override
    public void write(T value, NbtWriter out) {
        switch (scalar) {
            case BOOLEAN -> out.writeBoolean((Boolean) value);
            case BYTE -> out.writeByte((Byte) value);
            case SHORT -> out.writeShort((Short) value);
            case INT -> out.writeInt((Integer) value);
            case LONG -> out.writeLong((Long) value);
            case FLOAT -> out.writeFloat((Float) value);
            case DOUBLE -> out.writeDouble((Double) value);
            case CHAR -> out.writeString(value.toString());
            case STRING, STRING_VIEW -> out.writeString((CharSequence) value);
        }
    }

    @Override
    public TagType typeOf(T value) {
        return scalar.type;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == scalar.type;
    }
}
