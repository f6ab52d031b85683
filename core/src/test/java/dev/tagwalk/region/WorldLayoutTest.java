package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.TagStringIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorldLayoutTest {
    private static final String PLAYER = "069a79f4-44e9-4726-a5be-fca90e38aaf5";

    @TempDir
    Path folder;

    private List<Path> create(String... names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            files.add(Files.createFile(folder.resolve(name)));
        }
        return files;
    }

    @Test
    void aFolderKnowsItsDimensionFromTheWorldAroundIt() throws IOException {
        create("w/level.dat");
        Map<String, String> ids = Map.of(
                "w", "minecraft:overworld",
                "w/DIM-1", "minecraft:the_nether",
                "w/DIM7", "legacy:DIM7",
                "w/mod/moon", "legacy:mod/moon",
                "w/dimensions/pack/a/b", "pack:a/b",
                "alone/DIM1", "minecraft:the_end",
                "other/copy", "minecraft:overworld");
        for (String name : ids.keySet()) {
            create(name + "/region/r.0.0.mca");
        }
        for (Map.Entry<String, String> entry : ids.entrySet()) {
            Path place = folder.resolve(entry.getKey());
            assertEquals(new Dimension(entry.getValue(), place), Dimension.at(place));
            assertEquals(entry.getKey().equals("w"), World.isWorld(place));
        }
    }

    @Test
    void listsPlayersAndDataInEveryLayout() throws IOException {
        create(
                "w/region/r.0.0.mca",
                "w/playerdata/" + PLAYER + "-123.dat",
                "w/playerdata/" + PLAYER + ".dat_old",
                "w/data/._a.dat");
        create("w_nether/uid.dat", "w_nether/DIM-1/region/r.0.0.mca");
        List<Path> players =
                create("w/playerdata/" + PLAYER + ".dat", "w/players/Notch.dat", "w/players/data/" + PLAYER + ".dat");
        List<Path> data = create("w/level.dat", "w/data/map_0.dat", "w/data/minecraft/scoreboard.dat");
        List<Path> nether = create("w_nether/level.dat", "w_nether/DIM-1/data/raids.dat");
        World world = World.at(folder.resolve("w"));
        assertEquals(players, world.playerFiles());
        assertEquals(data, world.dataFiles());
        assertEquals(nether, world.dimension("the_nether").orElseThrow().dataFiles());

        Files.move(data.getFirst(), folder.resolve("w/level.dat_old"));
        assertEquals(data, world.dataFiles(), "a lost level.dat is still listed");
    }

    @Test
    void aKindHasItsFolder() {
        for (RegionKind kind : RegionKind.values()) {
            assertEquals(
                    kind,
                    RegionKind.ofFolder(
                            new Dimension("a:b", folder).regions(kind).resolve(".")));
        }
        assertNull(RegionKind.ofFolder(folder));
    }

    /** Stores a chunk at -1, 2, and reads its kind and position with both kinds of buffer. */
    private static boolean isMisplaced(RegionKind kind, String snbt) throws IOException {
        ByteArrayOutputStream nbt = new ByteArrayOutputStream();
        BinaryTagIO.writer().write(TagStringIO.tagStringIO().asCompound(snbt), nbt);
        ChunkBuffer whole = new ChunkBuffer();
        ChunkBuffer head = ChunkBuffer.forHeadReads();
        try (RegionFile region = RegionFile.wrap(
                new RegionBuilder().add(-1, 2, nbt.toByteArray()).bytes(), -1, 0)) {
            assertTrue(region.read(-1, 2, whole, kind::declarePosition)
                    && region.read(-1, 2, head, kind::declarePosition));
        }
        assertEquals(kind, RegionKind.ofChunk(whole));
        assertEquals(whole.isMisplaced(), head.isMisplaced());
        return whole.isMisplaced();
    }

    @Test
    void eachKindDeclaresItsPosition() throws IOException {
        assertFalse(isMisplaced(RegionKind.TERRAIN, "{xPos:-1,zPos:2,Sections:[]}"));
        assertFalse(isMisplaced(RegionKind.TERRAIN, "{Level:{}}"));
        assertTrue(isMisplaced(RegionKind.TERRAIN, "{Level:{},xPos:2,zPos:-1}"));
        assertTrue(isMisplaced(RegionKind.TERRAIN, "{Level:{xPos:-1,zPos:3}}"));
        assertFalse(isMisplaced(RegionKind.ENTITIES, "{Position:[I;-1,2]}"));
        assertTrue(isMisplaced(RegionKind.ENTITIES, "{Position:[I;0,2]}"));
        assertFalse(isMisplaced(RegionKind.POI, "{Sections:{}}"));
        assertFalse(isMisplaced(RegionKind.POI, "{Sections:{4:{Records:[{pos:[I;-16,64,47]}]}}}"));
        assertTrue(isMisplaced(RegionKind.POI, "{Sections:{4:{Records:[{pos:[I;0,64,47]},{pos:[I;-1,64,47]}]}}}"));
        assertThrows(CorruptChunkException.class, () -> isMisplaced(RegionKind.ENTITIES, "{Entities:[]}"));
        assertThrows(CorruptChunkException.class, () -> isMisplaced(RegionKind.ENTITIES, "{Position:[I;1]}"));
    }
}
