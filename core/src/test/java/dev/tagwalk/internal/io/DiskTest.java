package dev.tagwalk.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class DiskTest {
    @TempDir
    Path folder;

    private int renames;

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFolderThatCannotBeSyncedIsNoFailure() throws IOException {
        Path proc = Path.of("/proc");
        try (FileChannel channel = FileChannel.open(proc)) {
            assertTrue(Sync.isRefusal(assertThrows(IOException.class, () -> channel.force(true))));
        }
        new Disk().syncFolder(proc);
        assertFalse(Sync.isRefusal(new IOException("Input/output error")));
        assertThrows(NoSuchFileException.class, () -> new Disk().syncFolder(folder.resolve("missing")));
    }

    @Test
    void interruptsStopNoStep() throws Exception {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            boolean interrupted = false;
            try (Disk.Handle file = new Disk().open(folder.resolve("file"), Disk.Mode.NEW)) {
                byte[] bytes = new byte[300_000];
                for (int round = 0; round < 10 || !interrupted; round++) {
                    Arrays.fill(bytes, (byte) round);
                    file.write(7, bytes, 0, bytes.length);
                    file.sync();
                    assertArrayEquals(bytes, file.read(7, bytes.length));
                    interrupted |= Thread.interrupted();
                }
            }
            return interrupted;
        });
        Thread thread = Thread.ofPlatform().start(task);
        while (!task.isDone()) {
            thread.interrupt();
            LockSupport.parkNanos(200_000);
        }
        assertTrue(task.get());
    }

    /** Replaces "old" with "new" on a disk whose renames fail while the function gives an error. */
    private void replace(IntFunction<IOException> failures) throws IOException {
        Disk disk = new Disk() {
            @Override
            public void replace(Path source, Path target) throws IOException {
                IOException failure = failures.apply(renames++);
                if (failure != null) {
                    throw failure;
                }
                super.replace(source, target);
            }
        };
        Path file = Files.writeString(folder.resolve("file"), "old");
        AtomicFile.replace(
                disk, file, "tmp", new ReentrantLock(), out -> out.write(0, new byte[] {'n', 'e', 'w'}, 0, 3));
    }

    private void assertOnlyFile(String content) throws IOException {
        assertEquals(content, Files.readString(folder.resolve("file")));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(folder.resolve("file")), files.toList());
        }
    }

    @Test
    void aRenameIsRetriedWhileTheFileIsOpen() throws IOException {
        replace(attempt -> switch (attempt) {
            case 0, 1 -> new AccessDeniedException("file");
            case 2 -> new FileSystemException("file", null, "it is being used by another process");
            default -> null;
        });
        assertEquals(4, renames);
        assertOnlyFile("new");
    }

    @Test
    void theRetriesEnd() throws IOException {
        assertThrows(AccessDeniedException.class, () -> replace(_ -> new AccessDeniedException("file")));
        assertOnlyFile("old");
    }

    @Test
    void otherFailuresAreNotRetried() throws IOException {
        assertThrows(NoSuchFileException.class, () -> replace(_ -> new NoSuchFileException("file")));
        assertEquals(1, renames);
        assertOnlyFile("old");
    }
}
