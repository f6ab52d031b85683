package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a chunk, a file or a folder.
 *
 * @param dimension null if it belongs to none, or the folders do not tell
 * @param chunk null if it is about the whole file
 * @param cause the words for people
 * @param group what findings of one type share if they are alike, wherever they are
 */
public record Finding(
        Type type,
        Path file,
        @Nullable String dimension,
        @Nullable ChunkPosition chunk,
        String cause,
        String group) {
    /** All but a warning make the command exit with 1. */
    public enum Type {
        DAMAGED,
        MISPLACED,
        OVERLAPPING,
        /** It may well be sound, in a format that is not read. */
        UNSUPPORTED,
        UNREADABLE,
        WARNING
    }

    private static final Pattern NUMBER = Pattern.compile("-?\\d+");

    public static Finding ofChunk(SelectedRegion region, CorruptChunkException error) {
        Type type = switch (error.problem()) {
            case DAMAGED -> typeOf(error);
            case MISPLACED -> Type.MISPLACED;
            case OVERLAPPING -> Type.OVERLAPPING;
        };
        ChunkPosition chunk = new ChunkPosition(error.x(), error.z());
        return new Finding(type, region.file(), region.dimension(), chunk, error.reason(), groupOf(error));
    }

    public static Finding ofChunk(SelectedRegion region, ChunkPosition chunk, ChunkWarning warning) {
        return new Finding(Type.WARNING, region.file(), region.dimension(), chunk, warning.toString(), warning.group());
    }

    public static Finding ofRegion(SelectedRegion region, Exception error) {
        return new Finding(
                typeOf(error), region.file(), region.dimension(), null, Failure.reason(error), groupOf(error));
    }

    public static Finding warning(Path file, @Nullable String dimension, String cause) {
        return new Finding(Type.WARNING, file, dimension, null, cause, cause);
    }

    private static Type typeOf(Exception error) {
        if (error instanceof NbtException e) {
            return e.kind() == NbtException.Kind.UNSUPPORTED ? Type.UNSUPPORTED : Type.DAMAGED;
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

    /** Returns one line about this finding and the others that it stands for. It is not yet escaped. */
    public String text(long count) {
        String place = Formats.path(file) + (chunk == null ? "" : ": chunk " + chunk.x() + ", " + chunk.z());
        return place + ": " + Formats.of(type) + ": " + cause
                + (count > 1 ? " (and " + Formats.number(count - 1) + " more like it)" : "");
    }

    /** Writes the JSON members that say where and why. */
    public void writeTo(JsonWriter json) {
        json.putNullable("x", chunk == null ? null : chunk.x()).putNullable("z", chunk == null ? null : chunk.z());
        json.put("dimension", dimension).put("file", file).put("cause", cause);
    }
}
