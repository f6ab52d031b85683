package dev.tagwalk.minestom;

import dev.tagwalk.internal.versions.NeedsUpgradeException;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.stream.NbtException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something in a stored chunk that the server's copy lacks, and that saving over it would therefore destroy.
 *
 * @param chunkX the chunk's x, in chunks
 * @param chunkZ the chunk's z, in chunks
 * @param kind what sort of thing it is
 * @param detail which thing it is, as each kind describes; it may hold any text from the file
 */
public record Loss(int chunkX, int chunkZ, Kind kind, String detail) {
    static final String UPGRADE = "Run the game's server with --forceUpgrade on a copy of the world.";
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    /** The kinds of loss. With the first two the chunk usually cannot be read. With the others it loads. */
    public enum Kind {
        /**
         * The chunk is damaged. The detail says what was expected, what was found and where. If the damage costs only a
         * part, such as one section's biomes, the chunk loads without that part, and the detail says so.
         */
        CORRUPT,
        /**
         * The chunk may be sound, but is too large or in a form that is not loaded, such as the numbered blocks from
         * before 1.13. The detail says which.
         */
        UNSUPPORTED,
        /**
         * Minestom has no such block, so the fallback stands in; or the block has no such property or value, so that
         * property is left at its default. The detail is the stored state, such as {@code mod:pipe[open=true]}.
         */
        UNKNOWN_BLOCK,
        /** No such biome is registered, so the fallback stands in. The detail is its name or, before 1.18, number. */
        UNKNOWN_BIOME,
        /** Blocks or block entities lie above or below the instance's dimension. The detail names their section. */
        OUTSIDE_HEIGHT,
        /**
         * The chunk names another position, which is the detail. It loads where it is stored, as in the game. Its file
         * may have been renamed, or this may be the only copy left of the chunk that it names.
         */
        MISPLACED,
        /**
         * The chunk has the layout from before 1.18. A save would convert its blocks, biomes, light and block entities,
         * but not its entities, ticks or structures. The detail names its data version.
         */
        OLDER_LAYOUT,
        /** A later version of the game than Minestom's wrote the chunk. The detail names its data version. */
        NEWER_VERSION
    }

    static Loss ofUnreadable(int x, int z, NbtException error) {
        boolean undamaged = error.kind() == NbtException.Kind.UNSUPPORTED || error.kind() == NbtException.Kind.LIMIT;
        String reason = error instanceof CorruptChunkException corrupt ? corrupt.reason() : error.getMessage();
        return new Loss(x, z, undamaged ? Kind.UNSUPPORTED : Kind.CORRUPT, String.valueOf(reason));
    }

    /** Returns one line that is safe to log. */
    @Override
    public String toString() {
        return "chunk " + chunkX + ", " + chunkZ + ": " + describe();
    }

    String describe() {
        String what = switch (kind) {
            case CORRUPT -> "corrupt: ";
            case UNSUPPORTED -> "unsupported: ";
            case UNKNOWN_BLOCK -> "unknown block ";
            case UNKNOWN_BIOME -> "unknown biome ";
            case OUTSIDE_HEIGHT -> "blocks outside the dimension's height, in ";
            case MISPLACED -> "the data of ";
            case OLDER_LAYOUT -> "the layout from before 1.18, with ";
            case NEWER_VERSION -> "from a later game than Minestom's, with ";
        };
        return what + printable(detail);
    }

    /** Escapes the characters of a file's text that could forge a line in a log, or control a terminal. */
    static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> escape(found.group().codePointAt(0)));
    }

    /** Returns whether players see less than is stored. The other kinds matter only to a save. */
    boolean changesWhatLoads() {
        return kind != Kind.OLDER_LAYOUT && kind != Kind.NEWER_VERSION;
    }

    /** Returns a sentence that says how to get the data back without destroying any. The error is the reader's. */
    String remedy(@Nullable NbtException error) {
        return switch (kind) {
            case CORRUPT -> "Restore the chunk from a backup.";
            case UNSUPPORTED ->
                NeedsUpgradeException.isCauseOf(error)
                        ? UPGRADE
                        : "Open a copy of the world with the program that wrote it, and save it in the game's own format.";
            case UNKNOWN_BLOCK -> "Replace the block in a copy of the world, with the game or mod that placed it.";
            case UNKNOWN_BIOME -> "Register the biome before its chunks are loaded.";
            case OUTSIDE_HEIGHT -> "Give the instance a dimension type with the world's bottom and height.";
            case MISPLACED -> "Give the region file its original name, or restore it from a backup.";
            case OLDER_LAYOUT -> UPGRADE;
            case NEWER_VERSION -> "Update Minestom to the game version that wrote the world.";
        };
    }

    private static String escape(int character) {
        return Matcher.quoteReplacement(
                (Character.isSupplementaryCodePoint(character) ? "\\U%08X" : "\\u%04X").formatted(character));
    }
}
