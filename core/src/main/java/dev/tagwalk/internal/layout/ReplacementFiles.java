package dev.tagwalk.internal.layout;

import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.io.FileClock;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of one folder that hold a region in place of its {@code .mca}. Known formats are looked up by name.
 * An unknown extension shows only in a listing, which is kept until the folder changes. Safe for many threads.
 */
public final class ReplacementFiles {
    /** A folder with more files is listed at most once a second, however often it changes. */
    private static final int LARGE_FOLDER = 1000;

    private static final long RELIST_NANOS = 1_000_000_000;

    private final Path folder;
    private final FileClock clock;
    private Map<RegionName, Path> unknownFiles = Map.of();
    private int listedFiles;
    private long listedVersion = FileClock.UNSETTLED;
    private long listedAt;

    public ReplacementFiles(Path folder) {
        this.folder = folder;
        clock = new FileClock(folder);
    }

    /** Returns the file that holds a region in a format that is not read, or null if there is none. */
    public @Nullable Path find(RegionName name) throws IOException {
        Path replacement = UnsupportedFormats.replacement(folder, name);
        if (replacement != null || Files.exists(folder.resolve(name.fileName()))) {
            return replacement;
        }
        Path mcRegion = folder.resolve(name.with(".mcr"));
        return Files.exists(mcRegion) ? mcRegion : unknownFile(name);
    }

    private synchronized @Nullable Path unknownFile(RegionName name) throws IOException {
        boolean mayList = listedFiles <= LARGE_FOLDER || System.nanoTime() - listedAt > RELIST_NANOS;
        if (mayList && !clock.isUnchangedSince(listedVersion)) {
            list();
        }
        return unknownFiles.get(name);
    }

    private void list() throws IOException {
        long version = clock.version();
        Map<RegionName, Path> found = new HashMap<>();
        int count = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                count++;
                RegionName region = UnsupportedFormats.hasUnknownExtension(file) ? RegionName.parse(file) : null;
                if (region != null) {
                    found.put(region, file);
                }
            }
        } catch (NoSuchFileException | AccessDeniedException e) {
            // The folder does not exist yet, or may not be listed.
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        unknownFiles = found;
        listedFiles = count;
        listedVersion = version;
        listedAt = System.nanoTime();
    }
}
