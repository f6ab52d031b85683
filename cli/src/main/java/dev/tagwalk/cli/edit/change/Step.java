package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.region.RegionWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One part of a {@link Plan}: all that happens to one file. It holds positions, and no chunks. */
public sealed interface Step {
    /**
     * Produces a step's new bytes. It is called once, on the command's thread, before anything in the world changes. So
     * it may read the world, and if it throws, the world stays as it was.
     */
    interface Content<T> {
        void writeTo(T target) throws IOException;
    }

    /** Returns the file in the world that changes. */
    Path file();

    /**
     * Changes some chunks of a region, whose header must be readable. The others keep their bytes and timestamps.
     *
     * @param removed the slots to clear
     * @param replaced the slots that {@code content} saves, whether or not they hold a chunk now
     * @param shrink whether to cut the file down to its chunks afterwards
     */
    record ChangeChunks(
            RegionAddress region, BitSet removed, BitSet replaced, Content<RegionWriter> content, boolean shrink)
            implements Step {
        public static ChangeChunks removing(RegionAddress region, BitSet slots, boolean shrink) {
            return new ChangeChunks(region, slots, new BitSet(), _ -> {}, shrink);
        }

        public static ChangeChunks replacing(RegionAddress region, BitSet slots, Content<RegionWriter> content) {
            return new ChangeChunks(region, new BitSet(), slots, content, false);
        }

        /** Makes some slots the same as in another folder's file, given the slots that hold a chunk there. */
        public static ChangeChunks copying(RegionAddress region, BitSet slots, BitSet present, Path source) {
            BitSet removed = (BitSet) slots.clone();
            removed.andNot(present);
            BitSet replaced = (BitSet) slots.clone();
            replaced.and(present);
            Content<RegionWriter> content = writer -> {
                try (RegionContents from = new RegionContents(region, source)) {
                    for (int slot : replaced.stream().toArray()) {
                        writer.putRaw(from.requireRaw(slot));
                    }
                }
            };
            return new ChangeChunks(region, removed, replaced, content, false);
        }

        BitSet changed() {
            BitSet changed = (BitSet) removed.clone();
            changed.or(replaced);
            return changed;
        }

        @Override
        public Path file() {
            return region.file();
        }
    }

    /**
     * Replaces, creates or removes a region's file in one step, with its external chunks.
     *
     * @param content is given a folder, and writes the region's files into it; if it writes none, the region is removed
     */
    record ReplaceRegion(RegionAddress region, Content<Path> content) implements Step {
        public static ReplaceRegion removing(RegionAddress region) {
            return new ReplaceRegion(region, _ -> {});
        }

        /** Takes the region's files from another folder, byte for byte. */
        public static ReplaceRegion copying(RegionAddress region, Path source) {
            return new ReplaceRegion(region, folder -> RegionFiles.mirror(region, source, folder));
        }

        @Override
        public Path file() {
            return region.file();
        }
    }

    /**
     * Replaces or creates a file of the world that is no region, such as {@code level.dat}.
     *
     * @param content null to remove the file
     */
    record ReplaceFile(Path file, @Nullable Content<OutputStream> content) implements Step {}
}
