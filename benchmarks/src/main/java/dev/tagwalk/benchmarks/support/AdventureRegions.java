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

/** Reads every chunk in a folder of regions into adventure-nbt's tree, for the peers of the command's jobs. */
public final class AdventureRegions {
    /**
     * One chunk.
     *
     * @param storedSize its compressed size
     * @param sectors how many sectors of 4 KiB its region gives it
     */
    public record Chunk(Position position, int storedSize, int sectors, CompoundBinaryTag root) {}

    private AdventureRegions() {}

    /** Gives each chunk to an action, and returns the size of each file. {@code customInput} is our lock-free input. */
    public static List<Long> forEach(Path folder, boolean customInput, Consumer<Chunk> action) throws IOException {
        var inflater = new JdkInflater();
        var sizes = new ArrayList<Long>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.mca")) {
            for (Path file : files) {
                sizes.add(Files.size(file));
                Position corner = Position.cornerOf(file);
                try (var region = new PlainRegion(file)) {
                    for (int slot = 0; slot < PlainRegion.SLOTS; slot++) {
                        if (region.has(slot)) {
                            ByteBuffer zlib = region.read(slot);
                            int storedSize = zlib.remaining();
                            int size = inflater.inflate(zlib);
                            byte[] nbt = inflater.array();
                            CompoundBinaryTag root =
                                    Peers.adventure(customInput ? new BufferInput(nbt) : Peers.input(nbt, size));
                            action.accept(new Chunk(corner.plusSlot(slot), storedSize, region.sectors(slot), root));
                        }
                    }
                }
            }
        }
        return sizes;
    }
}
