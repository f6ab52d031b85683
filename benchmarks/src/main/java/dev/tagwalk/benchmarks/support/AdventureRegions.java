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
    public record Chunk(ChunkCoordinates position, int storedSize, int sectors, CompoundBinaryTag root) {}

    private AdventureRegions() {}

    /**
     * Passes each chunk to an action, and returns the size of each file. With {@code customInput}, it reads through
     * {@link PeerDataInput}.
     */
    public static List<Long> forEach(Path folder, boolean customInput, Consumer<Chunk> action) throws IOException {
        var inflater = new PeerInflater();
        var sizes = new ArrayList<Long>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.mca")) {
            for (Path file : files) {
                sizes.add(Files.size(file));
                ChunkCoordinates corner = ChunkCoordinates.cornerOf(file);
                try (var region = new PeerRegionFile(file)) {
                    for (int slot = 0; slot < PeerRegionFile.SLOTS; slot++) {
                        if (region.has(slot)) {
                            ByteBuffer zlib = region.read(slot);
                            int storedSize = zlib.remaining();
                            int size = inflater.inflate(zlib);
                            byte[] nbt = inflater.array();
                            CompoundBinaryTag root =
                                    Peers.adventure(customInput ? new PeerDataInput(nbt) : Peers.input(nbt, size));
                            action.accept(new Chunk(corner.plusSlot(slot), storedSize, region.sectors(slot), root));
                        }
                    }
                }
            }
        }
        return sizes;
    }
}
