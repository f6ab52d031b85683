package dev.tagwalk.region;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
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
import org.jspecify.annotations.Nullable;

/**
 * A writer's sole right to a folder of regions. Other processes, the game among them, are kept out by its lock on the
 * world's {@code session.lock}, which all of this process's writers in that world share.
 *
 * <p>On POSIX, closing any descriptor of a file drops every lock that the process has on it. So there is one channel
 * for each file, and if other code in this JVM has the lock, that channel stays open rather than take it from them.
 */
final class SessionLock implements Closeable {
    private static final String NAME = "session.lock";
    private static final String SNOWMAN = "\u2603";

    // Both are guarded by the class. Folders go by real path: one that is deleted gives up its inode to another.
    private static final Map<Object, Shared> FILES = new HashMap<>();
    private static final Set<Path> FOLDERS = new HashSet<>();

    private static final class Shared {
        final Object key;
        final FileChannel channel;
        int holders;

        Shared(Object key, FileChannel channel) {
            this.key = key;
            this.channel = channel;
        }
    }

    private final Path realFolder;
    private final Shared shared;

    private SessionLock(Path realFolder, Shared shared) {
        this.realFolder = realFolder;
        this.shared = shared;
    }

    /** Locks a folder, and creates it if need be. */
    static synchronized SessionLock acquire(Path folder, Disk disk) throws IOException {
        Path absolute = folder.toAbsolutePath().normalize();
        Path world = worldOf(absolute);
        if (world == null) {
            create(absolute, disk);
            Path real = absolute.toRealPath();
            Path linked = worldOf(real);
            world = linked != null ? linked : real;
        }
        create(world, disk);
        Shared shared = lock(world.resolve(NAME));
        try {
            create(absolute, disk);
            Path realFolder = absolute.toRealPath();
            if (!FOLDERS.add(realFolder)) {
                throw new WorldLockedException(folder, "another writer in this process has it open");
            }
            return new SessionLock(realFolder, shared);
        } catch (IOException e) {
            release(shared);
            throw e;
        }
    }

    /** Returns the world that a folder of regions belongs to, or null if its path does not look like part of one. */
    private static @Nullable Path worldOf(Path folder) {
        Path dimension = folder.getParent();
        if (dimension == null) {
            return null;
        }
        List<Path> candidates = new ArrayList<>(List.of(dimension));
        if (nameOf(dimension).startsWith("DIM") && dimension.getParent() != null) {
            candidates.add(dimension.getParent());
        }
        int depth = 0;
        for (Path above = dimension; above.getParent() != null; above = above.getParent(), depth++) {
            if (depth >= 2 && nameOf(above).equals("dimensions")) {
                candidates.add(above.getParent());
            }
        }
        for (String marker : List.of("level.dat", NAME)) {
            for (Path candidate : candidates) {
                if (Files.exists(candidate.resolve(marker))) {
                    return candidate;
                }
            }
        }
        return World.REGION_FOLDERS.contains(nameOf(folder))
                ? candidates.get(Math.min(1, candidates.size() - 1))
                : null;
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static void create(Path folder, Disk disk) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            create(parent, disk);
            Files.createDirectories(folder);
            disk.syncFolder(parent);
        }
    }

    private static Shared lock(Path file) throws IOException {
        try {
            Files.write(file, SNOWMAN.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            // It stays after its holder has gone, so only its lock tells.
        }
        Object key = identity(file);
        Shared shared = FILES.get(key);
        if (shared == null) {
            shared = new Shared(key, FileChannel.open(file, StandardOpenOption.WRITE));
            FILES.put(key, shared);
        }
        try {
            if (shared.holders++ == 0 && shared.channel.tryLock() == null) {
                throw new WorldLockedException(file, "the game or another program has this world open");
            }
            return shared;
        } catch (OverlappingFileLockException e) {
            shared.holders--;
            throw new WorldLockedException(file, "other code in this process has this world open");
        } catch (IOException e) {
            release(shared);
            throw e;
        }
    }

    private static Object identity(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        return key != null ? key : path.toRealPath();
    }

    private static void release(Shared shared) throws IOException {
        if (--shared.holders == 0) {
            FILES.remove(shared.key);
            shared.channel.close();
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (SessionLock.class) {
            FOLDERS.remove(realFolder);
            release(shared);
        }
    }
}
