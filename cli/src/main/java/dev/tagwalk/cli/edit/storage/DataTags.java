package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.NbtFile;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Reads the shapes that a world's small files have in common. Another shape is an {@link NbtException}. */
public final class DataTags {

    private DataTags() {}

    /** Reads a file as the game would. */
    public static CompoundTag read(Path file) throws IOException {
        if (NbtFile.read(file, DataFile.AS_THE_GAME).root() instanceof CompoundTag root) {
            return root;
        }
        throw new NbtException(NbtException.Kind.MISMATCH, "a compound", "another root", "", -1);
    }

    /** Returns a child compound, which is empty if the key is missing. */
    public static CompoundTag compound(CompoundTag parent, String key) {
        return parent.containsKey(key) ? parent.getCompound(key) : new CompoundTag();
    }

    /** Returns a list of compounds, which is empty if the key is missing. */
    public static List<CompoundTag> compounds(CompoundTag parent, String key) {
        ListTag list = parent.containsKey(key) ? parent.getList(key) : new ListTag();
        return IntStream.range(0, list.size()).mapToObj(list::getCompound).toList();
    }

    /** Returns an id without {@code minecraft:}, underscores and capitals, in which its old and new forms agree. */
    public static String plainId(String id) {
        return id.toLowerCase(Locale.ROOT).replace("minecraft:", "").replace("_", "");
    }

    /** Returns an array or a list of so many ints. */
    public static int[] ints(CompoundTag parent, String key, int count) {
        int[] values = parent.get(key) instanceof ListTag list
                ? IntStream.range(0, list.size()).map(list::getInt).toArray()
                : parent.getIntArray(key);
        if (values.length != count) {
            throw new NbtException(NbtException.Kind.MISMATCH, count + " ints", values.length + " of them", key, -1);
        }
        return values;
    }
}
