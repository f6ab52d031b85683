package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WorldTest {
    @TempDir
    Path server;

    private void fill(String... folders) throws IOException {
        for (String folder : folders) {
            Files.createFile(Files.createDirectories(server.resolve(folder)).resolve("r.0.0.mca"));
        }
    }

    private List<String> dimensions(String world) throws IOException {
        return World.at(server.resolve(world)).dimensions().stream()
                .map(found -> found.id() + " "
                        + server.relativize(found.folder().normalize())
                                .toString()
                                .replace('\\', '/'))
                .toList();
    }

    @Test
    void aDimensionIsFoundWhateverItsNameAndPlace() throws IOException {
        fill("w/region", "w/dimensions/pack/sky.json/region", "w/players/alice/region", "w/region/old/region");
        assertEquals(
                Set.of(
                        "minecraft:overworld w",
                        "pack:sky.json w/dimensions/pack/sky.json",
                        "legacy:players/alice w/players/alice",
                        "legacy:region/old w/region/old"),
                Set.copyOf(dimensions("w")));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkToADimensionIsNotASecondOne() throws IOException {
        fill("w/region", "w/DIM7/region");
        Files.createSymbolicLink(server.resolve("w/Aether"), Path.of("DIM7"));
        assertEquals(List.of("minecraft:overworld w", "legacy:DIM7 w/DIM7"), dimensions("w"));
    }

    @Test
    void classicLayout() throws IOException {
        fill("w/region", "w/DIM-1/region", "w/DIM1/entities", "w/DIM7/region", "w/dimensions/pack/deep/caves/poi");
        fill("w/dimensions/pack/deep/region", "w/dimensions/pack/odd/region/region", "w/data");
        assertEquals(
                List.of(
                        "minecraft:overworld w",
                        "minecraft:the_nether w/DIM-1",
                        "minecraft:the_end w/DIM1",
                        "pack:deep w/dimensions/pack/deep",
                        "pack:deep/caves w/dimensions/pack/deep/caves",
                        "pack:odd w/dimensions/pack/odd",
                        "pack:odd/region w/dimensions/pack/odd/region",
                        "legacy:DIM7 w/DIM7"),
                dimensions("w"));
        World world = World.at(server.resolve("w"));
        assertEquals(
                server.resolve("w/DIM1/entities"),
                world.dimension("the_end").orElseThrow().entities());
        assertTrue(world.dimension("pack:none").isEmpty());
    }

    private List<String> leftOut(String world) throws IOException {
        return World.at(server.resolve(world)).leftOut().keySet().stream()
                .map(folder -> server.relativize(folder).toString().replace('\\', '/'))
                .toList();
    }

    @Test
    void anyFolderWithRegionsOfItsOwnIsADimension() throws IOException {
        fill("w/region", "w/Skylands/region", "w/PERSONAL_DIM_180/poi", "w/mod/far/away/region", "w/stats/region");
        fill("w/dimensions/flat/region", "w/Skylands/Caves/region", "w/region_old");
        Files.createDirectories(server.resolve("w/Empty/region"));
        Files.createFile(
                Files.createDirectories(server.resolve("w/loot/entities")).resolve("pig.json"));
        Files.createSymbolicLink(server.resolve("w/Zalias"), server.resolve("w/Skylands"));
        Files.createSymbolicLink(server.resolve("w/up"), server);
        assertEquals(
                List.of(
                        "minecraft:overworld w",
                        "legacy:dimensions/flat w/dimensions/flat",
                        "legacy:PERSONAL_DIM_180 w/PERSONAL_DIM_180",
                        "legacy:Skylands w/Skylands",
                        "legacy:Skylands/Caves w/Skylands/Caves",
                        "legacy:mod/far/away w/mod/far/away",
                        "legacy:stats w/stats"),
                dimensions("w"));
        assertEquals(List.of(), leftOut("w"));
    }

    @Test
    void aNestedWorldIsLeftOutAndNamed() throws IOException {
        fill("w/region", "w/backups/old/region", "w/backups/old/DIM-1/region", "w/DIM_copy/region");
        fill("w/DIM-1/region", "w/dimensions/pack/imported/region");
        for (String folder : List.of("w", "w/backups/old", "w/DIM_copy", "w/DIM-1", "w/dimensions/pack/imported")) {
            Files.createFile(server.resolve(folder).resolve("level.dat"));
        }
        Files.createSymbolicLink(server.resolve("w/Skylands"), server.resolve("unmounted"));
        assertEquals(
                List.of(
                        "minecraft:overworld w",
                        "minecraft:the_nether w/DIM-1",
                        "pack:imported w/dimensions/pack/imported"),
                dimensions("w"));
        assertEquals(List.of("w/DIM_copy", "w/Skylands", "w/backups/old"), leftOut("w"));
    }

    @Test
    void theOldPlaceOfADimensionIsLeftOutAndNamed() throws IOException {
        fill("w/region", "w/dimensions/minecraft/overworld/region", "w/DIM-1/region", "w_nether/DIM-1/region");
        assertEquals(2, dimensions("w").size());
        assertEquals(List.of("w/region", "w/DIM-1/region"), leftOut("w"));
    }

    @Test
    void bukkitLayout() throws IOException {
        fill("w/region", "w_nether/DIM-1/region", "w_the_end/DIM1/region", "w/DIM-1/region");
        List<String> expected = List.of(
                "minecraft:overworld w", "minecraft:the_nether w_nether/DIM-1", "minecraft:the_end w_the_end/DIM1");
        assertEquals(expected, dimensions("w"));
        assertEquals(expected, dimensions("w/."));
        assertEquals(List.of("minecraft:the_nether w_nether/DIM-1"), dimensions("w_nether"));
    }

    @Test
    void anotherWorldWithABukkitNameIsLeftAlone() throws IOException {
        fill("w/region", "w/DIM-1/region", "w_nether/region", "w_nether/DIM-1/region");
        assertEquals(List.of("minecraft:overworld w", "minecraft:the_nether w/DIM-1"), dimensions("w"));
        Files.createFile(server.resolve("w_nether/uid.dat")); // A server has adopted a whole copy.
        assertEquals(List.of("minecraft:overworld w", "minecraft:the_nether w_nether/DIM-1"), dimensions("w"));
    }

    @Test
    void bukkitKeepsCustomDimensionsBesideTheWorld() throws IOException {
        fill("w/region", "w_my_pack_moon/dimensions/my_pack/moon/region", "w_backup/dimensions/my_pack/sun/region");
        Files.createDirectories(server.resolve("w/dimensions/my_pack/moon/region"));
        Files.createFile(server.resolve("w/uid.dat"));
        List<String> expected = List.of("minecraft:overworld w", "my_pack:moon w_my_pack_moon/dimensions/my_pack/moon");
        assertEquals(expected, dimensions("w"));
        assertEquals(expected, dimensions("w/."));
    }

    @Test
    void theNewLayoutComesFirstUnlessItIsEmpty() throws IOException {
        fill("w/region", "w/dimensions/minecraft/overworld/region", "w/DIM-1/region");
        Files.createDirectories(server.resolve("w/dimensions/minecraft/the_nether/region"));
        Files.createDirectories(server.resolve("w/dimensions/minecraft/the_end/region"));
        assertEquals(
                List.of(
                        "minecraft:overworld w/dimensions/minecraft/overworld",
                        "minecraft:the_nether w/DIM-1",
                        "minecraft:the_end w/dimensions/minecraft/the_end"),
                dimensions("w"));
    }

    @Test
    void aDimensionBehindABrokenLinkIsListedAndCannotBeRead() throws IOException {
        Files.createDirectories(server.resolve("w/dimensions/pack/b"));
        for (String link :
                List.of("w/region", "w/DIM-1", "w_the_end", "w/dimensions/pack/a", "w/dimensions/pack/b/region")) {
            Files.createSymbolicLink(server.resolve(link), server.resolve("unmounted"));
        }
        assertEquals(
                List.of(
                        "minecraft:overworld w",
                        "minecraft:the_nether w/DIM-1",
                        "minecraft:the_end w_the_end/DIM1",
                        "pack:a w/dimensions/pack/a",
                        "pack:b w/dimensions/pack/b"),
                dimensions("w"));
        for (Dimension dimension : World.at(server.resolve("w")).dimensions()) {
            try (RegionFolder terrain = RegionFolder.open(dimension.terrain())) {
                assertThrows(NoSuchFileException.class, () -> terrain.read(0, 0, new ChunkBuffer()));
            }
            assertEquals(
                    List.of(dimension.terrain()),
                    RegionScan.of(dimension.terrain()).files());
        }
    }

    @Test
    void aLoopOfLinksEnds() throws IOException {
        fill("w/dimensions/pack/a/region");
        Files.createSymbolicLink(server.resolve("w/dimensions/pack/a/up"), server.resolve("w/dimensions/pack"));
        assertEquals(List.of("pack:a w/dimensions/pack/a"), dimensions("w"));
    }

    @Test
    void aMissingWorldIsAnError() {
        assertThrows(NoSuchFileException.class, () -> World.at(server.resolve("nowhere")));
    }
}
