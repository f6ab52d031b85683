package dev.tagwalk.compress;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when decompressors that were given no engine change from Java to libdeflate. Loading and linking it takes
 * about as long as it then saves on ten thousand chunks. So a JVM waits until it has inflated that much, and a short
 * run or a server's start never pays.
 */
final class DeferredLibdeflate {
    static final long THRESHOLD_BYTES = 512L << 20;

    private static final AtomicLong inflated = new AtomicLong();
    private static volatile boolean ready;

    private DeferredLibdeflate() {}

    static boolean isReady() {
        return ready;
    }

    /**
     * Counts bytes inflated in Java. The one thread that passes the threshold links, while the others go on in Java.
     */
    static void count(int bytes) {
        if (inflated.get() >= THRESHOLD_BYTES) {
            return;
        }
        long total = inflated.addAndGet(bytes);
        if (total >= THRESHOLD_BYTES && total - bytes < THRESHOLD_BYTES) {
            if (DeflateEngine.preferred() == DeflateEngine.LIBDEFLATE) {
                NativeInflater.link();
                ready = true;
            }
        }
    }
}
