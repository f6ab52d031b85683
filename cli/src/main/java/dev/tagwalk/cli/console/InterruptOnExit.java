package dev.tagwalk.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this is open, Ctrl-C or a kill interrupts the thread that opened it, and the JVM waits for that thread to close
 * it. An atomic write then fails as it would for any other reason, and removes its temporary file.
 */
public final class InterruptOnExit implements AutoCloseable {
    private final Thread thread = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interruptAndWait);

    public InterruptOnExit() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void interruptAndWait() {
        thread.interrupt();
        try {
            var _ = closed.await(2, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The JVM is exiting with the signal's status. This waits for that, and so prints no error.
            System.exit(Failure.BAD_DATA);
        }
    }
}
