package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.UnlistedChunk;
import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a chunk, a file or a folder.
 *
 * @param dimension null if it belongs to none, or the folders do not tell
 * @param chunk null if it is about the whole file
 * @param cause what was expected and found, for people to read
 * @param group a key that similar findings of one type share, wherever they are
 * @param nextStep what the user can safely do about it, or empty
 */
public record Finding(
        Type type,
        Path file,
        @Nullable String dimension,
        @Nullable ChunkPosition chunk,
        String cause,
        String group,
        String nextStep) {
    /** All but a warning make the command exit with 1. */
    public enum Type {
        DAMAGED,
        MISPLACED,
        OVERLAPPING,
        /** It is sound, but its header entry is zeroed. */
        UNLISTED,
        /** Only the backup has it. */
        MISSING,
        /** Tagwalk reads it, but the game does not. */
        REFUSED,
        /** The chunk loads without the blocks of a section. */
        LOST_BLOCKS,
        /** It may well be sound, and only passes a limit. */
        TOO_LARGE,
        /** It may well be sound, in a format that is not read. */
        UNSUPPORTED,
        UNREADABLE,
        WARNING
    }

    private static final Pattern NUMBER = Pattern.compile("-?\\d+");

    public Finding(
            Type type,
            Path file,
            @Nullable String dimension,
            @Nullable ChunkPosition chunk,
            String cause,
            String group) {
        this(type, file, dimension, chunk, cause, group, "");
    }

    public static Finding ofChunk(SelectedRegion region, CorruptChunkException error) {
        Type type = switch (error.problem()) {
            case DAMAGED -> Type.DAMAGED;
            case UNSUPPORTED -> Type.UNSUPPORTED;
            case TOO_LARGE -> Type.TOO_LARGE;
            case MISPLACED -> Type.MISPLACED;
            case OVERLAPPING -> Type.OVERLAPPING;
        };
        ChunkPosition chunk = new ChunkPosition(error.x(), error.z());
        return new Finding(
                type,
                region.file(),
                region.dimension(),
                chunk,
                error.reason(),
                groupOf(error),
                nextStep(error, region.file()));
    }

    private static String nextStep(CorruptChunkException error, Path file) {
        return switch (error.problem()) {
            case DAMAGED -> runRepair(file, "look for it in the file, take it from a backup or remove it");
            case OVERLAPPING -> runRepair(file, "separate them before the game saves either");
            case MISPLACED -> "the game loads it where it is stored; " + runRepair(file, "look for the right one");
            case UNSUPPORTED -> "it may well be sound, so do not delete it";
            case TOO_LARGE -> "it may be sound and only too large to read, so do not delete it";
        };
    }

    static String runRepair(Path file, String purpose) {
        return unzipFirst(file) + "run 'tagwalk repair' to " + purpose;
    }

    private static String unzipFirst(Path file) {
        return ZipArchives.isInArchive(file) ? "unzip the world, and then " : "";
    }

    public static Finding ofChunk(SelectedRegion region, ChunkPosition chunk, ChunkFlaw flaw) {
        ChunkFlaw.Kind kind = flaw.kind();
        return new Finding(
                kind.type,
                region.file(),
                region.dimension(),
                chunk,
                flaw.cause() + "; " + kind.effect,
                kind.name(),
                runRepair(region.file(), kind.remedy));
    }

    public static Finding ofChunk(SelectedRegion region, UnlistedChunk chunk) {
        return new Finding(
                Type.UNLISTED,
                region.file(),
                region.dimension(),
                chunk.position(),
                "a sound chunk is in the file, but the header does not list it, so the game will generate it anew",
                "",
                "unless it was deleted on purpose, " + unzipFirst(region.file()) + "run 'tagwalk repair --relink'");
    }

    public static Finding ofChunk(SelectedRegion region, ChunkPosition chunk, ChunkWarning warning) {
        return new Finding(Type.WARNING, region.file(), region.dimension(), chunk, warning.toString(), warning.group());
    }

    public static Finding ofRegion(SelectedRegion region, Exception error) {
        return new Finding(
                typeOf(error), region.file(), region.dimension(), null, Failure.reason(error), groupOf(error));
    }

    public static Finding missing(Path file, String dimension, @Nullable ChunkPosition chunk, String cause) {
        return new Finding(
                Type.MISSING,
                file,
                dimension,
                chunk,
                cause,
                NUMBER.matcher(cause).replaceAll(""));
    }

    public static Finding warning(Path file, @Nullable String dimension, String cause) {
        return new Finding(Type.WARNING, file, dimension, null, cause, cause);
    }

    static Type typeOf(Exception error) {
        if (error instanceof NbtException e) {
            return switch (e.kind()) {
                case UNSUPPORTED -> Type.UNSUPPORTED;
                case LIMIT -> Type.TOO_LARGE;
                case MALFORMED, TRUNCATED, MISMATCH -> Type.DAMAGED;
            };
        }
        return Type.UNREADABLE;
    }

    /** Errors are alike if they differ only in numbers, such as sizes, offsets and the coordinates in a file's name. */
    public static String groupOf(Exception error) {
        String text = error instanceof NbtException e
                ? e.path() + ": " + e.expected() + ", " + e.found()
                : Failure.reason(error);
        return NUMBER.matcher(text).replaceAll("");
    }

    public Finding at(ChunkPosition other) {
        return new Finding(type, file, dimension, other, cause, group, nextStep);
    }

    public Finding withNextStep(String step) {
        return new Finding(type, file, dimension, chunk, cause, group, step);
    }

    /** Returns one line about this finding and the others that it stands for. It is not yet escaped. */
    public String text(long count) {
        String place = Formats.path(file) + (chunk == null ? "" : ": chunk " + chunk.x() + ", " + chunk.z());
        String blocks = chunk == null || type == Type.WARNING
                ? ""
                : "; at blocks " + blocks("x", chunk.x()) + ", " + blocks("z", chunk.z());
        return place + ": " + Formats.of(type) + ": " + cause + blocks + (nextStep.isEmpty() ? "" : "; " + nextStep)
                + (count > 1 ? " (and " + Formats.number(count - 1) + " more like it)" : "");
    }

    private static String blocks(String axis, int chunk) {
        return axis + " " + 16L * chunk + " to " + (16L * chunk + 15);
    }

    /** Writes the JSON members that say where and why. */
    public void writeTo(JsonWriter json) {
        json.putNullable("x", chunk == null ? null : chunk.x()).putNullable("z", chunk == null ? null : chunk.z());
        json.put("dimension", dimension).put("file", file).put("cause", cause);
    }
}
