package dev.tagwalk.internal.layout;

import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/**
 * Works with file names that the locale cannot encode. A {@link Path} keeps their bytes, but its string has U+FFFD in
 * their place, and cannot be turned back into the path. Its URI has the bytes, as percent escapes.
 */
final class FileNames {
    private static final char UNSPELLABLE = '\uFFFD';

    private FileNames() {}

    /** Returns a path's last name, read as UTF-8 or else with percent escapes. Different names give different text. */
    static String of(Path path) {
        if (isSpellable(path)) {
            return String.valueOf(path.getFileName());
        }
        URI uri = URI.create(uriOf(path));
        String decoded = lastName(uri.getPath());
        return decoded.indexOf(UNSPELLABLE) < 0 ? decoded : lastName(uri.getRawPath());
    }

    /** Returns the sibling whose name is that of a path followed by some ASCII letters or underscores. */
    static Path withSuffix(Path path, String suffix) {
        return isSpellable(path)
                ? path.resolveSibling(path.getFileName() + suffix)
                : path.resolveSibling(Path.of(URI.create(uriOf(path) + suffix)).getFileName());
    }

    private static boolean isSpellable(Path path) {
        return String.valueOf(path.getFileName()).indexOf(UNSPELLABLE) < 0
                || !path.getFileSystem().equals(FileSystems.getDefault());
    }

    private static String uriOf(Path path) {
        String uri = path.toUri().toString();
        return uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri;
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
