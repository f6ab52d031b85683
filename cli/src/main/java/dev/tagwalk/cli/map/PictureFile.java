package dev.tagwalk.cli.map;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.InterruptOnExit;
import dev.tagwalk.cli.console.ProgressDisplay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** The file that a map is written to. */
record PictureFile(Path output) {
    /** The picture is replaced in one step, so a web server or a failed run never shows half of one. */
    void write(Console console, MapRenderer renderer) throws IOException {
        long rowBytes = 4L * renderer.width();
        try (InterruptOnExit _ = new InterruptOnExit();
                ProgressDisplay progress = new ProgressDisplay(console, "Writing", rowBytes * renderer.height())) {
            NbtOutput.replace(output, out -> renderer.write(out, () -> progress.advance(rowBytes)));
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
