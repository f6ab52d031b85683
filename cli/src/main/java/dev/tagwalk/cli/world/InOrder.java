package dev.tagwalk.cli.world;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads, and what they have to say in the order of their numbers, so that output does
 * not depend on the threads. The earliest unfinished task speaks at once. The others' reports are held, and a task
 * waits when too many are, which bounds memory.
 */
public final class InOrder {
    /** One thread's share of the work. */
    public interface Worker {
        /** Does one task. What is given to {@code reports} runs in order, and never beside another report. */
        void run(int task, Executor reports);
    }

    public static final int MAX_HELD = 4096;

    private final int tasks;
    private final AtomicInteger next = new AtomicInteger();
    private final Map<Integer, List<Runnable>> held = new HashMap<>();
    private final BitSet finished = new BitSet();
    private int heldCount;
    private int earliest;
    private volatile @Nullable Throwable failure;

    private InOrder(int tasks) {
        this.tasks = tasks;
    }

    /** Gives each worker a thread, and returns when all is done. The first exception stops the rest, and is thrown. */
    public static void run(int tasks, List<? extends Worker> workers) {
        InOrder order = new InOrder(tasks);
        List<Thread> threads = new ArrayList<>();
        try {
            for (Worker worker : workers.subList(1, workers.size())) {
                threads.add(Thread.ofPlatform().daemon().name("worker").start(() -> order.work(worker)));
            }
            order.work(workers.getFirst());
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            order.fail(e);
        }
        switch (order.failure) {
            case null -> {}
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case Throwable e -> throw new IllegalStateException(e);
        }
    }

    private void work(Worker worker) {
        try {
            while (failure == null) {
                int task = next.getAndIncrement();
                if (task >= tasks) {
                    return;
                }
                worker.run(task, report -> submit(task, report));
                finish(task);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    private synchronized void submit(int task, Runnable report) {
        while (failure == null && task != earliest && heldCount >= MAX_HELD) {
            try {
                wait();
            } catch (InterruptedException e) {
                fail(e);
            }
        }
        if (failure != null) {
            throw new CancellationException();
        }
        if (task == earliest) {
            report.run();
        } else {
            held.computeIfAbsent(task, _ -> new ArrayList<>()).add(report);
            heldCount++;
        }
    }

    private synchronized void finish(int task) {
        finished.set(task);
        while (failure == null && finished.get(earliest)) {
            List<Runnable> reports = held.remove(++earliest);
            if (reports != null) {
                heldCount -= reports.size();
                reports.forEach(Runnable::run);
            }
        }
        notifyAll();
    }

    private synchronized void fail(Throwable error) {
        if (failure == null) {
            failure = error;
        }
        notifyAll();
    }
}
