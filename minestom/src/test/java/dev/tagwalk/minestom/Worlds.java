package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.stream.Stream;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.event.EventNode;
import net.minestom.server.event.instance.InstanceChunkLoadEvent;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.anvil.AnvilLoader;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.DimensionType;

/** A Minestom server that is never started, so that it has no socket; and ways to make and compare its worlds. */
final class Worlds {
    static final Key OVERWORLD = Key.key("overworld");
    /** What Minestom's exception manager has been given. */
    static final List<Throwable> REPORTED = new CopyOnWriteArrayList<>();

    record Position(int x, int z) {}

    static {
        LogManager.getLogManager().reset(); // The tests provoke warnings, which do not belong in the build's output.
        MinecraftServer.init();
        MinecraftServer.getExceptionManager().setExceptionHandler(REPORTED::add);
    }

    private Worlds() {}

    static void init() {
        REPORTED.clear();
    }

    static InstanceContainer instance(ChunkLoader loader) {
        return instance(loader, DimensionType.OVERWORLD);
    }

    static InstanceContainer instance(ChunkLoader loader, RegistryKey<DimensionType> type) {
        InstanceContainer instance = new InstanceContainer(UUID.randomUUID(), type, loader);
        MinecraftServer.getInstanceManager().registerInstance(instance);
        return instance;
    }

    static InstanceContainer tagwalk(Path world) {
        return instance(TagwalkLoader.of(world, OVERWORLD));
    }

    static InstanceContainer anvil(Path world) {
        return instance(new AnvilLoader(world, OVERWORLD));
    }

