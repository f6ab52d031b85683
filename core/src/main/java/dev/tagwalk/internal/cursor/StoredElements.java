package dev.tagwalk.internal.cursor;

import java.util.ArrayList;

/**
 * A list's elements as they are stored, from a parser of another format than binary NBT. A {@code ListTag} that is made
 * from this unwraps the wrappers among them, and writes them again as they were.
 */
public final class StoredElements<T> extends ArrayList<T> {
    private static final long serialVersionUID = 1;
}
