package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.tag.TagHandler;
import org.jspecify.annotations.Nullable;

/**
 * A three-way merge of a compound. The <em>base</em> is the tags that the server was given, and <em>live</em> is those
 * that it has now. Entries that differ between the two are written from the live tags. All others are copied from the
 * <em>stored</em> compound, byte for byte and in order.
 *
 * <p>Minestom's tag handler cannot hold an empty name, and drops empty compounds at its first change. Such entries are
 * called <em>hidden</em> here. If the live tags lack one, the server did not remove it, so it is kept.
 */
final class TagMerge {
    private TagMerge() {}

    /**
     * Merges the entries that are left at the cursor into the writer's open compound, and closes neither.
     *
     * @param fromHandler whether {@code live} has been through a tag handler
     */
    static void writeEntries(
            NbtCursor stored, CompoundBinaryTag base, CompoundBinaryTag live, boolean fromHandler, NbtWriter writer) {
        Set<String> done = new HashSet<>();
        while (stored.hasNext()) {
            String name = stored.name().toString();
            done.add(name);
            if (isUnchanged(name, base, live, fromHandler)) {
                stored.accept(writer.name(stored.name()));
            } else if (isRemoved(stored, name, base, live)) {
                stored.skip();
            } else {
                writeValue(stored, name, base, live, fromHandler, writer.name(stored.name()));
            }
        }
        for (Map.Entry<String, ? extends BinaryTag> entry : live) {
            // What is in the base but no longer stored was removed by someone else.
            if (!done.contains(entry.getKey()) && !entry.getValue().equals(base.get(entry.getKey()))) {
                AdventureNbt.write(entry.getValue(), writer.name(entry.getKey()));
            }
        }
    }

    /** Sets and removes the root tags in which a chunk differs from the stored one, but for those that are skipped. */
    static void writeChanges(
            @Nullable DecodedChunk chunk, CompoundBinaryTag live, Predicate<String> skipped, ChunkWriter out) {
        CompoundBinaryTag base = chunk == null ? CompoundBinaryTag.empty() : chunk.tags;
        for (Map.Entry<String, ? extends BinaryTag> entry : live) {
            if (base.get(entry.getKey()) == null && !skipped.test(entry.getKey())) {
                AdventureNbt.write(entry.getValue(), out.setTag(entry.getKey()));
            }
        }
        for (NbtCursor stored = chunk == null ? null : chunk.view.tags(); stored != null && stored.hasNext(); ) {
            String name = stored.name().toString();
            if (skipped.test(name) || isUnchanged(name, base, live, true)) {
                stored.skip();
            } else if (isRemoved(stored, name, base, live)) {
                out.removeTag(stored.name());
                stored.skip();
            } else {
                writeValue(stored, name, base, live, true, out.setTag(stored.name()));
            }
        }
    }

    private static boolean isUnchanged(
            String name, CompoundBinaryTag base, CompoundBinaryTag live, boolean fromHandler) {
        BinaryTag before = base.get(name);
        BinaryTag now = live.get(name);
        return Objects.equals(before, now) || (now == null && fromHandler && before != null && isHidden(name, before));
    }

    private static boolean isRemoved(NbtCursor stored, String name, CompoundBinaryTag base, CompoundBinaryTag live) {
        return live.get(name) == null && !hasOtherEntries(stored, base.get(name));
    }

    /** Writes the new value of the entry at the cursor, and passes that entry. */
    private static void writeValue(
            NbtCursor stored,
            String name,
            CompoundBinaryTag base,
            CompoundBinaryTag live,
            boolean fromHandler,
            NbtWriter writer) {
        BinaryTag now = live.get(name);
        if (now == null || (now instanceof CompoundBinaryTag && stored.peek() == TagType.COMPOUND)) {
            stored.beginCompound();
            writeEntries(stored, base.getCompound(name), live.getCompound(name), fromHandler, writer.beginCompound());
            stored.endCompound();
            writer.endCompound();
        } else {
            AdventureNbt.write(now, writer);
            stored.skip();
        }
    }

    /**
     * Returns whether the next value is a compound that differs from what the server was given. Removing it must then
     * keep the entries that the server never saw.
     */
    private static boolean hasOtherEntries(NbtCursor stored, @Nullable BinaryTag given) {
        if (stored.peek() != TagType.COMPOUND) {
            return false;
        }
        stored.mark();
        CompoundBinaryTag all = AdventureNbt.readCompound(stored);
        stored.rewind();
        stored.unmark();
        return !all.equals(given);
    }

    /**
     * Returns a handler's current tags. Its own {@code asCompound()} can miss changes inside the compounds that it was
     * loaded with. That of a copy has those changes, but lacks the hidden entries. So this combines the two.
     */
    static CompoundBinaryTag current(TagHandler handler) {
        return withHidden(handler.copy().asCompound(), handler.asCompound());
    }

    private static CompoundBinaryTag withHidden(CompoundBinaryTag fresh, CompoundBinaryTag stale) {
        Map<String, BinaryTag> restored = new HashMap<>();
        for (Map.Entry<String, ? extends BinaryTag> entry : stale) {
            BinaryTag now = fresh.get(entry.getKey());
            if (now == null && isHidden(entry.getKey(), entry.getValue())) {
                restored.put(entry.getKey(), entry.getValue());
            } else if (now instanceof CompoundBinaryTag inner && entry.getValue() instanceof CompoundBinaryTag old) {
                restored.put(entry.getKey(), withHidden(inner, old));
            }
        }
        return restored.isEmpty() ? fresh : fresh.put(restored);
    }

    /** Returns the tags without the empty names that would make a tag handler throw. */
    static CompoundBinaryTag forHandler(CompoundBinaryTag tags) {
        if (!hasEmptyName(tags)) {
            return tags;
        }
        CompoundBinaryTag.Builder kept = CompoundBinaryTag.builder();
        for (Map.Entry<String, ? extends BinaryTag> entry : tags) {
            BinaryTag value = entry.getValue();
            if (!entry.getKey().isEmpty()) {
                kept.put(entry.getKey(), value instanceof CompoundBinaryTag inner ? forHandler(inner) : value);
            }
        }
        return kept.build();
    }

    private static boolean hasEmptyName(CompoundBinaryTag tags) {
        for (Map.Entry<String, ? extends BinaryTag> entry : tags) {
            if (entry.getKey().isEmpty() || (entry.getValue() instanceof CompoundBinaryTag in && hasEmptyName(in))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isHidden(String name, BinaryTag tag) {
        if (name.isEmpty()) {
            return true;
        }
        if (!(tag instanceof CompoundBinaryTag compound)) {
            return false;
        }
        for (Map.Entry<String, ? extends BinaryTag> entry : compound) {
            if (!isHidden(entry.getKey(), entry.getValue())) {
                return false;
            }
        }
        return true;
    }
}
