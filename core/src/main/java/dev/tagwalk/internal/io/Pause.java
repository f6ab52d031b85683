package dev.tagwalk.internal.io;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Waits for another program to finish with a file. */
public final class Pause {
    private Pause() {}

    /** Unlike {@link Thread#sleep}, this waits even if the thread is interrupted. */
    public static void millis(long millis) {
        new CompletableFuture<Boolean>()
                .completeOnTimeout(true, millis, TimeUnit.MILLISECONDS)
                .join();
    }
}
