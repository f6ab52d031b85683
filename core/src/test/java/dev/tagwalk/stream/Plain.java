package dev.tagwalk.stream;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.NumberBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;

/** Turns what each library reads into maps, lists and boxes, which compare by type and value. */
final class Plain {
    private Plain() {}

    static Object of(BinaryTag tag) {
        return switch (tag) {
            case CompoundBinaryTag compound -> {
                Map<String, Object> map = new HashMap<>();
                compound.forEach(entry -> map.put(entry.getKey(), of(entry.getValue())));
                yield map;
            }
            case ListBinaryTag list -> list.stream().map(Plain::of).toList();
            case NumberBinaryTag number -> number.numberValue();
            case StringBinaryTag string -> string.value();
            case ByteArrayBinaryTag array -> ByteBuffer.wrap(array.value());
            case IntArrayBinaryTag array -> IntBuffer.wrap(array.value());
            case LongArrayBinaryTag array -> LongBuffer.wrap(array.value());
            default -> throw new AssertionError(tag);
        };
    }

    static Object ofCloudburst(Object value) {
        return switch (value) {
            case Map<?, ?> compound -> {
                Map<Object, Object> map = new HashMap<>();
                compound.forEach((key, child) -> map.put(key, ofCloudburst(child)));
                yield map;
            }
            case List<?> list -> list.stream().map(Plain::ofCloudburst).toList();
            case byte[] array -> ByteBuffer.wrap(array);
            case int[] array -> IntBuffer.wrap(array);
            case long[] array -> LongBuffer.wrap(array);
            default -> value;
        };
    }

    static Object pull(NbtCursor cursor) {
        return switch (cursor.peek()) {
            case COMPOUND -> {
                Map<String, Object> map = new HashMap<>();
                cursor.beginCompound();
                while (cursor.hasNext()) {
                    map.put(cursor.name().toString(), pull(cursor));
                }
                cursor.endCompound();
                yield map;
            }
            case LIST -> {
                List<Object> list = new ArrayList<>();
                for (int left = cursor.beginList(); left > 0; left--) {
                    list.add(pull(cursor));
                }
                cursor.endList();
                yield list;
            }
            case BYTE -> cursor.nextByte();
            case SHORT -> cursor.nextShort();
            case INT -> cursor.nextInt();
            case LONG -> cursor.nextLong();
            case FLOAT -> cursor.nextFloat();
            case DOUBLE -> cursor.nextDouble();
            case STRING -> cursor.nextString().toString();
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> array(cursor.nextArray());
            case END -> {
                cursor.skip();
                yield "absent";
            }
        };
    }

    static Object push(NbtCursor cursor) {
        Builder builder = new Builder();
        cursor.accept(builder);
        return builder.root;
    }

    private static Object array(ArrayView view) {
        return switch (view.type()) {
            case BYTE_ARRAY -> ByteBuffer.wrap(view.toByteArray());
            case INT_ARRAY -> IntBuffer.wrap(view.toIntArray());
            default -> LongBuffer.wrap(view.toLongArray());
        };
    }

    private static final class Builder implements NbtVisitor {
        Object root = "absent";
        private final Deque<Object> open = new ArrayDeque<>();
        private String name;

        @SuppressWarnings("unchecked")
        private Step add(Object value) {
            switch (open.peek()) {
                case null -> root = value;
                case Map<?, ?> map -> ((Map<String, Object>) map).put(name, value);
                case Object list -> ((List<Object>) list).add(value);
            }
            if (value instanceof Map || value instanceof List) {
                open.push(value);
            }
            return Step.CONTINUE;
        }

        @Override
        public Step visitName(StringView view) {
            name = view.toString();
            return Step.CONTINUE;
        }

        @Override
        public Step visitCompound() {
            return add(new HashMap<>());
        }

        @Override
        public Step visitList(TagType elementType, int size) {
            return add(new ArrayList<>());
        }

        @Override
        public Step visitCompoundEnd() {
            open.pop();
            return Step.CONTINUE;
        }

        @Override
        public Step visitListEnd() {
            return visitCompoundEnd();
        }

        @Override
        public Step visitByte(byte value) {
            return add(value);
        }

        @Override
        public Step visitShort(short value) {
            return add(value);
        }

        @Override
        public Step visitInt(int value) {
            return add(value);
        }

        @Override
        public Step visitLong(long value) {
            return add(value);
        }

        @Override
        public Step visitFloat(float value) {
            return add(value);
        }

        @Override
        public Step visitDouble(double value) {
            return add(value);
        }

        @Override
        public Step visitString(StringView value) {
            return add(value.toString());
        }

        @Override
        public Step visitArray(ArrayView value) {
            return add(array(value));
        }
    }
}
