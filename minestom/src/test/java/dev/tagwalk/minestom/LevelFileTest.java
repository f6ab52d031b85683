package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.tags;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.tag.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LevelFileTest extends WorldTest {
    private static final Tag<Integer> A = Tag.Integer("a").path("Data");
    private static final Tag<Integer> B = Tag.Integer("b").path("Data");

    private Path file() {
        return world.resolve("level.dat");
    }

    private void store(String text) throws IOException {
        BinaryTagIO.writer().write(tags(text), file(), BinaryTagIO.Compression.GZIP);
    }

    private CompoundBinaryTag stored() throws IOException {
        return BinaryTagIO.reader().read(file(), BinaryTagIO.Compression.GZIP);
    }

    @Test
    void loadsWhatAnvilLoaderLoads() throws IOException {
        Files.copy(Samples.inProject("corpus/world/level.dat"), file());
        CompoundBinaryTag loaded = Worlds.tagwalk(world).tagHandler().asCompound();
        assertTrue(loaded.contains("Data"));
        assertEquals(Worlds.anvil(world).tagHandler().asCompound(), loaded);
    }

    private Optional<Pos> spawn(String data, String dimension) throws IOException {
        store("{Data:{" + data + "}}");
        return TagwalkLoader.of(world, Key.key(dimension)).spawn();
    }

    @Test
    void theSpawnIsReadInEveryVersionsForm() throws IOException {
        assertEquals(Optional.empty(), TagwalkLoader.of(world, Worlds.OVERWORLD).spawn());
        assertEquals(Optional.empty(), spawn("a:1", "overworld"));

        String old = "SpawnX:-3,SpawnY:70,SpawnZ:8";
        assertEquals(Optional.of(new Pos(-2.5, 70, 8.5)), spawn(old, "overworld"));
        assertEquals(Optional.of(new Pos(-2.5, 70, 8.5, 90, 0)), spawn(old + ",SpawnAngle:90f", "overworld"));
        assertEquals(Optional.empty(), spawn(old, "the_nether"));

        String today = old + ",spawn:{pos:[I;1,-2,3],yaw:45f,pitch:10f,dimension:'minecraft:the_nether'}";
        assertEquals(Optional.of(new Pos(1.5, -2, 3.5, 45, 10)), spawn(today, "the_nether"));
        assertEquals(Optional.empty(), spawn(today, "overworld"));
    }

    @Test
    void theSpawnOfRealWorldsIsFound() {
        assertEquals(
                Optional.of(new Pos(0.5, 75, 0.5)),
                TagwalkLoader.of(Samples.real("worlds/1.18.1"), Worlds.OVERWORLD)
                        .spawn());
        assertEquals(
                Optional.of(new Pos(304.5, 63, 48.5)),
                TagwalkLoader.of(Samples.real("worlds/1.21.11"), Worlds.OVERWORLD)
                        .spawn());
    }

    @Test
    void aSaveKeepsTheRestAndThePreviousFile() throws IOException {
        store("{Data:{a:1,b:2,CustomBossEvents:{},'':{odd:1}}}");
        byte[] before = Files.readAllBytes(file());
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setTag(A, 5);
        instance.removeTag(B);
        instance.saveInstance().join();

        assertEquals(tags("{Data:{a:5,CustomBossEvents:{},'':{odd:1}}}"), stored());
        assertArrayEquals(before, Files.readAllBytes(world.resolve("level.dat_old")));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void itKeepsItsLinkModeAndOwner() throws IOException {
        store("{Data:{a:1}}");
        Path real = Files.move(file(), world.resolve("real.dat"));
        Files.createSymbolicLink(file(), real);
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
        if (Files.getAttribute(real, "unix:uid").equals(0)) {
            Files.setAttribute(real, "unix:uid", 1234); // Only root may give a file away.
        }
        Map<String, Object> before = Files.readAttributes(real, "unix:uid,gid,mode");
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setTag(A, 2);
        instance.saveInstance().join();
        assertTrue(Files.isSymbolicLink(file()));
        assertEquals(tags("{Data:{a:2}}"), stored());
        assertEquals(before, Files.readAttributes(real, "unix:uid,gid,mode"));
    }

    @Test
    void aNewWorldGetsOneThatAnvilLoaderReads() {
        InstanceContainer instance = Worlds.tagwalk(world.resolve("new"));
        instance.setTag(A, 5);
        instance.saveInstance().join();
        assertEquals(5, Worlds.anvil(world.resolve("new")).getTag(A));
    }

    @Test
    void anInstanceThatNeverLoadedItDoesNotEmptyIt() throws IOException {
        store("{Data:{a:1}}");
        InstanceContainer instance = Worlds.instance(ChunkLoader.noop());
        instance.setChunkLoader(TagwalkLoader.of(world, Worlds.OVERWORLD));
        instance.setTag(B, 2);
        instance.saveInstance().join();
        assertEquals(tags("{Data:{a:1,b:2}}"), stored());

        instance.removeTag(B);
        instance.saveInstance().join();
        assertEquals(tags("{Data:{a:1}}"), stored());
    }

    @Test
    void dimensionsKeepEachOthersChanges() throws IOException {
        store("{Data:{a:1,b:1,gone:1}}");
        InstanceContainer overworld = Worlds.tagwalk(world);
        InstanceContainer nether = Worlds.instance(TagwalkLoader.of(world, Key.key("the_nether")));
        overworld.setTag(A, 2);
        overworld.removeTag(Tag.Integer("gone").path("Data"));
        nether.setTag(B, 3);
        overworld.saveInstance().join();
        nether.saveInstance().join();
        overworld.saveInstance().join();
        assertEquals(tags("{Data:{a:2,b:3}}"), stored());
    }

    @Test
    void aDamagedOneIsReportedAndNotReplaced() throws IOException {
        store("{Data:{a:1}}");
        Files.copy(file(), world.resolve("level.dat_old"));
        byte[] whole = Files.readAllBytes(file());
        Files.write(file(), Arrays.copyOf(whole, whole.length - 9));
        InstanceContainer instance = Worlds.tagwalk(world);
        NbtException reported = assertInstanceOf(NbtException.class, Worlds.REPORTED.getFirst());
        assertTrue(reported.getMessage().contains("level.dat"), reported.getMessage());

        instance.setTag(B, 2);
        assertThrows(NbtException.class, () -> instance.getChunkLoader().saveInstance(instance));
        assertEquals(whole.length - 9, Files.size(file()));
        assertArrayEquals(whole, Files.readAllBytes(world.resolve("level.dat_old")));
    }

    @Test
    void aLockedWorldKeepsIts() throws IOException {
        store("{Data:{a:1}}");
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setTag(A, 2);
        try (FileChannel lock = FileChannel.open(
                        world.resolve("session.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                var _ = lock.lock()) {
            assertThrows(
                    UncheckedIOException.class, () -> instance.getChunkLoader().saveInstance(instance));
        }
        assertEquals(tags("{Data:{a:1}}"), stored());
    }
}
