package dev.tagwalk.benchmarks.support;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * Copies the finished chunks of worlds into a {@link Sample}. So benchmarks never touch the user's world, need the same
 * memory for any size of world, and get no chunk that a peer cannot read.
 *
 * <p>The chunks come from the first dimension that has any. Damaged chunks are counted and left out, and chunks that
 * are not zlib are recompressed.
 */
public final class SampleBuilder {
    /** Enough chunks that the CPU's branch predictor cannot learn them, and few enough for a small heap. */
    public static final int MAX_CHUNKS = 512;

    private static final long MAX_BYTES = 64 << 20;
    private static final Set<String> FINISHED = Set.of("minecraft:full", "full", "fullchunk", "postprocessed");

    /**
     * Counts the chunks that were copied and those that were left out.
     *
     * @param moved the chunks that were given another position, because an earlier world has the same ones
     */
    public record Summary(
            int chunks,
            long storedBytes,
            long inflatedBytes,
            int unfinished,
            int unreadable,
            int recompressed,
            int moved) {
        private static final Summary NONE = new Summary(0, 0, 0, 0, 0, 0, 0);

        private Summary plus(Summary other) {
            return new Summary(
                    chunks + other.chunks,
                    storedBytes + other.storedBytes,
                    inflatedBytes + other.inflatedBytes,
                    unfinished + other.unfinished,
                    unreadable + other.unreadable,
                    recompressed + other.recompressed,
                    moved + other.moved);
        }
    }

    /** How many worlds share the sample equally. */
    private final int worldCount;

    private final Map<ChunkCoordinates, byte[]> taken = new LinkedHashMap<>();
    private final PeerInflater inflater = new PeerInflater();
    private long inflatedBytes;
    private int unfinished;
    private int unreadable;
    private int recompressed;
    private int moved;

    private SampleBuilder(int worldCount) {
        this.worldCount = worldCount;
    }

    /**
     * Fills {@code folder} and makes it the {@linkplain Sample#current current sample}.
     *
     * @param worlds each a world, a folder of regions, or one region file
     * @throws NotApplicableException if a world has no finished chunk, or a document is not NBT
     */
    public static Summary prepare(List<Path> worlds, Path player, Path item, Path folder) throws IOException {
        var chunks = new LinkedHashMap<ChunkCoordinates, byte[]>();
        Summary summary = Summary.NONE;
        for (Path world : worlds) {
            var sampler = new SampleBuilder(worlds.size());
            sampler.takeFromWorld(world);
            sampler.moveClearOf(chunks.keySet());
            chunks.putAll(sampler.taken);
            summary = summary.plus(sampler.summary());
        }
        Sample.write(chunks, document(player), document(item), folder);
        System.setProperty(Sample.PROPERTY, folder.toString());
        return summary;
    }

    private void takeFromWorld(Path world) throws IOException {
        for (Path place : candidateFolders(world)) {
            if (taken.isEmpty()) {
                for (Path file : regionFiles(place)) {
                    takeFrom(file);
                }
            }
        }
        if (taken.isEmpty()) {
            throw new NotApplicableException(
                    "%s has no finished chunks (%d unfinished, %d unreadable), and only those are measured"
                            .formatted(world, unfinished, unreadable));
        }
    }

    /** If any chunk's position is in use, moves them all east by whole regions. */
    private void moveClearOf(Set<ChunkCoordinates> used) throws IOException {
        if (Collections.disjoint(used, taken.keySet())) {
            return;
        }
        int east = used.stream().mapToInt(ChunkCoordinates::x).max().orElseThrow();
        int west = taken.keySet().stream().mapToInt(ChunkCoordinates::x).min().orElseThrow();
        int distance = ChunkCoordinates.REGION_WIDTH
                * ((east >> ChunkCoordinates.REGION_SHIFT) - (west >> ChunkCoordinates.REGION_SHIFT) + 1);
        var before = new LinkedHashMap<>(taken);
        taken.clear();
        for (var chunk : before.entrySet()) {
            byte[] nbt = SampleChunkMover.move(inflater.inflateToCopy(ByteBuffer.wrap(chunk.getValue())), distance);
            taken.put(
                    new ChunkCoordinates(
                            chunk.getKey().x() + distance, chunk.getKey().z()),
                    deflate(nbt, nbt.length));
        }
        moved = taken.size();
    }

