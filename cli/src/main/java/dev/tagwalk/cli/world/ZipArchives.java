package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.RegionScan;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;

/**
 * Turns a path that names a zip archive, or leads into one as {@code backup.zip/world/level.dat} does, into a path of
 * the JDK's zip file system. The library reads such paths in place, and {@link Formats#path} spells them for people.
 */
public final class ZipArchives {
    /** Deep enough for {@code backup/home/minecraft/server/world}. */
    private static final int MAX_DEPTH = 6;

    private static final byte[] MAGIC = {'P', 'K', 3, 4};

    private ZipArchives() {}

    public static boolean isInArchive(Path path) {
        return !path.getFileSystem().equals(FileSystems.getDefault());
    }

    /**
     * Returns the path inside an archive, or the path itself if it leads into none. An archive alone stands for the one
     * world in it. It stays open until the command ends. An archive in another format, such as tar, is refused.
     */
    public static Path resolve(Path path, Console console) {
        Path archive = path;
        while (archive != null && !Files.exists(archive)) {
            archive = archive.getParent();
        }
        try {
            if (archive == null || isInArchive(archive) || !isArchive(archive)) {
                return path;
            }
            Path inside = open(archive, console).getPath("/");
            if (archive.equals(path)) {
                return findWorld(inside);
            }
            for (Path name : path.subpath(archive.getNameCount(), path.getNameCount())) {
                inside = inside.resolve(name.toString());
            }
            return inside.normalize();
        } catch (IOException | UncheckedIOException e) {
            throw Failure.of(path, e);
        }
    }

    /** A damaged region could start with the same bytes, and reading /dev/stdin may use up its first bytes. */
    private static boolean isArchive(Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!Files.isRegularFile(file)
                || name.endsWith(RegionName.EXTENSION)
                || name.equals("/dev/stdin")
                || name.startsWith("/dev/fd/")
                || !Files.isReadable(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(OtherArchives.START);
            if (Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC)) {
                return true;
            }
            OtherArchives.refuse(file, start);
            return false;
        }
    }

    private static FileSystem open(Path archive, Console console) throws IOException {
        Path clean = ZipDirectory.withCleanNames(archive);
        FileSystem opened;
        try {
            opened = FileSystems.newFileSystem(clean, Map.of("accessMode", "readOnly"));
        } catch (ZipException | ProviderNotFoundException e) {
            try {
                // Windows writes names in its own code page, and most other tools write UTF-8.
                opened = FileSystems.newFileSystem(clean, Map.of("accessMode", "readOnly", "encoding", "IBM437"));
            } catch (ZipException | ProviderNotFoundException _) {
                throw Failure.of(
                        archive,
                        "this zip archive cannot be opened (" + Failure.reason(e)
                                + "); if an unzip tool can unpack it, give the folder instead");
            }
        }
        console.closeAtEnd(opened);
        return opened;
    }

    /** Returns the archive's one world, at whatever depth, or else the folder that may hold loose regions. */
    private static Path findWorld(Path root) throws IOException {
        List<Path> level = List.of(root);
        List<Path> worlds = new ArrayList<>();
        Path firstWithRegions = null;
        for (int depth = 0; depth <= MAX_DEPTH && !level.isEmpty(); depth++) {
            List<Path> below = new ArrayList<>();
            for (Path folder : level) {
                if (WorldLayout.mayBeWorld(folder)) {
                    worlds.add(folder);
                } else {
                    below.addAll(WorldLayout.subfolders(folder));
                }
            }
            // An archive of one folder stands for that folder, which may hold loose regions.
            if (level.size() == 1
                    && firstWithRegions == null
                    && (below.size() != 1 || !RegionScan.of(level).files().isEmpty())) {
                firstWithRegions = level.getFirst();
            }
            level = below;
        }
        if (!worlds.isEmpty()) {
            return theOnly(WorldLayout.withoutParts(worlds), root);
        }
        return firstWithRegions == null ? root : firstWithRegions;
    }

    private static Path theOnly(List<Path> worlds, Path root) {
        if (worlds.size() > 1) {
            List<String> names = worlds.stream().map(Formats::path).toList();
            throw Failure.usage(Formats.path(root) + " holds " + worlds.size() + " worlds; name one of "
                    + String.join(", ", names));
        }
        return worlds.getFirst();
    }
}
