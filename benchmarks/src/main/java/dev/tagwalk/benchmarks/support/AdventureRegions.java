package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * Reads every chunk in a folder of regions as an adventure-nbt tree. The peer's versions of {@code scan} and
 * {@code stats} use it.
 */
public final class AdventureRegions {
    /**
     * One chunk.
     *
     * @param storedSize its compressed size
     * @param sectors how many sectors of 4 KiB its region gives it
     */
    public record Chunk(int storedSize, int sectors, CompoundBinaryTag root) {}

    private AdventureRegions() {}

    /** Passes each chunk to an action, and returns the size of each file. It reads through {@link PeerDataInput}. */
    public static List<Long> forEach(Path folder, Consumer<Chunk> action) throws IOException {
        var inflater = new PeerInflater();
        var sizes = new ArrayList<Long>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.mca")) {
            for (Path file : files) {
                sizes.add(Files.size(file));
                try (var region = new PeerRegionFile(file)) {
                    for (int slot = 0; slot < PeerRegionFile.SLOTS; slot++) {
                        if (region.has(slot)) {
                            ByteBuffer zlib = region.read(slot);
                            int storedSize = zlib.remaining();
                            inflater.inflate(zlib);
                            CompoundBinaryTag root = Peers.adventure(new PeerDataInput(inflater.array()));
                            action.accept(new Chunk(storedSize, region.sectors(slot), root));
                        }
                    }
                }
            }
        }
        return sizes;
    }
}