    private static List<Path> candidateFolders(Path world) throws IOException {
        var candidateFolders = new ArrayList<>(List.of(world));
        if (Files.isDirectory(world)) {
            World.at(world).dimensions().stream().map(Dimension::terrain).forEach(candidateFolders::add);
        }
        return candidateFolders;
    }

    /** Returns the region files of a file or folder, in a fixed order. */
    public static List<Path> regionFiles(Path place) throws IOException {
        if (!Files.isDirectory(place)) {
            return Files.exists(place) ? List.of(place) : List.of();
        }
        try (Stream<Path> files = Files.list(place)) {
            return files.filter(file -> file.toString().endsWith(".mca"))
                    .sorted()
                    .toList();
        }
    }

    private static byte[] document(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        try (InputStream in = Compression.detect(bytes, 0, bytes.length).decompress(new ByteArrayInputStream(bytes))) {
            byte[] plain = in.readAllBytes();
            readWithBothPeers(plain);
            return plain;
        } catch (IOException | NbtException e) {
            throw new NotApplicableException(file + " is not a Java Edition NBT file that both peers can read");
        }
    }

    private static CompoundBinaryTag readWithBothPeers(byte[] nbt) throws IOException {
        try {
            Peers.cloudburst(Peers.input(nbt));
            return Peers.adventure(Peers.input(nbt));
        } catch (RuntimeException
                | OutOfMemoryError e) { // The peers allocate an array of any length that damaged data declares.
            throw new IOException(e);
        }
    }

    private boolean isFull() {
        return taken.size() * worldCount >= MAX_CHUNKS || inflatedBytes * worldCount >= MAX_BYTES;
    }

    private void takeFrom(Path file) throws IOException {
        if (isFull()) {
            return;
        }
        try (var plain = new PeerRegionFile(file);
                var region = RegionFile.open(file)) {
            for (int slot = 0; slot < PeerRegionFile.SLOTS && !isFull(); slot++) {
                if (plain.has(slot)) {
                    take(plain, region, slot);
                }
            }
        } catch (NbtException e) {
            unreadable++;
        }
    }

    private void take(PeerRegionFile plain, RegionFile region, int slot) {
        try {
            try {
                addIfFinished(plain.read(slot));
            } catch (IOException notPlainZlib) {
                recompressed += addIfFinished(recompress(region, slot)) ? 1 : 0;
            }
        } catch (IOException | NbtException e) {
            unreadable++;
        }
    }

    private static ByteBuffer recompress(RegionFile region, int slot) throws IOException {
        var chunk = new ChunkBuffer();
        boolean found = region.read(
                region.regionX() * ChunkCoordinates.REGION_WIDTH + slot % ChunkCoordinates.REGION_WIDTH,
                region.regionZ() * ChunkCoordinates.REGION_WIDTH + slot / ChunkCoordinates.REGION_WIDTH,
                chunk);
        return ByteBuffer.wrap(deflate(chunk.array(), found ? chunk.size() : 0));
    }

    /** Compresses as the game does: with the JDK's zlib at its default level. */
    private static byte[] deflate(byte[] nbt, int size) throws IOException {
        var zlib = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(zlib)) {
            out.write(nbt, 0, size);
        }
        return zlib.toByteArray();
    }

    private boolean addIfFinished(ByteBuffer stored) throws IOException {
        int start = stored.position();
        byte[] nbt = inflater.inflateToCopy(stored);
        byte[] zlib = new byte[stored.position() - start];
        stored.get(start, zlib);
        CompoundBinaryTag root = readWithBothPeers(nbt);
        CompoundBinaryTag level = AdventureReferee.level(root);
        if (!FINISHED.contains(level.getString("Status", level.getString("status")))
                && !level.getBoolean("TerrainPopulated")) {
            unfinished++;
            return false;
        }
        try {
            ChunkHashes.of(root);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ClassCastException e) {
            throw new IOException("the sections are damaged", e);
        }
        if (!PeerRegionFile.fits(zlib)) {
            throw new IOException("too large for a region file");
        }
        boolean isNew =
                taken.putIfAbsent(new ChunkCoordinates(level.getInt("xPos"), level.getInt("zPos")), zlib) == null;
        inflatedBytes += isNew ? nbt.length : 0;
        return isNew;
    }

    private Summary summary() {
        long storedBytes =
                taken.values().stream().mapToLong(zlib -> zlib.length).sum();
        return new Summary(taken.size(), storedBytes, inflatedBytes, unfinished, unreadable, recompressed, moved);
    }
}
