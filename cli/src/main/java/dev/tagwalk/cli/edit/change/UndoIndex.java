package dev.tagwalk.cli.edit.change;

import dev.tagwalk.Nbt;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.UndoFolder.Form;
import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table of contents of an undo folder. A run writes it three times: empty, then with its entries when all that they
 * name is durable, and as finished when the world has been changed.
 */
public final class UndoIndex {
    private static final int FORMAT = 2;

    /** A region's place, whichever folder the world has for it. */
    public record Key(String dimension, RegionKind kind, int x, int z) {
        public static Key of(RegionAddress region) {
            return new Key(region.dimension().id(), region.kind(), region.x(), region.z());
        }
    }

    /**
     * What was saved of a region.
     *
     * @param slots the chunks that the run changed; none for a whole file, and in a folder of 1.1.0
     * @param checksum of the copy of what was there before; null in a folder of 1.1.0
     */
    public record Entry(Form form, BitSet slots, @Nullable Long checksum) {}

    final String job;

    /** Null in a folder of 1.1.0. */
    public final @Nullable WorldIdentity world;

    public final Map<Key, Entry> regions = new LinkedHashMap<>();

    /** The checksum of each other file as it was, by its {@linkplain TargetWorld#nameOf name}. */
    public final Map<String, Long> files = new LinkedHashMap<>();

    boolean finished;

    UndoIndex(String job, @Nullable WorldIdentity world) {
        this.job = job;
        this.world = world;
    }

    boolean isEmpty() {
        return regions.isEmpty() && files.isEmpty();
    }

    void write(UndoFolder folder) throws IOException {
        ListTag regionList = new ListTag();
        regions.forEach((key, entry) -> {
            CompoundTag tag = new CompoundTag().putString("dimension", key.dimension);
            tag.putString("kind", key.kind.name()).putInt("x", key.x).putInt("z", key.z);
            tag.putString("form", entry.form.name()).putLongArray("slots", entry.slots.toLongArray());
            regionList.add(entry.checksum == null ? tag : tag.putLong("checksum", entry.checksum));
        });
        CompoundTag fileList = new CompoundTag();
        files.forEach(fileList::putLong);
        CompoundTag root = new CompoundTag().putInt("format", FORMAT).putString("job", job);
        root.putBoolean("finished", finished).put("regions", regionList).put("files", fileList);
        Nbt.toFile(folder.index(), world == null ? root : root.put("world", world.toTag()));
    }

    /** Fails unless the folder is an undo folder, of this release or an earlier one. */
    public static UndoIndex read(UndoFolder folder) throws IOException {
        if (Files.notExists(folder.index())) {
            return listFolderWithoutIndex(folder);
        }
        try {
            CompoundTag root = DataTags.read(folder.index());
            if (root.getInt("format") != FORMAT) {
                throw Failure.of(folder.root(), "a newer Tagwalk wrote this undo folder; use that release");
            }
            return parse(root);
        } catch (NbtException | IllegalArgumentException e) {
            throw damaged(folder.index(), Failure.reason(e));
        }
    }

    public static Failure damaged(Path file, String reason) {
        return Failure.of(
                file, "the undo folder is damaged: " + reason + "; nothing was changed. Use another copy of it");
    }

    private static UndoIndex parse(CompoundTag root) {
        UndoIndex index = new UndoIndex(root.getString("job"), WorldIdentity.fromTag(root.getCompound("world")));
        index.finished = root.getBoolean("finished");
        for (CompoundTag tag : DataTags.compounds(root, "regions")) {
            RegionKind kind = RegionKind.valueOf(tag.getString("kind"));
            BitSet slots = BitSet.valueOf(tag.getLongArray("slots"));
            index.regions.put(
                    new Key(tag.getString("dimension"), kind, tag.getInt("x"), tag.getInt("z")),
                    new Entry(Form.valueOf(tag.getString("form")), slots, tag.getLong("checksum")));
        }
        CompoundTag files = root.getCompound("files");
        files.asMap().keySet().forEach(name -> index.files.put(name, files.getLong(name)));
        return index;
    }

    /** Release 1.1.0 wrote no index, and kept every region in the folders of {@link Form#CHUNKS}. */
    private static UndoIndex listFolderWithoutIndex(UndoFolder folder) throws IOException {
        if (Files.isRegularFile(folder.root())) {
            throw Failure.of(folder.root(), "expected the undo folder of an earlier run, found a file");
        }
        World contents = World.at(folder.root());
        if (!folder.exists()) {
            String found = WorldLayout.hasLevel(folder.root())
                    ? "a world; to take an area from a backup, give --bounds"
                    : "another folder";
            throw Failure.of(folder.root(), "expected the undo folder of an earlier run, found " + found);
        }
        UndoIndex index = new UndoIndex("", null);
        index.finished = true;
        for (RegionAddress region : RegionAddress.listAll(contents.dimensions())) {
            index.regions.put(Key.of(region), new Entry(Form.CHUNKS, new BitSet(), null));
        }
        return index;
    }
}
