package dev.tagwalk.compatibility;

import static dev.tagwalk.compatibility.SampleWriter.EXTERNAL;
import static dev.tagwalk.compatibility.SampleWriter.SMALL;
import static dev.tagwalk.compatibility.SampleWriter.document;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.FileForm;
import dev.tagwalk.Nbt;
import dev.tagwalk.NbtFile;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.minestom.Loss;
import dev.tagwalk.minestom.TagwalkLoader;
import dev.tagwalk.region.RegionFolder;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
        }
        assertEquals(List.of(), losses);
    }
}
