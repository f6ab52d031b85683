package dev.tagwalk.stream;

import org.jspecify.annotations.Nullable;

/** One open list or compound. Frames are reused and linked, so hot loops move between them with no bounds check. */
final class NestingFrame {
    /** {@link #remaining} for a compound. */
    static final int COMPOUND = -1;
    /** {@link #remaining} for the level outside any document. */
    static final int OUTSIDE = -2;

    /** {@link #nameAt} before a compound's first entry and after its last. */
    static final int NO_NAME = -1;
    /** {@link #nameAt} once the name has moved to {@link #savedName}. */
    static final int SAVED = -2;

    final int depth;
    final NestingFrame parent;
    /** Null until a document has gone deeper than this, and always at the depth limit. */
    @Nullable
    NestingFrame child;

    /** How many of a list's elements have not been started, or {@link #COMPOUND} or {@link #OUTSIDE}. */
    int remaining = OUTSIDE;

    int size;
    int elementId;

    /** Where in the buffer the current entry's name is. */
    int nameAt = NO_NAME;

    int nameSize;
    byte[] savedName = SliceAccess.EMPTY;

    NestingFrame(@Nullable NestingFrame parent) {
        this.parent = parent == null ? this : parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    void openCompound() {
        remaining = COMPOUND;
        nameAt = NO_NAME;
    }

    void openList(int elementId, int size) {
        this.elementId = elementId;
        this.size = size;
        remaining = size;
    }
}
