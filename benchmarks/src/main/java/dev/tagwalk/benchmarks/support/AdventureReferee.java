package dev.tagwalk.benchmarks.support;

import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.NumberBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import org.cloudburstmc.nbt.NbtMap;

/** Computes the expected answers from adventure-nbt's trees, so that they do not depend on Tagwalk's reader. */
public final class AdventureReferee {
    private AdventureReferee() {}

    /** Returns the compound that holds a chunk's fields, which before 1.18 is not the root. */
    public static CompoundBinaryTag level(CompoundBinaryTag chunk) {
        return chunk.get("Level") instanceof CompoundBinaryTag level ? level : chunk;
    }

    /** Converts any library's tree, or plain NBT, so that it can be compared. */
    public static CompoundBinaryTag tree(Object document) throws IOException {
        return switch (document) {
            case CompoundBinaryTag tree -> tree;
            case byte[] bytes -> Peers.adventure(Peers.input(bytes));
            case NbtMap map -> {
                var bytes = new ByteArrayOutputStream();
                Peers.write(map, new DataOutputStream(bytes));
                yield tree(bytes.toByteArray());
            }
            case Tag tag -> {
                var writer = new NbtWriter();
                tag.write(writer);
                yield tree(writer.toByteArray());
            }
            default -> throw new AssertionError("expected a document, found " + document.getClass());
        };
    }

    /** Returns how many bytes a document takes. */
    public static long size(byte[] document) throws IOException {
        var rest = new ByteArrayInputStream(document);
        Peers.cloudburst(new DataInputStream(rest));
        return (long) document.length - rest.available();
    }

    /** Returns the sum that a {@link SummingVisitor} must reach for this tag. */
    public static long visitorSum(BinaryTag tag) {
        return switch (tag) {
            case CompoundBinaryTag compound ->
                1
                        + compound.stream()
                                .mapToLong(entry -> entry.getKey().length() + visitorSum(entry.getValue()))
                                .sum();
            case ListBinaryTag list ->
                list.size()
                        + list.stream().mapToLong(AdventureReferee::visitorSum).sum();
            case StringBinaryTag string -> string.value().length();
            case ByteArrayBinaryTag array -> array.size();
            case IntArrayBinaryTag array -> array.size();
            case LongArrayBinaryTag array -> array.size();
            case FloatBinaryTag number -> Double.doubleToRawLongBits(number.value());
            case DoubleBinaryTag number -> Double.doubleToRawLongBits(number.value());
            case NumberBinaryTag number -> number.longValue();
            default -> throw new AssertionError("expected a value, found " + tag);
        };
    }
}
