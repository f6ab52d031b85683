package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;
import java.util.List;
import java.util.Random;

/** Seeded trees. */
public final class RandomTags {
    private static final String[] KEYS = {"a", "b", "c", "id", "a b", "minecraft:x", "é\"", "long_key_name_0123456789"};
    private static final String[] TEXTS = {"", "a", "minecraft:stone", "é€", "nul\0", "\uD83C\uDFF9", "\"'\\\n"};

    private final Random random;
    private final boolean odd;

    /** Odd trees also hold what other libraries change or refuse: mixed lists, empty keys, NaNs, typed empty lists. */
    public RandomTags(long seed, boolean odd) {
        random = new Random(seed);
        this.odd = odd;
    }

    public String key() {
        return odd && random.nextInt(6) == 0 ? "" : KEYS[random.nextInt(KEYS.length)];
    }

    public CompoundTag compound(int depth) {
        CompoundTag compound = new CompoundTag();
        for (int i = random.nextInt(7); i > 0; i--) {
            compound.put(key(), any(depth - 1));
        }
        return compound;
    }

    public Tag any(int depth) {
        return of(type(depth), depth);
    }

    private TagType type(int depth) {
        if (depth > 0 && random.nextBoolean()) {
            return random.nextBoolean() ? TagType.LIST : TagType.COMPOUND;
        }
        TagType type = List.of(TagType.values()).get(1 + random.nextInt(12));
        return type == TagType.LIST || type == TagType.COMPOUND ? TagType.INT : type;
    }

    private Tag of(TagType type, int depth) {
        long bits = random.nextBoolean() ? random.nextInt(2) : random.nextLong();
        int length = random.nextInt(4);
        return switch (type) {
            case BYTE -> new ByteTag((byte) bits);
            case SHORT -> new ShortTag((short) bits);
            case INT -> new IntTag((int) bits);
            case LONG -> new LongTag(bits);
            case FLOAT -> new FloatTag(odd ? Float.intBitsToFloat((int) bits) : (int) bits / 8f);
            case DOUBLE -> new DoubleTag(odd ? Double.longBitsToDouble(bits) : (int) bits / 8d);
            case STRING -> new StringTag(TEXTS[random.nextInt(TEXTS.length)]);
            case BYTE_ARRAY -> {
                byte[] bytes = new byte[length];
                random.nextBytes(bytes);
                yield new ByteArrayTag(bytes);
            }
            case INT_ARRAY -> new IntArrayTag(random.ints(length).toArray());
            case LONG_ARRAY -> new LongArrayTag(random.longs(length).toArray());
            case LIST -> list(random.nextInt(5), depth);
            case COMPOUND, END -> compound(depth);
        };
    }

    private ListTag list(int size, int depth) {
        TagType type = type(depth - 1);
        boolean mixed = odd && random.nextInt(3) == 0;
        ListTag list = odd ? new ListTag(type) : new ListTag();
        for (int i = 0; i < size; i++) {
            list.add(mixed ? any(depth - 1) : of(type, depth - 1));
        }
        return list;
    }
}
