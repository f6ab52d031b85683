package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.tagwalk.region.WorldLockedException;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import net.kyori.adventure.key.Key;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits are saved, or cannot be made, also where another program has the world or its folder is read-only. */
class LockedWorldTest extends WorldTest {
    /** Tries to lock a file as the game does, says whether it could, and holds the lock until its input ends. */
    static final class LockHolder {
        private LockHolder() {}

        public static void main(String[] args) throws IOException {
            try (FileChannel file = FileChannel.open(Path.of(args[0]), StandardOpenOption.WRITE)) {
                System.out.println(file.tryLock() != null);
                System.in.readAllBytes();
            }
        }
    }

    private final class OtherProgram implements AutoCloseable {
        private final Process process;
        final boolean gotLock;

        OtherProgram() throws IOException {
            process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            Samples.inProject("minestom/target/test-classes").toString(),
                            LockHolder.class.getName(),
                            world.resolve("session.lock").toString())
                    .start();
            String answer = process.inputReader().readLine();
            assertTrue(List.of("true", "false").contains(answer), answer);
            gotLock = answer.equals("true");
        }

        @Override
        public void close() throws IOException {
            process.getOutputStream().close();
            process.onExit().join();
        }
    }

    private boolean isLockFree() throws IOException {
        try (OtherProgram other = new OtherProgram()) {
            return other.gotLock;
        }
    }

    @BeforeEach
    void storeAChunk() throws IOException {
        Worlds.store(world, Chunks.chunk(""));
    }

    @Test
    void aLockedWorldIsRefusedUnlessItIsATemplate() throws IOException {
        try (OtherProgram other = new OtherProgram()) {
            assertTrue(other.gotLock);
            for (Key dimension : List.of(Worlds.OVERWORLD, Key.key("the_nether"), Key.key("game:arena"))) {
                var refusal = assertThrows(UncheckedIOException.class, () -> TagwalkLoader.of(world, dimension));
                assertInstanceOf(WorldLockedException.class, refusal.getCause());
                assertTrue(refusal.getMessage().contains("template(true)"), refusal.getMessage());
            }
            InstanceContainer lobby = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                    .template(true)
                    .build());
            assertFalse(lobby.loadChunk(0, 0).join().isReadOnly());
            assertEquals(Block.STONE, lobby.getBlock(0, 0, 0));
        }
    }

    @Test
    void aWorldThatIsLockedAfterTheLoaderWasBuiltTakesNoEdit() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        Chunk chunk;
        try (OtherProgram other = new OtherProgram()) {
            assertTrue(other.gotLock);
            chunk = instance.loadChunk(0, 0).join();
        }
        assertTrue(chunk.isReadOnly());
        assertInstanceOf(WorldLockedException.class, Worlds.REPORTED.getFirst().getCause());

        instance.unloadChunk(chunk);
        assertFalse(instance.loadChunk(0, 0).join().isReadOnly());
        assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
    }

    @Test
    void theDimensionsOfAWorldShareItsLockWhileAnyHasAChunk() throws IOException {
        InstanceContainer overworld = Worlds.tagwalk(world);
        Chunk stored = overworld.loadChunk(0, 0).join();
        InstanceContainer nether = Worlds.instance(TagwalkLoader.of(world, Key.key("the_nether")));
        Chunk generated = nether.loadChunk(0, 0).join();

        overworld.setBlock(0, 0, 0, Block.GOLD_BLOCK);
        overworld.saveChunksToStorage().join();
        overworld.unloadChunk(stored);
        assertFalse(isLockFree());

        nether.setBlock(0, 0, 0, Block.GOLD_BLOCK);
        nether.saveChunksToStorage().join();
        nether.unloadChunk(generated);
        assertTrue(isLockFree());
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @Test
    void theChunksOfAReadOnlyFolderAreReadOnly() {
        Path regions = Worlds.regions(world);
        try {
            assertTrue(regions.toFile().setWritable(false));
            assumeFalse(Files.isWritable(regions), "this user can write anywhere");
            assertTrue(Worlds.tagwalk(world).loadChunk(0, 0).join().isReadOnly());
        } finally {
            assertTrue(regions.toFile().setWritable(true));
        }
    }

    @Test
    void soAreChunksThatAreGeneratedOnAReadOnlyFileSystem() {
        InstanceContainer instance =
                Worlds.tagwalk(Path.of(URI.create("jrt:/java.base")).resolve("world"));
        List<String> lines = Worlds.logOf(() -> Worlds.loadWithEntities(instance, 0, 0));

        assertTrue(instance.getChunk(0, 0).isReadOnly(), Worlds.REPORTED.toString());
        assertEquals(
                1,
                lines.stream().filter(line -> line.contains("template(true)")).count(),
                lines.toString());
    }
}
