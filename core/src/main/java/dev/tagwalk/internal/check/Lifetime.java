package dev.tagwalk.internal.check;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How long a view is valid. With assertions off, a reader points one view object at each value in turn, and a stale
 * reference cannot be told from the current one. With assertions on, each view is a new object with a lifetime.
 */
public final class Lifetime {
    /** Whether assertions are on. It is a constant, so the JIT removes whatever it guards. */
    public static final boolean CHECKED = Lifetime.class.desiredAssertionStatus();

    /** Of the caller's own memory, and of every view that is not checked. Nobody ends it. */
    public static final Lifetime ENDLESS = new Lifetime(null);

    private static final Map<Object, Lifetime> CONTENTS = Collections.synchronizedMap(new WeakHashMap<>());

    private final @Nullable Lifetime outer;
    private volatile @Nullable String endedBy;

    private Lifetime(@Nullable Lifetime outer) {
        this.outer = outer;
    }

    /** Returns the lifetime of what a reusable buffer holds now. Other packages can ask without a public method. */
    public static Lifetime ofContent(Object buffer) {
        return CHECKED ? CONTENTS.computeIfAbsent(buffer, _ -> ENDLESS.inner()) : ENDLESS;
    }

    /** Ends the lifetime of what a buffer holds, since it is about to be filled again. */
    public static void endContent(Object buffer, String cause) {
        Lifetime content = CHECKED ? CONTENTS.remove(buffer) : null;
        if (content != null) {
            content.end(cause);
        }
    }

    /** Returns a new lifetime that ends with this one at the latest. */
    public Lifetime inner() {
        return new Lifetime(this);
    }

    /** Ends this, unless it has ended already. The cause completes "it was ended by". */
    public void end(String cause) {
        if (endedBy == null) {
            endedBy = cause;
        }
    }

    /** Throws if this has ended. It returns true, so that it can be called in an {@code assert}. */
    public boolean check(String subject, String remedy) {
        for (Lifetime at = this; at != null; at = at.outer) {
            if (at.endedBy != null) {
                throw new IllegalStateException(
                        "this " + subject + " is stale: it was ended by " + at.endedBy + "; " + remedy);
            }
        }
        return true;
    }
}
