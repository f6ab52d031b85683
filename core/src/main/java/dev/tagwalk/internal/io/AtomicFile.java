package dev.tagwalk.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file so that a reader, or a crash, finds either the old content or all of the new. The content goes to a
 * temporary file, which is synced and renamed. A symbolic link stays, and the file keeps its mode and owner.
 */
public final class AtomicFile {
    /** Writes the new content into an empty file. */
    public interface Content {
        /** Writes everything. The file is open until this returns. */
        void writeTo(Disk.Handle file) throws IOException;
    }

    private static final int MAX_LINKS = 40;
    /** The pauses between attempts double from 1 ms, and add up to about two seconds. */
    private static final int RENAME_ATTEMPTS = 12;

    private AtomicFile() {}

    /** Replaces a file that others may be replacing too. The last to finish wins. */
    public static void replace(Path file, Content content) throws IOException {
        String temporaryName =
                ".tagwalk-%016x.tmp".formatted(ThreadLocalRandom.current().nextLong());
        replace(new Disk(), file, temporaryName, new ReentrantLock(), content);
    }

    /**
     * Replaces a file.
     *
     * @param temporaryName a name that only this call uses; a file that a crash has left under it is deleted
     * @param renameLock held during each attempt to rename, and not while syncing or pausing
     */
    public static void replace(Disk disk, Path file, String temporaryName, Lock renameLock, Content content)
            throws IOException {
        Path target = followLinks(file.toAbsolutePath());
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
        Path temporary = target.resolveSibling(temporaryName);
        Disk.Handle out = create(disk, temporary, old, file);
        try {
            try (out) {
                content.writeTo(out);
                if (old != null) {
                    copyAttributes(old, temporary);
                }
                out.sync();
            }
            rename(disk, temporary, target, renameLock);
        } catch (Throwable e) {
            try {
                disk.delete(temporary);
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
        try {
            disk.syncFolder(Objects.requireNonNull(target.getParent()));
        } catch (IOException e) {
            String reason = " was replaced, but a power cut may undo that, as its folder could not be synced: ";
            throw new IOException(file + reason + e.getMessage(), e);
        }
    }

    /**
     * Windows refuses to rename while another program, such as a virus scanner or a backup, has either file open. So do
     * its network shares, on any system.
     */
    private static void rename(Disk disk, Path source, Path target, Lock lock) throws IOException {
        for (int attempt = 1; ; attempt++) {
            lock.lock();
            try {
                disk.replace(source, target);
                return;
            } catch (FileSystemException e) {
                // A sharing violation has no class of its own.
                boolean mayBeOpen = e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
                if (!mayBeOpen || attempt == RENAME_ATTEMPTS) {
                    throw e;
                }
            } finally {
                lock.unlock();
            }
            Pause.millis(1L << (attempt - 1));
        }
    }

    /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be written. */
    private static Path followLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemLoopException(file.toString());
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /** Errors name the file that the caller knows. */
    private static Disk.Handle create(Disk disk, Path temporary, @Nullable PosixFileAttributes old, Path file)
            throws IOException {
        try {
            disk.delete(temporary);
            return disk.open(temporary, old == null ? Disk.Mode.NEW : Disk.Mode.NEW_PRIVATE);
        } catch (NoSuchFileException e) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(file.toString(), null, "its folder is not writable");
        }
    }

    private static void copyAttributes(PosixFileAttributes old, Path temporary) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notPermitted) {
            // Only a privileged process may give a file away.
        }
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
    }
}
