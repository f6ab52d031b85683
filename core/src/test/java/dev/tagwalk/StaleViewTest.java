package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codecs;
import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.RawTag;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.testkit.WithoutAssertions;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views that are kept stay right, and with assertions on, views that are stale throw. */
class StaleViewTest {
    private static final byte[] DOCUMENT =
            Nbt.toBytes(Nbt.fromString("{a: one, b: [I; 1, 2], c: two, d: [1d, 2d], e: {f: 1}}"));

    @TempDir
    Path folder;

    private final NbtCursor cursor = new NbtCursor();
    private final ChunkReader reader = new ChunkReader(new InterningResolver());

    private static byte[] chunk(int x) {
        String light = "[B;" + "0,".repeat(2048) + "]";
        return Nbt.toBytes(Nbt.fromString("{DataVersion: 3953, xPos: " + x + ", zPos: 0, Status: full,"
                + " block_entities: [{id: chest" + x + ", data: [I; " + x + "]}, {id: last}],"
                + " Heightmaps: {WORLD_SURFACE: [L;" + "0,".repeat(37) + "]},"
                + " sections: [{Y: 0b, note: n" + x + ", SkyLight: " + light
                + ", block_states: {palette: [{Name: stone}]}}]}"));
    }

    @BeforeEach
    void saveChunks() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            for (int x = 0; x < 2; x++) {
                writer.put(x, 0, chunk(x), 0, chunk(x).length);
            }
        }
    }

    private static void assertStale(String cause, Executable... uses) {
        for (Executable use : uses) {
            String message = assertThrows(IllegalStateException.class, use).getMessage();
            assertTrue(message.contains("is stale: it was ended by") && message.contains(cause), message);
        }
    }

    @Test
    void aStringOrArrayEndsWhenTheCursorMoves() {
        cursor.wrap(DOCUMENT).beginCompound();
        StringView name = cursor.name();
        StringView one = cursor.nextString();
        assertEquals("a=one", name + "=" + one);
        ArrayView array = cursor.nextArray();
        assertStale("nextArray()", one::toString, one::length, one::keep, () -> one.charAt(0), name::toString);
        assertStale("nextArray()", () -> new NbtWriter().writeString(one));
        assertEquals(2, array.get(1));
        StringView two = cursor.nextString();
        assertStale("nextString()", array::length, array::toIntArray, array::keep, () -> array.get(0));
        assertStale("nextArray()", one::toString);
        assertEquals("two", two.toString());
        cursor.wrap(DOCUMENT);
        assertStale("wrapping its cursor", two::toString);
    }

    @Test
    void aNameLastsWhileItsValueIsReadUnlessAnotherIsAskedFor() {
        cursor.wrap(DOCUMENT).beginCompound();
        IntStream.range(0, 3).forEach(_ -> cursor.skip());
        StringView list = cursor.name();
        assertEquals(List.of(1d, 2d), Codecs.list(Codecs.DOUBLE).read(cursor));
        assertEquals("d", list.toString());
        StringView compound = cursor.name();
        cursor.beginCompound();
        assertEquals("e", compound.toString());
        assertEquals("f", cursor.name().toString());
        assertStale("name()", list::toString, compound::toString);
    }

    @Test
    void whatAVisitorIsGivenEndsWithItsMethod() {
        List<Executable> uses = new ArrayList<>();
        cursor.wrap(DOCUMENT).accept(new NbtVisitor() {
            @Override
            public Step visitString(StringView value) {
                uses.add(value::toString);
                assertThrows(IllegalStateException.class, cursor::skip);
                return Step.CONTINUE;
            }

            @Override
            public Step visitArray(ArrayView value) {
                uses.add(value::toIntArray);
                return Step.CONTINUE;
            }
        });
        assertEquals(3, uses.size());
        assertStale("the visitor's method", uses.toArray(Executable[]::new));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVisitedNameLastsThroughItsListOfNumbers(boolean streamed) {
        byte[] bytes = Nbt.toBytes(new CompoundTag().put("Pos", new ListTag(Collections.nCopies(9000, new IntTag(1)))));
        Set<String> names = new LinkedHashSet<>();
        (streamed ? cursor.wrap(new ByteArrayInputStream(bytes)) : cursor.wrap(bytes)).accept(new NbtVisitor() {
            StringView last;

            @Override
            public Step visitName(StringView name) {
                last = name;
                return Step.CONTINUE;
            }

            @Override
            public Step visitInt(int value) {
                names.add(last.toString());
                return Step.CONTINUE;
            }
        });
        assertEquals(Set.of("Pos"), names);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void aChunkAndAllItsPartsEndWithTheNextLoadEvenOfAnAbsentChunk(int next) throws IOException {
        try (RegionFolder regions = RegionFolder.open(folder)) {
            ChunkView chunk = reader.load(regions, 0, 0);
            Section section = chunk.section(0);
            Cells blocks = section.blocks();
            Light light = section.skyLight();
            Heightmap surface = chunk.heightmap(Heightmap.Type.WORLD_SURFACE);
            NbtCursor tags = chunk.tags();
            StringView name = tags.name();
            ChunkView later = reader.load(regions, next, 0);
            assertStale("next load()", chunk::x, () -> chunk.blockAt(0, 0, 0), section::y, () -> blocks.get(0));
            assertStale("next load()", () -> light.get(0, 0, 0), () -> surface.get(0, 0), tags::skip, name::toString);
            assertEquals(next == 1, later != null && later.x() == 1);
        }
    }

    @Test
    void whatCameFromABufferEndsWithItsNextRead() throws IOException {
        ChunkBuffer buffer = new ChunkBuffer();
        try (RegionFolder regions = RegionFolder.open(folder)) {
            assertTrue(regions.read(0, 0, buffer, reader));
            ChunkView chunk = reader.view();
            NbtCursor root = buffer.cursor();
            root.beginCompound();
            StringView name = root.name();
            assertTrue(regions.read(1, 0, buffer));
            assertStale("next read into its ChunkBuffer", chunk::x, name::toString, root::skip);
        }
    }

    @Test
    @WithoutAssertions
    void whatIsKeptFromALoadedChunkIsACopy() throws IOException {
        ChunkBuffer buffer = new ChunkBuffer();
        try (RegionFolder regions = RegionFolder.open(folder)) {
            ChunkView chunk = reader.load(regions, 0, 0);
            NbtCursor entities = chunk.blockEntities();
            entities.beginList();
            entities.beginCompound();
            StringView id = entities.nextString().keep();
            ArrayView data = Codecs.ARRAY_VIEW.read(entities);
            NbtCursor section = chunk.section(0).tags();
            section.skip();
            StringView note = Codecs.STRING_VIEW.read(section);
            RawTag whole = chunk.document().capture(new RawTag());
            assertTrue(regions.read(0, 0, buffer));
            RawTag buffered = buffer.cursor().capture(new RawTag());

            assertEquals(1, reader.load(regions, 1, 0).x());
            assertTrue(regions.read(1, 0, buffer));
            assertEquals("chest0 0 n0", id + " " + data.get(0) + " " + note);
            assertEquals(Nbt.fromSlice(chunk(0)), Tag.read(cursor.wrap(whole)));
            assertEquals(Nbt.fromSlice(chunk(0)), Tag.read(cursor.wrap(buffered)));
        }
        assertTrue(reader.decode(chunk(0)).tags().name().keep().isBorrowed(), "the caller's own bytes are borrowed");
    }

    @Test
    void aChunksCursorsDoNotDisturbEachOther() {
        ChunkView chunk = reader.decode(chunk(0));
        NbtCursor entities = chunk.blockEntities();
        List<String> ids = new ArrayList<>();
        for (entities.beginList(); entities.hasNext(); ) {
            assertEquals(3953, chunk.tags().nextInt());
            ids.add(((CompoundTag) Tag.read(entities)).getString("id"));
        }
        assertEquals(List.of("chest0", "last"), ids);
    }
}
