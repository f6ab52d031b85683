package dev.tagwalk.compress;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decides which inflater serves the decompressors that were given no engine. Each is faster than the one before, but
 * costs more to start. So a JVM moves on once it has inflated enough to repay that, and a short run never pays.
 */
final class InflaterSchedule {
    /** The inflaters, in the order in which a JVM takes them up. */
    enum Stage {
        /** {@code java.util.zip}, which needs no compiling. */
        ZIP,
        JAVA,
        LIBDEFLATE;

        static @Nullable Stage of(@Nullable DeflateEngine engine) {
            return engine == null ? null : engine == DeflateEngine.LIBDEFLATE ? LIBDEFLATE : JAVA;
        }
    }

    /** Compiling the Java inflater takes about as long as it then saves on one or two thousand chunks. */
    static final long JAVA_AFTER_BYTES = 64L << 20;
    /** Loading and linking libdeflate takes about as long as it then saves on ten thousand. */
    static final long LIBDEFLATE_AFTER_BYTES = 512L << 20;

    private static final AtomicLong inflated = new AtomicLong();
    private static volatile boolean linked;

    private InflaterSchedule() {}

    static Stage current() {
        if (inflated.get() < JAVA_AFTER_BYTES) {
            return Stage.ZIP;
        }
        return linked ? Stage.LIBDEFLATE : Stage.JAVA;
    }

    /** Counts inflated bytes. The one thread that passes the last threshold links, while the others go on in Java. */
    static void count(int bytes) {
        if (inflated.get() >= LIBDEFLATE_AFTER_BYTES) {
            return;
        }
        long total = inflated.addAndGet(bytes);
        if (total >= LIBDEFLATE_AFTER_BYTES && total - bytes < LIBDEFLATE_AFTER_BYTES) {
            if (DeflateEngine.preferred() == DeflateEngine.LIBDEFLATE) {
                NativeInflater.link();
                linked = true;
            }
        }
    }
}
