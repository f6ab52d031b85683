package dev.tagwalk.region;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A region's coordinates, as its files are named. */
record RegionName(int x, int z) {
    private static final Pattern NAME = Pattern.compile("r\\.(-?\\d{1,8})\\.(-?\\d{1,8})\\..+");

    static RegionName ofChunk(int chunkX, int chunkZ) {
        return new RegionName(chunkX >> 5, chunkZ >> 5);
    }

    static @Nullable RegionName parse(Path file) {
        Matcher matcher = NAME.matcher(String.valueOf(file.getFileName()));
        if (!matcher.matches()) {
            return null;
        }
        RegionName name = new RegionName(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
        return name.isInRange() ? name : null;
    }

    boolean isInRange() {
        return x << 5 >> 5 == x && z << 5 >> 5 == z;
    }

    String with(String suffix) {
        return "r." + x + "." + z + suffix;
    }

    int chunkX(int slot) {
        return x << 5 | (slot & 31);
    }

    int chunkZ(int slot) {
        return z << 5 | slot >> 5;
    }
}
