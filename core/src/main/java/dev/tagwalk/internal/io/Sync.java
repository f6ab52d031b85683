package dev.tagwalk.internal.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Forces files and folders to the disk with {@link FileChannel#force}, the only call that empties the drive's own cache
 * on macOS.
 *
 * <p>If a thread is interrupted in that call, the JDK reports the interrupt in place of the result. A second call
 * cannot make up for that, because the system reports a lost write only once. So the call runs on a thread that nobody
 * interrupts, and the caller waits for it.
 */
final class Sync {
    private static final Executor THREADS = Executors.newCachedThreadPool(Thread.ofPlatform()
            .name("tagwalk-sync-", 1)
            .daemon()
            .inheritInheritableThreadLocals(false)
            .factory());

    /** EINVAL, ENOTSUP, ENOSYS and EBADF, with which file systems say that they do not sync folders. */
    private static final List<String> REFUSALS =
            List.of("Invalid argument", "not supported", "not implemented", "Bad file descriptor");

    private Sync() {}

    static void file(FileChannel channel) throws IOException {
        CompletableFuture<@Nullable IOException> result = CompletableFuture.supplyAsync(() -> force(channel), THREADS);
        IOException failure;
        try {
            failure = result.join();
        } catch (CompletionException e) {
            failure = new IOException("could not sync", e.getCause());
        }
        if (failure != null) {
            throw failure;
        }
    }

    private static @Nullable IOException force(FileChannel channel) {
        try {
            channel.force(true);
            return null;
        } catch (IOException e) {
            return e;
        }
    }

    /** Does nothing where folders cannot be synced, as on Windows and on some network and FUSE file systems. */
    static void folder(Path folder) throws IOException {
        if (!folder.getFileSystem().equals(FileSystems.getDefault())) {
            return;
        }
        try (FileChannel channel = FileChannel.open(folder)) {
            file(channel);
        } catch (AccessDeniedException e) {
            // Windows opens no folder, and POSIX none that may be written but not listed.
        } catch (IOException e) {
            if (!isRefusal(e)) {
                throw e;
            }
        }
    }

    /** The JDK gives no error number, only the system's text for it, which may be in the user's language. */
    static boolean isRefusal(IOException error) {
        String message = String.valueOf(error.getMessage());
        return REFUSALS.stream().anyMatch(message::contains) || message.equals(localTextOfEinval());
    }

    /** Syncing {@code /dev/null} fails with EINVAL on Linux. */
    private static @Nullable String localTextOfEinval() {
        FileChannel device;
        try {
            device = FileChannel.open(Path.of("/dev/null"));
        } catch (IOException e) {
            return null;
        }
        try (device) {
            file(device);
            return null;
        } catch (IOException e) {
            return e.getMessage();
        }
    }
}
