package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionScan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One region of one kind in a dimension, whether or not its file exists. */
public record RegionAddress(Dimension dimension, RegionKind kind, int x, int z) {
    public static final int SIDE = 32;
    public static final int SLOTS = SIDE * SIDE;

    /** By dimension, x, z and kind. */
    public static final Comparator<RegionAddress> ORDER = Comparator.comparing((RegionAddress region) -> region.dimension.id())
            .thenComparingInt(RegionAddress::x)
            .thenComparingInt(RegionAddress::z)
            .thenComparing(RegionAddress::kind);

    private static final Pattern NAME = Pattern.compile("r\\.(-?\\d{1,8})\\.(-?\\d{1,8})\\..+");

    /** Returns the region that a file is named for, whatever its extension, or null if its name gives none. */
    public static @Nullable RegionAddress of(Dimension dimension, RegionKind kind, Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (!name.matches()) {
            return null;
        }
        int x = Integer.parseInt(name.group(1));
        int z = Integer.parseInt(name.group(2));
        boolean inRange = Math.max(Math.abs(x), Math.abs(z)) < Integer.MAX_VALUE / SIDE;
        return inRange ? new RegionAddress(dimension, kind, x, z) : null;
    }

    /** Returns the regions that have a file in any format. */
    public static Set<RegionAddress> listAll(Collection<Dimension> dimensions) throws IOException {
        Set<RegionAddress> regions = new TreeSet<>(ORDER);
        for (Dimension dimension : dimensions) {
            for (RegionKind kind : RegionKind.values()) {
                for (Path file : RegionScan.of(dimension.regions(kind)).files()) {
                    RegionAddress region = of(dimension, kind, file);
                    if (region != null) {
                        regions.add(region);
                    }
                }
            }
        }
        return regions;
    }

    /** Returns the size of the regions' files, for a progress bar. */
    public static long sizeOf(Collection<RegionAddress> regions) {
        return regions.stream().mapToLong(region -> WorldScan.sizeOf(region.file())).sum();
    }

    public static int slot(int chunkX, int chunkZ) {
        return Math.floorMod(chunkX, SIDE) + SIDE * Math.floorMod(chunkZ, SIDE);
    }

    public static String fileName(int x, int z) {
        return "r." + x + "." + z + ".mca";
    }

    public ChunkPosition chunk(int slot) {
        return new ChunkPosition(SIDE * x + slot % SIDE, SIDE * z + slot / SIDE);
    }

    /** Returns the slots of the chunks that an area touches. */
    public BitSet slotsIn(Area area) {
        BitSet slots = new BitSet();
        for (int slot = 0; slot < SLOTS && area.touchesRegion(x, z); slot++) {
            slots.set(slot, area.touchesChunk(chunk(slot).x(), chunk(slot).z()));
        }
        return slots;
    }

    public RegionAddress withKind(RegionKind other) {
        return new RegionAddress(dimension, other, x, z);
    }

    public Path folder() {
        return dimension.regions(kind);
    }

    public Path file() {
        return folder().resolve(fileName(x, z));
    }

    /** Returns the name of the file in which a chunk is kept if it is too large for the region. */
    String externalName(int slot) {
        ChunkPosition chunk = chunk(slot);
        return "c." + chunk.x() + "." + chunk.z() + ".mcc";
    }

    /** Returns whether old Paper's overflow flags lie beside the file. A writer refuses the region if any is set. */
    public boolean hasOverflowFlags() {
        return Files.exists(folder().resolve("r." + x + "." + z + ".oversized.nbt"));
    }

    public SelectedRegion selected() {
        return new SelectedRegion(file(), kind, dimension.id());
    }
}
