package dev.tagwalk.internal.anvil;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A region's coordinates, as its files are named. */
public record RegionName(int x, int z) {
    public static final String EXTENSION = ".mca";
    public static final String OVERFLOW_FLAGS = ".oversized.nbt";

    private static final Pattern NAME = Pattern.compile("r\\.(-?\\d{1,8})\\.(-?\\d{1,8})\\..+");

    public static RegionName ofChunk(int chunkX, int chunkZ) {
        return new RegionName(chunkX >> 5, chunkZ >> 5);
    }

    public static @Nullable RegionName parse(Path file) {
        Matcher matcher = NAME.matcher(String.valueOf(file.getFileName()));
        if (!matcher.matches()) {
            return null;
        }
        RegionName name = new RegionName(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
        return name.isInRange() ? name : null;
    }

    public boolean isInRange() {
        return x << 5 >> 5 == x && z << 5 >> 5 == z;
    }

    /** Returns the name of the region's own file. */
    public String fileName() {
        return with(EXTENSION);
    }

    /** Returns the name of the file in which old versions of Paper note the chunks that they split in two. */
    public String overflowFlagsName() {
        return with(OVERFLOW_FLAGS);
    }

    /** Returns the name of the file that holds a chunk which is too large for the region. */
    public String externalName(int slot) {
        return externalName(chunkX(slot), chunkZ(slot));
    }

    public static String externalName(int chunkX, int chunkZ) {
        return "c." + chunkX + "." + chunkZ + ".mcc";
    }

    public String with(String suffix) {
        return "r." + x + "." + z + suffix;
    }

    public int chunkX(int slot) {
        return x << 5 | (slot & 31);
    }

    public int chunkZ(int slot) {
        return z << 5 | slot >> 5;
    }
}
