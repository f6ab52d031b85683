package dev.tagwalk.region;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Files that hold chunks in formats that Tagwalk does not read. Passing over them would make those chunks absent. */
final class Foreign {
    static final String OVERFLOW_FLAGS = ".oversized.nbt";

    private Foreign() {}

    /** Returns the error for a file whose name shows such a format, or null for any other file. */
    static @Nullable NbtException describe(Path file) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".mcr")) {
            return unsupported("the McRegion file " + name + ", which the game converts when it opens the world");
        }
        if (name.endsWith(".linear")) {
            return unsupported("the Linear file " + name + ", which must be converted to .mca first");
        }
        if (name.endsWith(OVERFLOW_FLAGS) || (name.endsWith(".nbt") && name.contains("_oversized_"))) {
            return unsupported("the old Paper overflow file " + name);
        }
        return null;
    }

    /** Returns whether a file is the McRegion original that the game left beside its conversion. */
    static boolean isSuperseded(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(".mcr") && Files.exists(file.resolveSibling(name.replaceFirst("r$", "a")));
    }

    /** Returns a file that may hold chunks which the region's {@code .mca} lacks, or null if there is none. */
    static @Nullable Path substitute(Path folder, RegionName name) {
        Path linear = folder.resolve(name.with(".linear"));
        if (Files.exists(linear)) {
            return linear;
        }
        Path old = folder.resolve(name.with(".mcr"));
        return Files.exists(old) && !isSuperseded(old) ? old : null;
    }

    /** Returns the slots whose chunks old versions of Paper split in two. */
    static BitSet overflowed(Path regionFile, RegionName name) throws IOException {
        BitSet slots = new BitSet();
        Path flagFile = regionFile.resolveSibling(name.with(OVERFLOW_FLAGS));
        if (Files.exists(flagFile)) {
            try (InputStream in = Files.newInputStream(flagFile)) {
                byte[] flags = in.readNBytes(Header.SLOTS);
                for (int slot = 0; slot < flags.length; slot++) {
                    slots.set(slot, flags[slot] != 0);
                }
            }
        }
        return slots;
    }

    static NbtException overflow(RegionName name, int x, int z) {
        return unsupported("a chunk of which part is in the old Paper overflow file "
                + name.with("_oversized_" + x + "_" + z + ".nbt") + ", as " + name.with(OVERFLOW_FLAGS) + " says");
    }

    private static NbtException unsupported(String found) {
        return new NbtException(NbtException.Kind.UNSUPPORTED, "the Anvil format (.mca)", found, "", -1);
    }
}
