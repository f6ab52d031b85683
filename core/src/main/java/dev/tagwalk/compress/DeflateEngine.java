package dev.tagwalk.compress;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The code that inflates gzip and zlib in memory. Both engines accept exactly what zlib accepts, and give
 * the same data and the same errors.
 */
public enum DeflateEngine {
    /** The native libdeflate. It needs {@code --enable-native-access}, and Linux or an ARM Mac. */
    LIBDEFLATE,
    /** Tagwalk's own inflater, in plain Java. It is always there. */
    JAVA;

    private static final String PROPERTY = "tagwalk.deflate";
    private static volatile @Nullable DeflateEngine preferred;

    /**
     * Returns the engine that is used where none is given, and which stays the same from the first call on. That is the
     * one named by the system property {@code tagwalk.deflate} ({@code libdeflate}, or {@code jdk} for no native code),
     * or else libdeflate if it is available. Without the property, a JVM starts on {@code java.util.zip} all the same.
     * It changes to the Java inflater, and then to libdeflate, once it has inflated enough to repay the time that each
     * takes to start. With the property, the engine is used from the start.
     *
     * @throws IllegalStateException if the property names an engine that is unknown or not available
     */
    public static DeflateEngine preferred() {
        DeflateEngine engine = preferred;
        return engine != null ? engine : chooseOnce();
    }

    /** Returns whether this engine can run in this JVM. Asking never makes the JVM print a warning. */
    public boolean isAvailable() {
        return this == JAVA || NativeLibrary.WHY_UNAVAILABLE == null;
    }

    /** Returns the engine that the system property names, or null if it names none. That loads no library. */
    static @Nullable DeflateEngine configured() {
        return System.getProperty(PROPERTY, "").isEmpty() ? null : preferred();
    }

    DeflateEngine require() {
        if (!isAvailable()) {
            throw new IllegalStateException("libdeflate is not available: " + NativeLibrary.WHY_UNAVAILABLE);
        }
        return this;
    }

    private static synchronized DeflateEngine chooseOnce() {
        DeflateEngine engine = preferred;
        if (engine == null) {
            String name = System.getProperty(PROPERTY, "");
            engine = switch (name.toLowerCase(Locale.ROOT)) {
                case "" -> LIBDEFLATE.isAvailable() ? LIBDEFLATE : JAVA;
                case "jdk" -> JAVA;
                case "libdeflate" -> LIBDEFLATE.require();
                default -> throw new IllegalStateException(PROPERTY + " must be libdeflate or jdk, but is " + name);
            };
            preferred = engine;
        }
        return engine;
    }
}
