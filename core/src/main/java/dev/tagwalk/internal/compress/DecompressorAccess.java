package dev.tagwalk.internal.compress;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls the package-private methods of {@code Decompressor} that a chunk buffer needs. They are documented there. They
 * give bytes that are not verified yet, which is why they are not public. The arguments are objects, because this
 * package comes before their classes.
 */
public abstract class DecompressorAccess {
    private static @Nullable DecompressorAccess registered;

    protected DecompressorAccess() {}

    /** Called as the decompressor's class is initialized, and so before there is any decompressor. */
    public static void register(DecompressorAccess access) {
        registered = access;
    }

    /** Call it only once a decompressor exists. */
    public static DecompressorAccess get() {
        return Objects.requireNonNull(registered);
    }

    public abstract void start(Object decompressor, Object compression, byte[] bytes, int offset, int length);

    public abstract int decompressTo(Object decompressor, int size);
}
