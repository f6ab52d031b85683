package dev.tagwalk.cli.console;

import dev.tagwalk.internal.text.ControlCharacters;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Locale;

/** Numbers and names as people read them, the same in every locale. */
public final class Formats {
    private Formats() {}

    /**
     * Returns text, such as a file's name or a string in it, that stays on one line and that a terminal will not obey.
     */
    public static String printable(String text) {
        return ControlCharacters.escapeForTerminal(text);
    }

    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a constant as flags and JSON spell it, such as {@code java-network}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a size such as "812 B" or "3.4 MiB". */
    public static String bytes(long bytes) {
        int unit = (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(bytes, 1))) / 10;
        return unit == 0
                ? bytes + " B"
                : String.format(
                        Locale.ROOT, "%.1f %ciB", (double) bytes / (1L << (10 * unit)), "KMGTPE".charAt(unit - 1));
    }

    /** Returns a part of a total as a percentage. */
    public static String share(long part, long total) {
        double percent = 100.0 * part / Math.max(total, 1);
        return part > 0 && percent < 0.01 ? "<0.01%" : String.format(Locale.ROOT, "%.2f%%", percent);
    }

    /** Returns a path as it can be typed. One inside a zip archive starts with the archive: {@code a.zip/level.dat}. */
    public static String path(Path path) {
        if (path.getFileSystem().equals(FileSystems.getDefault())) {
            return path.toString();
        }
        Path inside = path.toAbsolutePath();
        return path.getFileSystem() + (inside.getNameCount() == 0 ? "" : inside.toString());
    }
}
