package dev.tagwalk.path;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import java.util.List;

/**
 * Several paths, merged so that one pass over a document evaluates them all.
 *
 * {@snippet :
 * static final PathSelector FIELDS = new PathSelector(NbtPath.compile("xPos"), NbtPath.compile("sections[-1].Y"));
 *
 * FIELDS.select(cursor.wrap(chunk), (path, value) -> numbers[path] = value.nextInt());
 * }
 *
 * <p>All that {@link NbtPath} says holds here. A value that two paths want for different ends, such as {@code a} for
 * {@code a} and {@code a.b}, is read once for each, and from a stream stays in the cursor's window meanwhile. A
 * selector is immutable and thread-safe.
 */
public final class PathSelector {
    /** Receives matches. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Reads one match whole, or leaves it alone.
         *
         * @param path the position of the path among those that the selector was given
         * @param value a reader whose next value is the match, good until this returns
         */
        void handle(int path, NbtReader value);
    }

    private static final PathEvaluator<Handler> TO_HANDLER = new PathEvaluator<>() {
        @Override
        void deliver(Handler sink, int path, NbtReader value) {
            sink.handle(path, value);
        }
    };

    private final List<NbtPath> paths;
    private final PathNode root;

    /**
     * Merges paths. Each is known by its position here.
     *
     * @throws IllegalArgumentException if there is none
     */
    public PathSelector(NbtPath... paths) {
        if (paths.length == 0) {
            throw new IllegalArgumentException("a selector needs at least one path");
        }
        this.paths = List.of(paths);
        root = PathNode.of(this.paths.stream().map(path -> path.steps).toList());
    }

    /** Reads the cursor's next value, gives each path's matches to the handler in order, and returns their number. */
    public long select(NbtCursor cursor, Handler handler) {
        return TO_HANDLER.select(root, cursor, handler);
    }

    @Override
    public String toString() {
        return paths.toString();
    }
}