    /** Loads a chunk, and waits for its load event. A child node's listeners run after those of the instance. */
    static void loadWithEntities(InstanceContainer instance, int x, int z) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        var node = EventNode.all("loaded").addListener(InstanceChunkLoadEvent.class, _ -> done.complete(null));
        MinecraftServer.getGlobalEventHandler().addChild(node);
        instance.loadChunk(x, z).thenCompose(_ -> done).join();
        MinecraftServer.getGlobalEventHandler().removeChild(node);
    }

    /** Minestom asserts that the caller of {@code copy()} holds every chunk's lock. */
    static InstanceContainer copy(InstanceContainer instance) {
        List<Chunk> chunks = List.copyOf(instance.getChunks());
        chunks.forEach(Chunk::lockReadLock);
        try {
            InstanceContainer copy = instance.copy();
            MinecraftServer.getInstanceManager().registerInstance(copy);
            return copy;
        } finally {
            chunks.forEach(Chunk::unlockReadLock);
        }
    }

    /** Unloads every chunk, which closes the files of either loader. */
    static void unregisterAll() {
        var manager = MinecraftServer.getInstanceManager();
        List.copyOf(manager.getInstances()).forEach(manager::unregisterInstance);
    }

    static Path regions(Path world) {
        return world.resolve("dimensions/minecraft/overworld/region");
    }

    /** Copies region files into a folder, and returns the positions of their chunks. */
    static List<Position> copyRegions(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        List<Position> positions = new ArrayList<>();
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.sorted().toList()) {
                Files.write(to.resolve(file.getFileName()), Files.readAllBytes(file));
                try (RegionFile region = RegionFile.open(file)) {
                    for (int slot = 0; slot < 1024; slot++) {
                        int x = 32 * region.regionX() + slot % 32;
                        int z = 32 * region.regionZ() + slot / 32;
                        if (region.timestamp(x, z) >= 0) {
                            positions.add(new Position(x, z));
                        }
                    }
                }
            }
        }
        return positions;
    }

    static byte[] bytes(CompoundBinaryTag tag) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BinaryTagIO.writer().write(tag, out);
        return out.toByteArray();
    }

    static void store(Path world, CompoundBinaryTag chunk) throws IOException {
        byte[] nbt = bytes(chunk);
        if (chunk.getInt("xPos") == 0) {
            store(regions(world), 0, 0, nbt, Compression.ZLIB);
            return;
        }
        // A writer refuses a misplaced chunk.
        int sectors = Math.ceilDiv(nbt.length + 5, 4096);
        ByteBuffer region = ByteBuffer.allocate((2 + sectors) * 4096).putInt(2 << 8 | sectors);
        region.position(8192).putInt(nbt.length + 1).put((byte) 3).put(nbt);
        Files.write(Files.createDirectories(regions(world)).resolve("r.0.0.mca"), region.array());
    }

    static void store(Path folder, int x, int z, byte[] nbt, Compression compression) throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.put(x, z, nbt, 0, nbt.length, compression);
        }
    }

    static ChunkBuffer read(Path folder, int x, int z) throws IOException {
        try (RegionFolder regions = RegionFolder.open(folder)) {
            ChunkBuffer buffer = new ChunkBuffer();
            assertTrue(regions.read(x, z, buffer), "the chunk is stored");
            return buffer;
        }
    }

    /** Returns a stored chunk as adventure-nbt reads it. */
    static CompoundBinaryTag stored(Path world, int x, int z) throws IOException {
        ChunkBuffer buffer = read(regions(world), x, z);
        return BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(buffer.array(), 0, buffer.size()));
    }

    /** Returns every file and folder with its content, but for the lock. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path :
                    paths.filter(found -> !found.endsWith("session.lock")).toList()) {
                byte[] bytes = Files.isRegularFile(path) ? Files.readAllBytes(path) : new byte[0];
                contents.put(
                        folder.relativize(path).toString(), Base64.getEncoder().encodeToString(bytes));
            }
        }
        return contents;
    }

    /** Compares every block, biome, light value, block entity, handler and height. */
    static void assertSameContent(Chunk expected, Chunk actual) {
        assertSameButForLight(expected, actual);
        for (int y = expected.getMinSection(); y < expected.getMaxSection(); y++) {
            String where = expected + ", section " + y;
            Section want = expected.getSection(y);
            Section got = actual.getSection(y);
            assertArrayEquals(want.skyLight().array(), got.skyLight().array(), where);
            assertArrayEquals(want.blockLight().array(), got.blockLight().array(), where);
        }
    }

    /** Returns the messages that the loader logs while an action runs. */
    static List<String> logOf(Runnable action) {
        List<String> lines = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger(TagwalkLoader.class.getName());
        logger.setFilter(entry -> !lines.add(entry.getMessage()));
        try {
            action.run();
        } finally {
            logger.setFilter(null);
        }
        return lines;
    }

    static void assertSameBlocks(Chunk expected, Chunk actual) {
        for (int y = expected.getMinSection(); y < expected.getMaxSection(); y++) {
            assertSameCells(
                    expected.getSection(y).blockPalette(), actual.getSection(y).blockPalette(), "section " + y);
        }
    }

    static void assertSameButForLight(Chunk expected, Chunk actual) {
        expected.lockWriteLock();
        actual.lockWriteLock();
        try {
            for (int y = expected.getMinSection(); y < expected.getMaxSection(); y++) {
                String where = expected + ", section " + y;
                Section want = expected.getSection(y);
                Section got = actual.getSection(y);
                assertSameCells(want.blockPalette(), got.blockPalette(), where);
                assertSameCells(want.biomePalette(), got.biomePalette(), where);
                if (want.blockPalette().bitsPerEntry() + got.blockPalette().bitsPerEntry() > 0) {
                    assertSameBlockEntities(expected, actual, y); // Placing one gives its section a palette.
                }
            }
            for (int column = 0; column < 256; column++) {
                assertArrayEquals(heights(expected, column), heights(actual, column), expected::toString);
            }
        } finally {
            actual.unlockWriteLock();
            expected.unlockWriteLock();
        }
    }

    private static int[] heights(Chunk chunk, int column) {
        return new int[] {
            chunk.motionBlockingHeightmap().getHeight(column % 16, column / 16),
            chunk.worldSurfaceHeightmap().getHeight(column % 16, column / 16)
        };
    }

    private static void assertSameCells(Palette expected, Palette actual, String where) {
        assertEquals(expected.count(), actual.count(), where);
        if (expected.singleValue() < 0 || expected.singleValue() != actual.singleValue()) {
            int[] want = cells(expected);
            int[] got = cells(actual);
            assertEquals(-1, Arrays.mismatch(want, got), where);
        }
    }

    private static int[] cells(Palette palette) {
        int side = palette.dimension();
        int[] cells = new int[palette.maxSize()];
        palette.getAll((x, y, z, value) -> cells[(y * side + z) * side + x] = value);
        return cells;
    }

    private static void assertSameBlockEntities(Chunk expected, Chunk actual, int sectionY) {
        for (int cell = 0; cell < 4096; cell++) {
            int y = 16 * sectionY + cell / 256;
            Block want = expected.getBlock(cell % 16, y, cell / 16 % 16, Block.Getter.Condition.CACHED);
            Block got = actual.getBlock(cell % 16, y, cell / 16 % 16, Block.Getter.Condition.CACHED);
            if (want != null || got != null) {
                assertEquals(want, got, expected + ", y " + y);
            }
        }
    }
}
