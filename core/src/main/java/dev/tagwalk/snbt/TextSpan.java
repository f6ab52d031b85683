package dev.tagwalk.snbt;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one value stands in a string. The parser fills these in for {@link SnbtEditor}. */
final class TextSpan {
    static final int NO_COMMA = -1;

    final @Nullable TextSpan parent;

    /** The entries or elements in the order of the text, repeated keys included. */
    final List<TextSpan> members = new ArrayList<>();

    /** The index of the key, or of the value if it has no key. */
    final int start;

    /** Null for the root and for an element. */
    @Nullable
    String key;

    int valueStart;

    /** The index after the value. */
    int end;

    /** The index of the comma that follows the value. */
    int comma = NO_COMMA;

    TextSpan(@Nullable TextSpan parent, int start) {
        this.parent = parent;
        this.start = start;
        valueStart = start;
        if (parent != null) {
            parent.members.add(this);
        }
    }
}
