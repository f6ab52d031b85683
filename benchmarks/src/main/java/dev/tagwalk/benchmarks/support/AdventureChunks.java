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
    private final Position[] positions;
    private final Map<Path, PlainRegion> open = new HashMap<>();
    private final PlainRegion[] regions;
    private final JdkInflater inflater = new JdkInflater();

    public AdventureChunks(Sample sample) {
        positions = sample.positions();
        regions = new PlainRegion[positions.length];
        for (int i = 0; i < regions.length; i++) {
            regions[i] = open.computeIfAbsent(
                    sample.regions().resolve(positions[i].regionName()), file -> Io.get(() -> new PlainRegion(file)));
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
        return Peers.adventure(new BufferInput(inflater.array()));
    }

    /** The usual way, and Minestom's: the library's own zlib stream. */
    public CompoundBinaryTag loadThroughZlibStream(int index) throws IOException {
        ByteBuffer zlib = regions[index].read(positions[index].slot());
        var stream = new ByteArrayInputStream(zlib.array(), zlib.arrayOffset() + zlib.position(), zlib.remaining());
        return BinaryTagIO.unlimitedReader().read(stream, BinaryTagIO.Compression.ZLIB);
    }

    @Override
    public void close() throws IOException {
        for (PlainRegion region : open.values()) {
            region.close();
        }
    }
}
