package dev.tagwalk.benchmarks.support;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/** Loads the sample's chunks as adventure-nbt's trees. */
public final class AdventureChunks implements Closeable {
    private final ChunkCoordinates[] positions;
    private final Map<Path, PeerRegionFile> open = new HashMap<>();
    private final PeerRegionFile[] regions;
    private final PeerInflater inflater = new PeerInflater();

    public AdventureChunks(Sample sample) {
        positions = sample.positions();
        regions = new PeerRegionFile[positions.length];
        for (int i = 0; i < regions.length; i++) {
            regions[i] = open.computeIfAbsent(
                    sample.regions().resolve(positions[i].regionName()),
                    file -> IoSupplier.get(() -> new PeerRegionFile(file)));
        }
    }

    /** The fastest way that the library and the JDK offer: inflate the whole chunk, then parse it. */
    public CompoundBinaryTag load(int index) throws IOException {
        int size = inflater.inflate(regions[index].read(positions[index].slot()));
        return Peers.adventure(Peers.input(inflater.array(), size));
    }

    /** The library at its best: as {@link #load}, but through our lock-free input. */
    public CompoundBinaryTag loadThroughCustomInput(int index) throws IOException {
        inflater.inflate(regions[index].read(positions[index].slot()));
        return Peers.adventure(new PeerDataInput(inflater.array()));
    }

    /** The usual way, and Minestom's: the library's own zlib stream. */
    public CompoundBinaryTag loadThroughZlibStream(int index) throws IOException {
        ByteBuffer zlib = regions[index].read(positions[index].slot());
        var stream = new ByteArrayInputStream(zlib.array(), zlib.arrayOffset() + zlib.position(), zlib.remaining());
        return BinaryTagIO.unlimitedReader().read(stream, BinaryTagIO.Compression.ZLIB);
    }

    @Override
    public void close() throws IOException {
        for (PeerRegionFile region : open.values()) {
            region.close();
        }
    }
}
