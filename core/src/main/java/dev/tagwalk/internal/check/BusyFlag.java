package dev.tagwalk.internal.check;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Refuses a call that begins while another is running. It costs one atomic instruction, so it is always on. */
public final class BusyFlag {
    private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();
    private final String subject;

    /** The subject is the guarded object's class, as in {@code ChunkReader}. */
    public BusyFlag(String subject) {
        this.subject = subject;
    }

    /** Begins a call, which must end with {@link #exit} if this returns. */
    public void enter() {
        Thread other = user.compareAndExchange(null, Thread.currentThread());
        if (Thread.currentThread().equals(other)) {
            throw new IllegalStateException("this " + subject + " was called again by code that it is running");
        } else if (other != null) {
            throw shared(subject, other);
        }
    }

    /** Ends a call. */
    public void exit() {
        user.setRelease(null);
    }

    static IllegalStateException shared(String subject, Thread other) {
        return new IllegalStateException("two threads use this " + subject + " at once, " + Thread.currentThread()
                + " and " + other + "; give each its own");
    }
}
