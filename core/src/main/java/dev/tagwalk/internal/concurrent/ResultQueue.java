package dev.tagwalk.internal.concurrent;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the results of a parallel scan one at a time, in the order of their positions.
 *
 * <p>Each piece of work has a {@link Turn}. The results of the earliest turn run at once, and those of later turns are
 * held. When too many are held, a thread that adds another waits, which bounds memory. There is no thread for running
 * results: whichever thread finds one ready runs it, outside the lock.
 */
public final class ResultQueue {
    public static final int MAX_HELD = 1024;

    /** The place of one piece of work in the order, and its results that have not run yet. */
    public static final class Turn {
        private final long position;
        private final Deque<Runnable> held = new ArrayDeque<>(1);
        private boolean finished;

        private Turn(long position) {
            this.position = position;
        }
    }

    private final TreeMap<Long, Turn> turns = new TreeMap<>();
    private int heldCount;
    private boolean running;
    private boolean cancelled;

    /**
     * Adds a turn. Its position must be after all others, or just before a turn that is unfinished and has no results.
     */
    public synchronized Turn begin(long position) {
        Turn turn = new Turn(position);
        turns.put(position, turn);
        return turn;
    }

    /**
     * Adds a result to a turn, and runs whatever is ready.
     *
     * @throws CancellationException if the scan has failed, or this thread is interrupted while it waits
     */
    public void add(Turn turn, Runnable result) {
        synchronized (this) {
            // The earliest turn must get through, since all the held results wait for it.
            while (!cancelled && heldCount >= MAX_HELD && !(turn.held.isEmpty() && turn.position == turns.firstKey())) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException("the scan was interrupted");
                }
            }
            if (cancelled) {
                throw new CancellationException("the scan has stopped");
            }
            turn.held.add(result);
            heldCount++;
        }
        runReady();
    }

    /** Marks a turn as having no more results, and runs whatever is ready. */
    public void finish(Turn turn) {
        synchronized (this) {
            turn.finished = true;
            if (turn.held.isEmpty()) {
                turns.remove(turn.position);
                notifyAll();
            }
        }
        runReady();
    }

    /** Drops the held results, and wakes the threads that wait. */
    public synchronized void cancel() {
        cancelled = true;
        notifyAll();
    }

    /** If a result throws, {@code running} stays set, so no later result runs. */
    private void runReady() {
        for (Runnable result = takeReady(false); result != null; result = takeReady(true)) {
            result.run();
        }
    }

    private synchronized @Nullable Runnable takeReady(boolean callerIsRunning) {
        if (cancelled || (running && !callerIsRunning)) {
            return null;
        }
        Map.Entry<Long, Turn> first = turns.firstEntry();
        running = first != null && !first.getValue().held.isEmpty();
        if (first == null || !running) {
            return null;
        }
        Turn turn = first.getValue();
        Runnable result = turn.held.remove();
        heldCount--;
        if (turn.finished && turn.held.isEmpty()) {
            turns.remove(turn.position);
        }
        notifyAll();
        return result;
    }
}
