package dev.tagwalk.fuzz;

import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.List;
import java.util.Random;

/** Makes small trees for seeds. */
final class SeedTrees {
    /** The kinds below this are numbers, strings and arrays. The kinds above it are compounds. */
    private static final int LIST_KIND = 10;

    private static final List<String> TEXTS =
            List.of("", "a", "b", "id", "minecraft:stone", "two \"words\"", "\0\n", "é€", Character.toString(0x1F3F9));

    private SeedTrees() {}

    /** Returns a random list or compound of at most the given depth. */
    static Tag any(Random random, int depth) {
        return ofKind(random.nextInt(LIST_KIND, LIST_KIND + 4), random, depth);
    }

    private static Tag ofKind(int kind, Random random, int depth) {
        return switch (kind) {
            case 0 -> new ByteTag((byte) random.nextInt());
            case 1 -> new ShortTag((short) random.nextInt());
            case 2 -> new IntTag(random.nextInt() >> random.nextInt(32));
            case 3 -> new LongTag(random.nextLong() >> random.nextInt(64));
            case 4 -> new FloatTag(random.nextBoolean() ? random.nextFloat() : Float.NaN);
            case 5 -> new DoubleTag(random.nextBoolean() ? random.nextGaussian() : -0.0);
            case 6 -> new StringTag(text(random));
            case 7 -> new ByteArrayTag(new byte[] {1, (byte) random.nextInt()});
            case 8 -> new IntArrayTag(random.ints(random.nextInt(3)).toArray());
            case 9 -> new LongArrayTag(random.longs(random.nextInt(3)).toArray());
            case LIST_KIND -> {
                ListTag list = new ListTag();
                int shared = random.nextInt(3) == 0 ? -1 : kind(random, depth);
                for (int i = random.nextInt(4); i > 0; i--) {
                    list.add(ofKind(shared < 0 ? kind(random, depth) : shared, random, depth - 1));
                }
                yield list;
            }
            default -> {
                CompoundTag compound = new CompoundTag();
                for (int i = random.nextInt(5); i > 0; i--) {
                    compound.put(text(random), ofKind(kind(random, depth), random, depth - 1));
                }
                yield compound;
            }
        };
    }

    private static int kind(Random random, int depth) {
        return depth > 1 && random.nextBoolean() ? random.nextInt(LIST_KIND, LIST_KIND + 2) : random.nextInt(LIST_KIND);
    }

    private static String text(Random random) {
        return TEXTS.get(random.nextInt(TEXTS.size()));
    }
}
