package dev.tagwalk.internal.lock;

import dev.tagwalk.internal.anvil.FileStorage;
import dev.tagwalk.internal.io.Disk;
import dev.tagwalk.internal.io.FileClock;
import dev.tagwalk.internal.io.IoAction;
import dev.tagwalk.internal.io.Owners;
import dev.tagwalk.internal.layout.WorldLayout;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * Gives a writer exclusive access to a folder of regions. It locks the world's {@code session.lock}, which keeps out
 * the game and other processes. Within this process, all writers of one world share that lock, and each folder has one
 * writer.
 *
 * <p>On POSIX, closing any descriptor of a file drops every lock that the process has on it. So each file has one
 * channel. If other code in this JVM holds the lock, our channel stays open, since closing it would release their lock.
 * It is an asynchronous channel, because an interrupt does not close one.
 */
public final class SessionLock implements Closeable {
    /** Makes the error for a world that someone else has. Its type belongs to the public API. */
    public interface Refusal {
        IOException of(Path file, String reason);
    }

    private static final String SNOWMAN = "\u2603";

    // Both are guarded by the class. Folders are keyed by real path, because the inode of a deleted one is reused.
    private static final Map<Object, LockFile> FILES = new HashMap<>();
    private static final Set<Path> FOLDERS = new HashSet<>();

    /** A {@code session.lock} that is open, with the number of its holders in this process. */
    private static final class LockFile {
        final Object key;
        final Path file;
        final FileClock clock;
        final AsynchronousFileChannel channel;
        int holders;
        /** The file's version when it was last checked. */
        volatile long checked = FileClock.UNSETTLED;
        /** The start time that the file held when it was locked. */
        volatile long started;

        LockFile(Object key, Path file, AsynchronousFileChannel channel) {
            this.key = key;
            this.file = file;
            this.channel = channel;
            clock = new FileClock(file);
        }
    }

    private final Path realFolder;
    private final Refusal refusal;
    private volatile LockFile lockFile;

    private SessionLock(Path realFolder, LockFile lockFile, Refusal refusal) {
        this.refusal = refusal;
        this.realFolder = realFolder;
        this.lockFile = lockFile;
    }

    /** Locks a folder, and creates it if need be. */
    public static synchronized SessionLock acquire(Path folder, Disk disk, Refusal refusal) throws IOException {
        Path absolute = folder.toAbsolutePath().normalize();
        Path world = WorldLayout.ofRegions(absolute);
        if (world == null) {
            disk.createFolders(absolute);
            Path real = absolute.toRealPath();
            Path linked = WorldLayout.ofRegions(real);
            world = linked != null ? linked : real;
        }
        disk.createFolders(world);
        LockFile lockFile = lock(world.resolve(WorldLayout.SESSION_LOCK), refusal);
        try {
            disk.createFolders(absolute);
            Path realFolder = absolute.toRealPath();
            if (!FOLDERS.add(realFolder)) {
                throw refusal.of(folder, "another writer in this process has it open");
            }
            return new SessionLock(realFolder, lockFile, refusal);
        } catch (IOException e) {
            release(lockFile);
            throw e;
        }
    }

    /**
     * Locks the worlds that these folders of regions belong to, and leaves the folders free for this process's writers.
     */
    public static synchronized Closeable acquireWorlds(List<Path> folders, Refusal refusal) throws IOException {
        List<LockFile> held = new ArrayList<>();
        Closeable all = () -> {
            synchronized (SessionLock.class) {
                List<LockFile> releasing = List.copyOf(held);
                held.clear();
                IoAction.applyToAll(releasing, SessionLock::release);
            }
        };
        try {
            for (Path folder : folders) {
                held.add(lock(WorldLayout.lockFileOf(folder), refusal));
            }
            return all;
        } catch (IOException e) {
            all.close();
            throw e;
        }
    }

    private static LockFile lock(Path file, Refusal refusal) throws IOException {
        try {
            Files.write(file, SNOWMAN.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
            Owners.inherit(file);
        } catch (FileAlreadyExistsException e) {
            // The file stays after the game has stopped, so only the lock on it means anything.
        }
        Object key = identity(file);
        LockFile lockFile = FILES.get(key);
        if (lockFile == null) {
            lockFile = new LockFile(
                    key, file, AsynchronousFileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE));
            FILES.put(key, lockFile);
        }
        try {
            if (lockFile.holders++ == 0) {
                if (lockFile.channel.tryLock() == null) {
                    throw refusal.of(file, "the game or another program has this world open");
                }

                lockFile.started = startTime(lockFile.channel);
                OldServerCheck.requireNoneRunning(file, lockFile.started, refusal);
            }
            return lockFile;
        } catch (OverlappingFileLockException e) {
            lockFile.holders--;
            throw refusal.of(file, "other code in this process has this world open");
        } catch (IOException e) {
            release(lockFile);
            throw e;
        }
    }

    /**
     * Throws if a server that takes no lock has started since this was acquired. If the file was replaced or deleted,
     * as by restoring a backup, this locks the new one. It usually costs one look at the file's date.
     */
    public void requireHeld() throws IOException {
        if (lockFile.clock.isUnchangedSince(lockFile.checked)) {
            return;
        }
        synchronized (SessionLock.class) {
            LockFile held = lockFile;
            long version = held.clock.version();
            if (!Files.exists(held.file) || !identity(held.file).equals(held.key)) {
                lockFile = lock(held.file, refusal);
                release(held);
                return;
            }
            long started = startTime(held.channel);
            if (started != OldServerCheck.NO_START && started != held.started) {
                throw refusal.of(held.file, "an old server, which ignores the lock, has opened this world");
            }
            held.checked = version;
        }
    }

    private static long startTime(AsynchronousFileChannel channel) throws IOException {
        if (channel.size() != Long.BYTES) {
            return OldServerCheck.NO_START;
        }
        ByteBuffer content = ByteBuffer.allocate(Long.BYTES);
        Future<Integer> read = channel.read(content, 0);
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    read.get();
                    return OldServerCheck.startTime(content.flip());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            throw new IOException("could not read " + WorldLayout.SESSION_LOCK, e);
        } finally {
            FileStorage.restore(interrupted);
        }
    }

    private static Object identity(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        return key != null ? key : path.toRealPath();
    }

    private static void release(LockFile lockFile) throws IOException {
        if (--lockFile.holders == 0) {
            FILES.remove(lockFile.key);
            lockFile.channel.close();
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (SessionLock.class) {
            FOLDERS.remove(realFolder);
            release(lockFile);
        }
    }
}
