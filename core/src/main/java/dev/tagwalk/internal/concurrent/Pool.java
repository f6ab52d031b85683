package dev.tagwalk.internal.concurrent;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few idle objects, shared by all threads without locks. A {@code ThreadLocal} would make one for every virtual
 * thread and reuse none. An object that is taken is in no slot, so a caller that re-enters gets another.
 */
public final class Pool<T> {
    private static final int SLOTS =
            4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());
    private static final int PROBES = 4;
    /** Keeps each slot on a cache line of its own. */
    private static final int STRIDE = 16;

    private final AtomicReferenceArray<@Nullable T> slots = new AtomicReferenceArray<>(SLOTS * STRIDE);

    /** Returns an idle object, or null if there is none. */
    public @Nullable T take() {
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = slot(probe);
            T idle = slots.getPlain(slot) == null ? null : slots.getAndSet(slot, null);
            if (idle != null) {
                return idle;
            }
        }
        return null;
    }

    /** Makes an object idle. Two threads may race for a slot. That only leaves one object to the collector. */
    public void give(T idle) {
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = slot(probe);
            if (slots.getPlain(slot) == null) {
                slots.setRelease(slot, idle);
                return;
            }
        }
    }

    private static int slot(int probe) {
        return (((int) Thread.currentThread().threadId() + probe) & (SLOTS - 1)) * STRIDE;
    }
}
