package dev.tagwalk.internal.compress;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls the package-private methods of {@link Decompressor} that a chunk buffer needs. They are documented there. */
public abstract class DecompressorAccess {
    private static @Nullable DecompressorAccess registered;

    protected DecompressorAccess() {}

    /** Called as {@link Decompressor} is initialized. */
    public static void register(DecompressorAccess access) {
        registered = access;
    }

    public static DecompressorAccess get() {
        try {
            MethodHandles.lookup().ensureInitialized(Decompressor.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Decompressor is public", e);
        }
        return Objects.requireNonNull(registered);
    }

    public abstract void start(
            Decompressor decompressor, Compression compression, byte[] bytes, int offset, int length);

    public abstract int decompressTo(Decompressor decompressor, int size);
}
