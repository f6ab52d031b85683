package dev.tagwalk.bind;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;

/** A codec of primitive arrays. {@code A} must be the array type that matches the {@link ScalarType}. */
record PrimitiveArrayCodec<A>(ScalarType scalar) implements Codec<A> {
    @Override
    @SuppressWarnings("unchecked") // Codecs pairs each scalar with its type of array.
    public A read(NbtReader in) {
        TagType type = in.peek();
        if (type != TagType.LIST && !type.isArray()) {
            throw in.mismatch(
                    storedType() == TagType.LIST ? "a list" : storedType().describe(), type.describe());
        }
        if (type == TagType.LIST || type != storedType()) {
            return (A) readElements(ArrayAsListReader.of(in));
        }
        ArrayView view = in.nextArray();
        Object array = switch (type) {
            case BYTE_ARRAY -> view.toByteArray();
            case INT_ARRAY -> view.toIntArray();
            default -> view.toLongArray();
        };
        return (A) array;
    }

    private Object readElements(NbtReader list) {
        int size = list.beginList();
        int capacity = Math.min(size, ListCodec.MAX_INITIAL_CAPACITY);
        Object array = create(capacity);
        for (int index = 0; index < size; index++) {
            if (index == capacity) {
                capacity = (int) Math.min(size, 2L * capacity);
                Object grown = create(capacity);
                System.arraycopy(array, 0, grown, 0, index);
                array = grown;
            }
            if (list.peek() == TagType.COMPOUND) {
                readWrapped(list, array, index);
            } else {
                readInto(list, array, index);
            }
        }
        list.endList();
        return array;
    }

    /** Reads an element stored as {@code {"":value}}. Any other compound is an error, so it need not look ahead. */
    private void readWrapped(NbtReader list, Object array, int index) {
        list.beginCompound();
        boolean wrapper = list.hasNext() && list.name().isEmpty();
        if (wrapper) {
            readInto(list, array, index);
            wrapper = !list.hasNext();
        }
        list.endCompound();
        if (!wrapper) {
            throw list.mismatch(scalar.type.describe(), TagType.COMPOUND.describe());
        }
    }

    private Object create(int length) {
        return switch (scalar) {
            case BOOLEAN -> new boolean[length];
            case BYTE -> new byte[length];
            case SHORT -> new short[length];
            case INT -> new int[length];
            case LONG -> new long[length];
            case FLOAT -> new float[length];
            case DOUBLE -> new double[length];
            default -> new char[length];
        };
    }

    private void readInto(NbtReader in, Object array, int index) {
        switch (scalar) {
            case BOOLEAN -> ((boolean[]) array)[index] = in.nextBoolean();
            case BYTE -> ((byte[]) array)[index] = in.nextByte();
            case SHORT -> ((short[]) array)[index] = in.nextShort();
            case INT -> ((int[]) array)[index] = in.nextInt();
            case LONG -> ((long[]) array)[index] = in.nextLong();
            case FLOAT -> ((float[]) array)[index] = in.nextFloat();
            case DOUBLE -> ((double[]) array)[index] = in.nextDouble();
            default -> ((char[]) array)[index] = ScalarType.readChar(in);
        }
    }

    @Override
    public void write(A array, NbtWriter out) {
        switch (scalar) {
            case BYTE -> out.writeByteArray((byte[]) array);
            case INT -> out.writeIntArray((int[]) array);
            case LONG -> out.writeLongArray((long[]) array);
            default -> writeList(array, out);
        }
    }

    private void writeList(A array, NbtWriter out) {
        int length = switch (scalar) {
            case BOOLEAN -> ((boolean[]) array).length;
            case SHORT -> ((short[]) array).length;
            case FLOAT -> ((float[]) array).length;
            case DOUBLE -> ((double[]) array).length;
            default -> ((char[]) array).length;
        };
        out.beginList(length == 0 ? TagType.END : scalar.type, length);
        for (int index = 0; index < length; index++) {
            switch (scalar) {
                case BOOLEAN -> out.writeBoolean(((boolean[]) array)[index]);
                case SHORT -> out.writeShort(((short[]) array)[index]);
                case FLOAT -> out.writeFloat(((float[]) array)[index]);
                case DOUBLE -> out.writeDouble(((double[]) array)[index]);
                default -> out.writeString(String.valueOf(((char[]) array)[index]));
            }
        }
        out.endList();
    }

    private TagType storedType() {
        return switch (scalar) {
            case BYTE -> TagType.BYTE_ARRAY;
            case INT -> TagType.INT_ARRAY;
            case LONG -> TagType.LONG_ARRAY;
            default -> TagType.LIST;
        };
    }

    @Override
    public TagType typeOf(A value) {
        return storedType();
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == storedType() && (elementType == TagType.END || elementType == scalar.type);
    }
}
