package dev.tagwalk.compatibility;

import static dev.tagwalk.compatibility.SampleWriter.EXTERNAL;
import static dev.tagwalk.compatibility.SampleWriter.SMALL;
import static dev.tagwalk.compatibility.SampleWriter.document;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.FileForm;
import dev.tagwalk.Nbt;
import dev.tagwalk.NbtFile;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.minestom.Loss;
import dev.tagwalk.minestom.TagwalkLoader;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.World;
import dev.tagwalk.testkit.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a release wrote still opens, whole. */
class StoredDataIT {
    @ParameterizedTest
    @EnumSource
    void everyKindOfFileOpens(Release release, @TempDir Path folder) throws Exception {
        String classPath = String.join(
                File.pathSeparator,
                release.command().toString(),
                release.library("minestom").toString(),
                System.getProperty("java.class.path"));
        String source = ChildProcess.java(folder, List.of("-cp", classPath, SampleWriter.class.getName()))
                .requireSuccess();
        assertTrue(source.contains("/release-"), "written by " + source);

        List<FileForm> forms = SampleWriter.forms();
        for (int i = 0; i < forms.size(); i++) {
            NbtFile file = NbtFile.read(folder.resolve(i + ".nbt"));
            assertEquals(forms.get(i), file.form());
            assertEquals(document(SMALL), file.root());
        }
        assertEquals(document(SMALL), Nbt.fromString(Files.readString(folder.resolve("text.snbt"))));

        try (RegionFolder regions = RegionFolder.open(folder.resolve("regions"))) {
            for (int x = 0; x < 2 * Compression.values().length; x++) {
                assertEquals(document(x % 2 == 0 ? SMALL : EXTERNAL), regions.readTree(x, -1));
            }
        }

        MinecraftServer.init();
        List<Loss> losses = new CopyOnWriteArrayList<>();
        try (TagwalkLoader loader = TagwalkLoader.builder(folder.resolve("server"), SampleWriter.OVERWORLD)
                .onLoss(losses::add)
                .build()) {
            InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer(loader);
            instance.loadChunk(-1, 2).join();
            assertEquals(Block.OAK_LOG.withProperty("axis", "x"), instance.getBlock(-3, 70, 40));
            if (release == Release.VERSION_1_1_0) {
                try (RegionFolder saved = RegionFolder.open(World.at(folder.resolve("server"))
                        .dimensions()
                        .getFirst()
                        .terrain())) {
                    assertTrue(saved.readTree(-1, 2).containsKey("tagwalk:needs_light"));
                }
                assertEquals(
                        14,
                        instance.getChunk(-1, 2).getSectionAt(70).blockLight().getLevel(12, 6, 8));
            }
        }
        assertEquals(List.of(), losses);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prune world --inhabited-below 60s --margin 0", "repair world --remove"})
    void anUndoFolderOf110Restores(String change, @TempDir Path folder) throws Exception {
        Path regions = Files.createDirectories(folder.resolve("world/region"));
        Files.copy(Samples.inProject("corpus/world/level.dat"), regions.resolveSibling("level.dat"));
        byte[] bytes = Files.readAllBytes(Samples.inProject("corpus/world/region/r.0.0.mca"));
        Arrays.fill(bytes, 8300, 8400, (byte) 0x55); // Inside the first chunk.
        Path region = Files.write(regions.resolve("r.0.0.mca"), bytes);

        List<String> line =
                new ArrayList<>(List.of("-jar", Release.VERSION_1_1_0.command().toString()));
        line.addAll(List.of((change + " --undo-dir undo --apply").split(" ")));
        assertTrue(ChildProcess.java(folder, line).status() < 2);
        assertFalse(hasSameChunks(bytes, region));

        String current = Samples.inProject("cli/target/tagwalk.jar").toString();
        ChildProcess.java(folder, List.of("-jar", current, "restore", "world", "undo", "--apply"))
                .requireSuccess();
        assertTrue(hasSameChunks(bytes, region));
    }

    private static boolean hasSameChunks(byte[] original, Path file) throws IOException {
        try (RegionFile before = RegionFile.wrap(original, 0, 0);
                RegionFile after = RegionFile.open(file)) {
            boolean same = before.chunks().size() == after.chunks().size();
            for (ChunkPosition at : before.chunks()) {
                same &= before.readRaw(at.x(), at.z()).hasSameBytes(after.readRaw(at.x(), at.z()))
                        && before.timestamp(at.x(), at.z()) == after.timestamp(at.x(), at.z());
            }
            return same;
        }
    }
}
