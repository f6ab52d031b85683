package dev.tagwalk.cli.map;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.InterruptOnExit;
import dev.tagwalk.cli.console.ProgressDisplay;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** The file that a map is written to. */
record PictureFile(Path output) {
    /** The picture is replaced in one step, so a web server or a failed run never shows half of one. */
    void write(Console console, MapRenderer renderer) throws IOException {
        Path temporary = temporaryFile();
        long rowBytes = 4L * renderer.width();
        try (InterruptOnExit _ = new InterruptOnExit()) {
            try (ProgressDisplay progress = new ProgressDisplay(console, "Writing", rowBytes * renderer.height())) {
                try (FileChannel file = FileChannel.open(temporary, CREATE_NEW, StandardOpenOption.WRITE)) {
                    renderer.write(Channels.newOutputStream(file), () -> progress.advance(rowBytes));
                    file.force(false);
                }
                Files.move(temporary, target(), ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        }
    }

    /** Returns the file that the picture replaces. A symbolic link stays. */
    private Path target() throws IOException {
        return Files.exists(output) ? output.toRealPath() : output;
    }

    /**
     * Returns a new name beside the picture, since the system's folder for such files may be small, or held in memory.
     */
    Path temporaryFile() throws IOException {
        return target().resolveSibling(".tagwalk-%016x.tmp"
                .formatted(ThreadLocalRandom.current().nextLong()));
    }
}
