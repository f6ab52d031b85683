package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.PeerWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;

/**
 * Makes documents that differ from one as players or items differ: the same keys and texts, with other numbers and with
 * lists in another order. Given one small document again and again, the CPU learns every branch, which no server's does.
 */
final class Variations {
    private static final int COUNT = 32;

    private Variations() {}

    /** The first is the document itself. The result is the same in every run. */
    static List<byte[]> of(byte[] nbt) {
        return IoSupplier.get(() -> {
            CompoundBinaryTag original = AdventureReferee.tree(nbt);
            Random random = new Random(1);
            PeerWriter writer = new PeerWriter();
            List<byte[]> documents = new ArrayList<>(List.of(nbt));
            while (documents.size() < COUNT) {
                documents.add(writer.writeCustom((CompoundBinaryTag) vary(original, random)));
            }
            return documents;
        });
    }

    private static BinaryTag vary(BinaryTag tag, Random random) {
        double factor = random.nextDouble(0.5, 1.5);
        return switch (tag) {
            case ShortBinaryTag number -> ShortBinaryTag.shortBinaryTag((short) Math.round(number.value() * factor));
            case IntBinaryTag number -> IntBinaryTag.intBinaryTag((int) Math.round(number.value() * factor));
            case LongBinaryTag number -> LongBinaryTag.longBinaryTag(Math.round((double) number.value() * factor));
            // Whole values, such as full health, stay as they are.
            case FloatBinaryTag number
            when number.value() % 1 != 0 -> FloatBinaryTag.floatBinaryTag((float) (number.value() * factor));
            case DoubleBinaryTag number
            when number.value() % 1 != 0 -> DoubleBinaryTag.doubleBinaryTag(number.value() * factor);
            case ListBinaryTag list
            when !list.isEmpty() -> {
                List<BinaryTag> elements = new ArrayList<>();
                list.forEach(element -> elements.add(vary(element, random)));
                Collections.shuffle(elements, random);
                yield ListBinaryTag.from(elements);
            }
            case CompoundBinaryTag compound -> {
                CompoundBinaryTag.Builder varied = CompoundBinaryTag.builder();
                for (Map.Entry<String, ? extends BinaryTag> entry : compound) {
                    varied.put(entry.getKey(), vary(entry.getValue(), random));
                }
                yield varied.build();
            }
            default -> tag;
        };
    }
}
