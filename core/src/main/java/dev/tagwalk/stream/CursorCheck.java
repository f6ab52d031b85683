package dev.tagwalk.stream;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.check.ThreadTracker;
import org.jspecify.annotations.Nullable;

/**
 * With assertions on, follows a cursor's calls, and ends the views that each makes stale. The methods that return true
 * are called in an {@code assert}, before the cursor acts.
 */
final class CursorCheck {
    private final BinaryParser parser;
    private final ThreadTracker threads;

    private Lifetime input = Lifetime.ENDLESS;
    private @Nullable Lifetime value;
    private @Nullable Lifetime name;

    // Where the entry of that name is.
    private int nameDepth;
    private long nameOffset;

    private boolean visiting;

    CursorCheck(BinaryParser parser) {
        this.parser = parser;
        threads = parser.in.threads;
    }

    boolean wraps() {
        boolean finished = parser.nesting.depth == 0 && parser.pending == BinaryParser.NONE && parser.in.offset() > 0;
        threads.start(finished);
        requireNoVisit();
        String cause = "wrapping its cursor around another input";
        endValue(cause);
        endName(cause);
        input = Lifetime.ENDLESS;
        return true;
    }

    /** Notes that the input is one of the library's buffers, which will be filled again. */
    boolean inputLasts(Lifetime lifetime) {
        input = lifetime;
        return true;
    }

    /** For a call that leaves the cursor where it is. */
    boolean stays() {
        return threads.use() && input.check("cursor", "ask for it again");
    }

    boolean moves(String cause) {
        if (parser.pending < 0 && parser.nesting.depth <= nameDepth) {
            endName(cause);
        }
        return rewinds(cause);
    }

    /** A name lasts while its value is read again. */
    boolean rewinds(String cause) {
        stays();
        requireNoVisit();
        endValue(cause);
        return true;
    }

    StringView lendName(StringView view, String cause) {
        if (name == null || nameOffset != parser.in.offset() || nameDepth != parser.nesting.depth) {
            endName(cause);
            name = input.inner();
            nameDepth = parser.nesting.depth;
            nameOffset = parser.in.offset();
        }
        return new CheckedStringView(view, name);
    }

    StringView lend(StringView view) {
        value = input.inner();
        return new CheckedStringView(view, value);
    }

    ArrayView lend(ArrayView view) {
        value = input.inner();
        return new CheckedArrayView(view, value);
    }

    void endValue(String cause) {
        if (value != null) {
            value.end(cause);
            value = null;
        }
    }

    void endName(String cause) {
        if (name != null) {
            name.end(cause);
            name = null;
        }
    }

    boolean accept(NbtVisitor visitor) {
        moves("its cursor's accept()");
        threads.enter();
        CheckedVisitor checked = new CheckedVisitor(visitor, this);
        visiting = true;
        try {
            return VisitorDriver.run(parser, checked);
        } finally {
            visiting = false;
            checked.finish();
            threads.exit();
        }
    }

    private void requireNoVisit() {
        if (visiting) {
            throw new IllegalStateException("a visitor must not move the cursor that drives it");
        }
    }
}
