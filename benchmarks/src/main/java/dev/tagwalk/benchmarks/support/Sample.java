package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * The data of one run: a temporary folder that {@link SampleBuilder} filled, and that every fork reads. Each form of
 * the chunks (compressed, inflated, tree) is made on first use. No Tagwalk code is used for that, so the JIT sees only
 * the Tagwalk code that the benchmark runs.
 */
public final class Sample {
    /** The system property that names the folder. */
    public static final String PROPERTY = "tagwalk.sample";

    // A run against an older revision hands the same folder to that revision's benchmarks, so this layout must stay.
    private static final String WORLD = "world";
    private static final String REGIONS = "world/dimensions/minecraft/overworld/region";
    private static final String PLAYER = "player.nbt";
    private static final String ITEM = "item.nbt";

    private static @Nullable Sample current;

    private final Path folder;
    private final ChunkCoordinates[] positions;
    private byte @Nullable [][] stored;
    private byte @Nullable [][] chunks;
    private final @Nullable CompoundBinaryTag[] trees;

    private Sample(Path folder) throws IOException {
        this.folder = folder;
        var found = new ArrayList<ChunkCoordinates>();
        for (Path file : regionFiles()) {

            try (var region = new PeerRegionFile(file)) {
                for (int slot = 0; slot < PeerRegionFile.SLOTS; slot++) {
                    if (region.has(slot)) {
                        found.add(ChunkCoordinates.cornerOf(file).plusSlot(slot));
                    }
                }
            }
        }
        positions = found.toArray(ChunkCoordinates[]::new);
        trees = new CompoundBinaryTag[positions.length];
    }

    /** Returns the sample in the folder that {@link #PROPERTY} names. */
    public static synchronized Sample current() {
        String name = System.getProperty(PROPERTY);
        if (name == null) {
            throw new IllegalStateException("start the benchmarks with benchmarks/run, which prepares their data");
        }
        if (current == null || !current.folder.equals(Path.of(name))) {
            current = IoSupplier.get(() -> new Sample(Path.of(name)));
        }
        return current;
    }

    /** Returns the folder of a world that has only the sample's chunks. */
    public Path world() {
        return folder.resolve(WORLD);
    }

    public Path regions() {
        return folder.resolve(REGIONS);
    }

    public List<Path> regionFiles() throws IOException {
        try (Stream<Path> files = Files.list(regions())) {
            return files.sorted().toList();
        }
    }

    /** Returns a new empty folder, which is deleted with the sample. */
    public Path scratch() {
        return IoSupplier.get(() -> Files.createTempDirectory(folder, "scratch"));
    }

    /** Returns a new copy of {@link #world()}, for a benchmark that writes. */
    public Path copyOfWorld() throws IOException {
        Path copy = scratch();
        Path regions = Files.createDirectories(copy.resolve(REGIONS));
        for (Path file : regionFiles()) {
            Files.copy(file, regions.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
        }
        return copy.resolve(WORLD);
    }

    /** Returns the folder of regions in a {@link #copyOfWorld()}. */
    public Path regionsOf(Path copy) {
        return copy.resolve(world().relativize(regions()));
    }

    /** Returns a new folder of regions that has the chunks in another of {@link PeerRegionFile}'s compressions. */
    public Path regionsStoredAs(byte compression, UnaryOperator<byte[]> compress) throws IOException {
        var all = new HashMap<ChunkCoordinates, byte[]>();
        for (int i = 0; i < size(); i++) {
            byte[] chunk = compress.apply(chunks()[i]);
            if (!PeerRegionFile.fits(chunk)) {
                throw new NotApplicableException("a chunk is too large for a region file in this compression");
            }
            all.put(positions[i], chunk);
        }
        return writeRegions(all, compression, scratch());
    }

    /** Fills {@code target} with a sample that has only the chunks at these indices. */
    public void writeSubset(int[] indices, Path target) throws IOException {
        var subset = new HashMap<ChunkCoordinates, byte[]>();
        for (int index : indices) {
            subset.put(positions[index], stored()[index]);
        }
        write(subset, player(), item(), target);
    }

    /** Fills a folder with a sample of zlib chunks and two plain documents. */
    static void write(Map<ChunkCoordinates, byte[]> chunks, byte[] player, byte[] item, Path target)
            throws IOException {
        writeRegions(chunks, PeerRegionFile.ZLIB, target);
        Files.write(target.resolve(PLAYER), player);
        Files.write(target.resolve(ITEM), item);
    }

    private static Path writeRegions(Map<ChunkCoordinates, byte[]> chunks, byte compression, Path target)
            throws IOException {
        var regions = new TreeMap<String, SortedMap<Integer, byte[]>>();
        chunks.forEach((position, stored) -> regions.computeIfAbsent(position.regionName(), _ -> new TreeMap<>())
                .put(position.slot(), stored));
        Path regionFolder = Files.createDirectories(target.resolve(REGIONS));
        for (var region : regions.entrySet()) {
            PeerRegionFile.write(regionFolder.resolve(region.getKey()), compression, region.getValue());
        }
        return regionFolder;
    }

    public int size() {
        return positions.length;
    }

    public ChunkCoordinates[] positions() {
        return positions;
    }

    /** Returns the chunks as zlib streams. */
    public byte[][] stored() {
        if (stored == null) {
            stored = new byte[size()][];
            for (int i = 0; i < size(); i++) {
                try (var region = new PeerRegionFile(regions().resolve(positions[i].regionName()))) {
                    ByteBuffer zlib = region.read(positions[i].slot());
                    stored[i] = new byte[zlib.remaining()];
                    zlib.get(stored[i]);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        return stored;
    }

    /** Returns the chunks as plain NBT. */
    public byte[][] chunks() {
        if (chunks == null) {
            var inflater = new PeerInflater();
            chunks = Stream.of(stored())
                    .map(zlib -> IoSupplier.get(() -> inflater.inflateToCopy(ByteBuffer.wrap(zlib))))
                    .toArray(byte[][]::new);
        }
        return chunks;
    }

    /** Returns the size of the largest of {@link #chunks()}. */
    public int largestChunk() {
        return Stream.of(chunks()).mapToInt(chunk -> chunk.length).max().orElse(0);
    }

    /** Returns a chunk as adventure-nbt reads it. */
    public CompoundBinaryTag tree(int index) {
        CompoundBinaryTag tree = trees[index];
        if (tree == null) {
            tree = IoSupplier.get(() -> Peers.adventure(Peers.input(chunks()[index])));
            trees[index] = tree;
        }
        return tree;
    }

    public byte[] player() {
        return IoSupplier.get(() -> Files.readAllBytes(folder.resolve(PLAYER)));
    }

    public byte[] item() {
        return IoSupplier.get(() -> Files.readAllBytes(folder.resolve(ITEM)));
    }
}
