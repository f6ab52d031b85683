package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The world that a plan is made for. */
public final class TargetWorld {

    /** Stands for the world's folder in the {@linkplain #nameOf names} that undo folders store. */
    private static final Path STAND_IN = Path.of("world");

    /** The dimensions that Bukkit keeps in folders beside the world, after the one in the world's own. */
    private static final List<String> PARTS = List.of(DimensionIds.OVERWORLD, DimensionIds.NETHER, DimensionIds.END);

    public final Path folder;
    public final World layout;

    /** All of the world's dimensions by id, whatever {@code --dimension} says. */
    public final Map<String, Dimension> dimensions = new LinkedHashMap<>();

    /** The {@code .mca} files, existing or not, of the regions whose chunks are or may be in another format. */
    private final Set<Path> inOtherFormats = new HashSet<>();

    /** Fails unless the path is the top folder of a world. */
    public TargetWorld(Path folder) throws IOException {
        this.folder = folder;
        if (Files.isRegularFile(folder)) {
            throw Failure.of(folder, "expected a world's folder, found a file; a zipped world must be unpacked first");
        }
        layout = World.at(folder);
        if (!WorldLayout.hasLevel(folder)) {
            Path parent = folder.toRealPath().getParent();
            Path outer = parent != null && WorldLayout.hasLevel(parent) ? parent : WorldLayout.around(parent);
            if (outer != null) {
                throw Failure.of(folder, "this is part of a world; give " + outer + ", and --dimension if need be");
            }
            if (layout.dimensions().isEmpty()) {
                throw RegionScan.of(folder).files().isEmpty()
                        ? WorldPaths.noRegions(folder)
                        : Failure.of(
                                folder, "expected a world's folder, found a folder of regions; give the one around it");
            }
        }
        for (Dimension dimension : WorldPaths.dimensions(layout, folder)) {
            dimensions.put(dimension.id(), dimension);
        }
    }

    /** Lists the regions, and takes note of those whose chunks are or may be in another format. */
    public WorldSelection select(List<String> wanted) {
        WorldSelection selection = new WorldSelection(List.of(folder), wanted, false);
        for (SelectedRegion region : selection.regions) {
            RegionAddress address = addressOf(region);
            if (address != null && !address.file().equals(region.file())) {
                inOtherFormats.add(address.file());
            }
        }
        for (Finding warning : selection.warnings) {
            for (Dimension dimension : dimensions.values()) {
                for (RegionKind kind : RegionKind.values()) {
                    RegionAddress address = RegionAddress.of(dimension, kind, warning.file());
                    if (address != null
                            && address.folder().equals(warning.file().getParent())) {
                        inOtherFormats.add(address.file());
                    }
                }
            }
        }
        return selection;
    }

    /** Returns the region that a file is named for, or null if it is not one of the world's regions. */
    public @Nullable RegionAddress addressOf(SelectedRegion region) {
        Dimension dimension = dimensions.get(region.dimension());
        RegionKind kind = region.kind();
        return dimension == null || kind == null ? null : RegionAddress.of(dimension, kind, region.file());
    }

    /** Returns whether {@link #select} found another file for a region, so that its {@code .mca} must be left alone. */
    public boolean isInOtherFormat(RegionAddress region) {
        return inOtherFormats.contains(region.file());
    }

    /** As {@link #select}, for a caller that needs no list. The world may have no region at all. */
    public void findOtherFormats() throws IOException {
        if (!regions().isEmpty()) {
            var _ = select(List.of());
        }
    }

    /** Returns every region that has a file in any format, in {@linkplain RegionAddress#ORDER order}. */
    public Set<RegionAddress> regions() throws IOException {
        return RegionAddress.listAll(dimensions.values());
    }

    /** Opens a region whose chunks may be changed. Throws an {@link NbtException} for one whose chunks cannot be. */
    public RegionContents openToChange(RegionAddress region) throws IOException {
        RegionContents contents = new RegionContents(region);
        try {
            requireAnvil(region);
            if (contents.headerDamage != null) {
                throw contents.headerDamage;
            }
            return contents;
        } catch (NbtException e) {
            contents.close();
            throw e;
        }
    }

    /**
     * Returns the folders that may hold a dimension's settings: its own, those above it, and last the world's. Bukkit
     * gives each dimension a world of its own beside the main one.
     */
    public List<Path> foldersOf(Dimension dimension) {
        Path top = folder.toAbsolutePath().normalize();
        List<Path> folders = new ArrayList<>();
        Path above = dimension.folder().toAbsolutePath().normalize();
        for (; above != null && !top.startsWith(above); above = above.getParent()) {
            folders.add(above);
        }
        folders.add(top);
        return folders;
    }

    /** Throws an {@link NbtException} if a region {@linkplain #isInOtherFormat is in another format}. */
    public void requireAnvil(RegionAddress region) {
        if (isInOtherFormat(region) || region.hasOverflowFlags()) {
            String found = "the region wholly or partly in another format";
            throw new NbtException(NbtException.Kind.UNSUPPORTED, "only .mca files", found, "", -1);
        }
    }

    /**
     * Returns a name for one of the world's files that stays the same if the world is moved or renamed, such as {@code
     * world/level.dat}, or {@code world_the_end/level.dat} for Bukkit's folder beside it.
     */
    public String nameOf(Path file) throws IOException {
        Path absolute = file.toAbsolutePath().normalize();
        for (Path root : List.of(folder.toAbsolutePath().normalize(), folder.toRealPath())) {
            for (String part : PARTS) {
                Path top = folderOf(root, part);
                if (absolute.startsWith(top)) {
                    return folderOf(STAND_IN, part) + "/"
                            + top.relativize(absolute).toString().replace(File.separatorChar, '/');
                }
            }
        }
        throw Failure.of(file, "expected a file of " + folder + ", found one outside it");
    }

    /** Returns the file that has a {@linkplain #nameOf name}. */
    public Path fileNamed(String name) throws IOException {
        for (String part : PARTS) {
            String start = folderOf(STAND_IN, part) + "/";
            if (name.startsWith(start)) {
                Path top = folderOf(folder.toAbsolutePath().normalize(), part);
                top = Files.exists(top) ? top : folderOf(folder.toRealPath(), part);
                Path file = top.resolve(name.substring(start.length())).normalize();
                if (file.startsWith(top)) {
                    return file;
                }
            }
        }
        throw Failure.of(name, "expected the name of a file in the world, found one outside it");
    }

    private static Path folderOf(Path world, String part) {
        return part.equals(DimensionIds.OVERWORLD) ? world : DimensionIds.bukkitWorld(world, part);
    }
}
