package dev.tagwalk.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.function.Executable;

/** Counts the bytes that some work allocates. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int ROUNDS = 20;
    private static final int RUNS_PER_ROUND = 10;
    private static final int VIRTUAL_THREADS = 301;

    private Allocation() {}

    /**
     * Returns what one warm run allocates, rounded up. It takes the cheapest of several rounds, because class loading
     * and method handle linking allocate once, at a time of the JVM's choosing.
     */
    public static long perRun(Executable work) {
        long least = Long.MAX_VALUE;
        try {
            for (int round = 0; round < ROUNDS && least > 0; round++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                for (int run = 0; run < RUNS_PER_ROUND; run++) {
                    work.execute();
                }
                least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
                Thread.sleep(least > 0 ? 3 : 0); // A folder that has only just changed is checked more closely.
            }
        } catch (Throwable e) {
            throw new AssertionError("the measured work failed", e);
        }
        return Math.ceilDiv(least, RUNS_PER_ROUND);
    }

    /**
     * Returns what a warm run allocates on a virtual thread that is used just once. Only the
     * JVM's total covers such threads, so this takes the median of many runs.
     */
    public static long perVirtualThread(Runnable work) throws InterruptedException {
        long[] runs = new long[VIRTUAL_THREADS];
        for (int run = 0; run < runs.length; run++) {
            int index = run;
            Thread.startVirtualThread(() -> {
                        long before = THREADS.getTotalThreadAllocatedBytes();
                        work.run();
                        runs[index] = THREADS.getTotalThreadAllocatedBytes() - before;
                    })
                    .join();
        }
        Arrays.sort(runs);
        return runs[runs.length / 2];
    }

    /** Fails unless the work allocates nothing once warm. */
    public static void assertNone(Executable work) {
        assertEquals(0, perRun(work), "bytes allocated per run");
    }
}
