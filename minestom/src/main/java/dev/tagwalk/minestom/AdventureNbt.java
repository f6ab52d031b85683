package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes adventure-nbt's tags, as a whole document or as one value inside another. The results equal those of
 * adventure-nbt's own {@code BinaryTagIO}. It needs adventure-nbt, but not Minestom.
 *
 * <p>The tags that it returns borrow nothing. Any thread may call it, with a reader or writer of its own.
 */
public final class AdventureNbt {

    /** A call takes this while it reads. One that finds none makes its own. */
    private static final AtomicReference<@Nullable AdventureTagReader> IDLE = new AtomicReference<>();

    private AdventureNbt() {}

    /**
     * Reads the next value. A document that says "absent" is an {@code EndBinaryTag}. A mixed list keeps its wrappers
     * until {@link ListBinaryTag#unwrapHeterogeneity()}.
     *
     * @throws NbtException if the data is bad, or passes a cursor's {@link dev.tagwalk.stream.Limits}
     */
    public static BinaryTag read(NbtReader reader) {
        AdventureTagReader builder = Objects.requireNonNullElseGet(IDLE.getAndSet(null), AdventureTagReader::new);
        BinaryTag tag = builder.read(reader);
        IDLE.setRelease(builder);
        return tag;
    }

    /**
     * Reads the next value, which must be a compound.
     *
     * @throws NbtException if it is not, or as {@link #read} does
     */
    public static CompoundBinaryTag readCompound(NbtReader reader) {
        AdventureTagReader.requireCompound(reader);
        return (CompoundBinaryTag) read(reader);
    }

    /**
     * Writes a tag as the writer's next value. The elements of a mixed list are wrapped, and an {@code EndBinaryTag} is
     * a document that says "absent".
     *
     * @throws NbtException if the writer refuses it, as it does a string that is too long or an End tag in a compound
     */
    public static void write(BinaryTag tag, NbtWriter writer) {
        new AdventureTagWriter(writer).write(tag, 0);
    }
}
