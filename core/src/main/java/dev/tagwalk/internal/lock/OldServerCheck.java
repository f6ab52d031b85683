package dev.tagwalk.internal.lock;

import dev.tagwalk.internal.io.FileClock;
import dev.tagwalk.internal.layout.WorldLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Looks for a running server that takes no lock on {@code session.lock}. Old versions, 1.8 and 1.12 among them, only
 * write their start time into that file, and leave it there when they stop. So there is no proof, only signs: another
 * process has a region open for writing (on Linux), or the server started or saved {@code level.dat} within the last
 * minute.
 */
final class OldServerCheck {
    static final long NO_START = -1;

    /** A server saves {@code level.dat} every 45 seconds, unless it is told otherwise. */
    private static final long QUIET_MILLIS = 60_000;

    /** How far a file's date may be from the clock of the program that wrote it. */
    private static final long SKEW_MILLIS = 5000;

    private OldServerCheck() {}

    /**
     * Returns the start time in the content of a {@code session.lock}, or {@link #NO_START}. A newer game writes its
     * three bytes over the first of the eight, which makes the number negative.
     */
    static long startTime(ByteBuffer content) {
        return content.remaining() == Long.BYTES ? Math.max(content.getLong(), NO_START) : NO_START;
    }

    /** Throws if an old server was the last to open this file's world, and still seems to be at work. */
    static void requireNoneRunning(Path lockFile, long started, SessionLock.Refusal refusal) throws IOException {
        if (started == NO_START) {
            return;
        }
        Path world = Objects.requireNonNull(lockFile.getParent()).toRealPath();
        for (Path process : list(Path.of("/proc"), "[0-9]*")) {
            if (!process.endsWith(Long.toString(ProcessHandle.current().pid())) && writesRegions(process, world)) {
                throw refusal.of(
                        lockFile,
                        "process " + process.getFileName() + " has this world's regions open for writing; old servers"
                                + " take no lock, so stop it first");
            }
        }
        // In a fresh copy of a world every file is new, but the start time is not.
        long locked = new FileClock(lockFile).lastModified();
        long active = Math.max(locked, new FileClock(world.resolve(WorldLayout.LEVEL)).lastModified());
        if (Math.abs(locked - started) < SKEW_MILLIS && Math.abs(System.currentTimeMillis() - active) < QUIET_MILLIS) {
            throw refusal.of(
                    lockFile,
                    "an old server, which takes no lock, opened or saved this world within the last minute;"
                            + " stop it, and wait a minute");
        }
    }

    /** Linux shows each open file of a process as a link, which has the permissions that the file was opened with. */
    private static boolean writesRegions(Path process, Path world) {
        for (Path descriptor : list(process.resolve("fd"), "*")) {
            try {
                Path file = Files.readSymbolicLink(descriptor);
                if (file.toString().endsWith(".mca")
                        && file.startsWith(world)
                        && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                                .contains(PosixFilePermission.OWNER_WRITE)) {
                    return true;
                }
            } catch (IOException e) {
                // The process has closed it meanwhile.
            }
        }
        return false;
    }

    /** Returns what can be seen. Other systems have no such folders, and other users' processes are hidden. */
    private static List<Path> list(Path folder, String glob) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
            stream.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            // What was listed so far still counts.
        }
        return entries;
    }
}
