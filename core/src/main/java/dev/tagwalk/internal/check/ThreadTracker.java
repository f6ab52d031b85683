package dev.tagwalk.internal.check;

import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Notices two threads that use a cursor or writer at once, where one use takes many calls. Handing it from thread to
 * thread is allowed, even within a document. Two things are not: a call while another thread is inside one that runs
 * the user's code, and going on with a document that another thread has replaced meanwhile.
 *
 * <p>This is slow, so its methods return true, to be called in an {@code assert}.
 */
public final class ThreadTracker {
    private final String subject;

    /** For each thread whose unfinished document was replaced, the thread that did it. */
    private @Nullable Map<Thread, Thread> displaced;

    private @Nullable Thread starter;
    private @Nullable Thread user;

    /** How many of the user's calls are running. */
    private int running;

    /** The subject is the guarded object's class, as in {@code NbtCursor}. */
    public ThreadTracker(String subject) {
        this.subject = subject;
    }

    /** This thread starts on a new input or output. */
    public synchronized boolean start(boolean lastWasFinished) {
        Thread current = Thread.currentThread();
        requireNoOtherCall(current);
        if (!lastWasFinished && user != null && user.equals(starter) && !user.equals(current)) {
            displaced = displaced == null ? new WeakHashMap<>() : displaced;
            displaced.put(user, current);
        }
        if (displaced != null) {
            displaced.remove(current);
        }
        starter = current;
        user = current;
        return true;
    }

    /** This thread goes on with the current input or output. */
    public synchronized boolean use() {
        Thread current = Thread.currentThread();
        if (!current.equals(user)) {
            requireNoOtherCall(current);
            Thread other = displaced == null ? null : displaced.remove(current);
            if (other != null) {
                throw BusyFlag.shared(subject, other);
            }
            starter = starter == null ? current : starter;
            user = current;
        }
        return true;
    }

    /** Begins a call that runs a visitor or a stream. It must end with {@link #exit} if this returns. */
    public synchronized boolean enter() {
        use();
        running++;
        return true;
    }

    /** Ends such a call. */
    public synchronized boolean exit() {
        running--;
        return true;
    }

    private void requireNoOtherCall(Thread current) {
        if (running > 0 && user != null && !user.equals(current)) {
            throw BusyFlag.shared(subject, user);
        }
    }
}
