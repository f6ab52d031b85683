package dev.tagwalk;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tagwalk.NbtOutput.Content;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Replaces a file so that a reader, or a crash, finds either the old content or all of the new. */
final class AtomicFile {
    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /** Returns whether something other than a plain file is there, such as a pipe. */
    static boolean isSpecial(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    static void write(Path file, Content<FileChannel> content) throws IOException {
        if (isSpecial(file)) {
            try (FileChannel channel = FileChannel.open(file, WRITE)) {
                content.writeTo(channel);
            }
            return;
        }
        Path target = followLinks(file.toAbsolutePath());
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
        Path temporary = target.resolveSibling(
                ".tagwalk-%016x.tmp".formatted(ThreadLocalRandom.current().nextLong()));
        FileChannel channel = create(temporary, old, file);
        try {
            try (channel) {
                content.writeTo(channel);
                if (old != null) {
                    copyAttributes(old, temporary);
                }
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (Throwable e) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
        forceFolder(Objects.requireNonNull(target.getParent()));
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
    private static FileChannel create(Path temporary, @Nullable PosixFileAttributes old, Path file) throws IOException {
        try {
            if (old == null) {
                return FileChannel.open(temporary, CREATE_NEW, WRITE);
            }
            var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
            return FileChannel.open(temporary, Set.of(CREATE_NEW, WRITE), ownerOnly);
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

    private static void forceFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder. The file is in place, and is whole whether or not the rename lasts.
        }
    }
}
