package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.internal.anvil.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Copies and compares regions as whole files, each with the files of its external chunks. */
public final class RegionFiles {

    private RegionFiles() {}

    /** Returns a region's file in any folder. */
    public static Path in(Path folder, RegionAddress region) {
        return folder.resolve(region.name().fileName());
    }

    /** Returns the names of a region's external files in a folder. */
    public static List<String> externalNames(RegionAddress region, Path folder) {
        List<String> names = new ArrayList<>();
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            if (Files.exists(folder.resolve(region.name().externalName(slot)))) {
                names.add(region.name().externalName(slot));
            }
        }
        return names;
    }

    /**
     * Makes one folder hold the same files of a region as another, durably. The region's own file changes in one step,
     * after its new external files are there and before its old ones go.
     */
    public static void mirror(RegionAddress region, Path from, Path to) throws IOException {
        List<String> external = externalNames(region, from);
        for (String name : external) {
            mirror(from.resolve(name), to.resolve(name));
        }
        mirror(in(from, region), in(to, region));
        for (String name : externalNames(region, to)) {
            if (!external.contains(name)) {
                Files.delete(to.resolve(name));
            }
        }
    }

    /** Copies a file atomically and durably, or deletes the target if there is no source. */
    public static void mirror(Path source, Path target) throws IOException {
        if (Files.notExists(source)) {
            Files.deleteIfExists(target);
        } else {
            NbtOutput.createFolders(WorldPaths.parent(target));
            NbtOutput.replace(target, out -> Files.copy(source, out));
        }
    }

    public static void delete(RegionAddress region, Path folder) throws IOException {
        for (Path file : files(region, folder)) {
            Files.deleteIfExists(file);
        }
    }

    private static List<Path> files(RegionAddress region, Path folder) {
        List<Path> files = new ArrayList<>(List.of(in(folder, region)));
        externalNames(region, folder).forEach(name -> files.add(folder.resolve(name)));
        return files;
    }

    /** Deletes what a kill has left of atomic writes. The caller holds the world's lock. */
    public static void deleteTemporaryFiles(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, RegionFiles::isTemporary)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
        }
    }

    public static boolean isTemporary(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(".tagwalk-") && name.endsWith(".tmp");
    }

    public static long checksum(RegionAddress region, Path folder) throws IOException {
        return checksum(files(region, folder));
    }

    /** Returns a checksum of the bytes of some files, and of which of them exist. */
    public static long checksum(List<Path> files) throws IOException {
        CRC32C checksum = new CRC32C();
        for (Path file : files) {
            if (Files.exists(file)) {
                checksum.update(1);
                Files.copy(file, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
            }
        }
        return checksum.getValue();
    }

    /** Writes a region file with no chunks into a folder. */
    public static void createEmpty(RegionAddress region, Path folder) throws IOException {
        NbtOutput.replace(in(folder, region), out -> out.write(new byte[Header.SIZE]));
    }

    /** Returns whether two folders hold the same files of a region, which may be none. */
    public static boolean same(RegionAddress region, Path one, Path other) throws IOException {
        List<String> external = externalNames(region, one);
        boolean same = same(in(one, region), in(other, region)) && external.equals(externalNames(region, other));
        for (String name : external) {
            same = same && same(one.resolve(name), other.resolve(name));
        }
        return same;
    }

    /** Returns whether two files have the same bytes, or are both missing. */
    public static boolean same(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.mismatch(one, other) < 0
                : Files.notExists(one) && Files.notExists(other);
    }
}
