package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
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
import org.jspecify.annotations.Nullable;

/** One region of one kind in a dimension, whether or not its file exists. */
public record RegionAddress(Dimension dimension, RegionKind kind, int x, int z) {
    public static final int SIDE = 32;

    /** By dimension, x, z and kind. */
    public static final Comparator<RegionAddress> ORDER = Comparator.comparing(
                    (RegionAddress region) -> region.dimension.id())
            .thenComparingInt(RegionAddress::x)
            .thenComparingInt(RegionAddress::z)
            .thenComparing(RegionAddress::kind);

    /** Returns the region that a file is named for, whatever its extension, or null if its name gives none. */
    public static @Nullable RegionAddress of(Dimension dimension, RegionKind kind, Path file) {
        RegionName name = RegionName.parse(file);
        return name == null ? null : new RegionAddress(dimension, kind, name.x(), name.z());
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
        return regions.stream()
                .mapToLong(region -> WorldScan.sizeOf(region.file()))
                .sum();
    }

    public RegionName name() {
        return new RegionName(x, z);
    }

    public ChunkPosition chunk(int slot) {
        return new ChunkPosition(name().chunkX(slot), name().chunkZ(slot));
    }

    /** Returns the slots of the chunks that an area touches. */
    public BitSet slotsIn(Area area) {
        BitSet slots = new BitSet();
        for (int slot = 0; slot < Header.SLOTS && area.touchesRegion(x, z); slot++) {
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
        return folder().resolve(name().fileName());
    }

    /** Returns whether old Paper's overflow flags lie beside the file. A writer refuses the region if any is set. */
    public boolean hasOverflowFlags() {
        return Files.exists(folder().resolve(name().overflowFlagsName()));
    }

    public SelectedRegion selected() {
        return new SelectedRegion(file(), kind, dimension.id());
    }
}
