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
import org.jspecify.annotations.Nullable;

/** Loads and saves the sample's chunks as adventure-nbt's trees. */
public final class AdventureChunks implements Closeable {
    private final ChunkCoordinates[] positions;
    private final Map<Path, PeerRegionFile> open = new HashMap<>();
    private final PeerRegionFile[] regions;
    private final PeerInflater inflater = new PeerInflater();
    private @Nullable Saver saver;

    public AdventureChunks(Sample sample) {
        this(sample, sample.regions());
    }

    /** Takes the chunks from another folder of regions, and can save them there. */
    public AdventureChunks(Sample sample, Path folder) {
        boolean writable = !folder.equals(sample.regions());
        positions = sample.positions();
        regions = new PeerRegionFile[positions.length];
        for (int i = 0; i < regions.length; i++) {
            regions[i] = open.computeIfAbsent(
                    folder.resolve(positions[i].regionName()),
                    file -> IoSupplier.get(() -> new PeerRegionFile(file, writable)));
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

    /** Writes through the JDK's data stream into a reused array, and deflates that at once. */
    public void save(int index, CompoundBinaryTag chunk) throws IOException {
        store(index, saver().writer.write(chunk));
    }

    /** The library at its best: as {@link #save}, but through our lock-free output. */
    public void saveThroughCustomOutput(int index, CompoundBinaryTag chunk) throws IOException {
        store(index, saver().writer.writeCustom(chunk));
    }

    private void store(int index, byte[] nbt) throws IOException {
        PeerDeflater deflater = saver().deflater;
        int size = deflater.deflate(nbt);
        regions[index].write(positions[index].slot(), deflater.array(), size);
    }

    /** Made on first use, so that a cold load does not pay for it. */
    private Saver saver() {
        if (saver == null) {
            saver = new Saver(new PeerWriter(), new PeerDeflater());
        }
        return saver;
    }

    private record Saver(PeerWriter writer, PeerDeflater deflater) {}

    @Override
    public void close() throws IOException {
        for (PeerRegionFile region : open.values()) {
            region.close();
        }
    }
}
