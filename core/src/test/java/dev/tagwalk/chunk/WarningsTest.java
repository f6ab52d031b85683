package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.LIMIT;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WarningsTest extends ChunkFixture {
    private static Compound dim(int y) {
        return section(y, "SkyLight", new byte[1000 + y]);
    }

    @Test
    void aWarningSaysWhereWhatAndWhatWasDone() {
        List<ChunkWarning> warnings = decode(modern(3953, section(0), dim(24))).warnings();
        assertClean(modern(3953));
        assertEquals(
                List.of(new ChunkWarning("sections[1].SkyLight", "2048 bytes", "1024", "the light is left out", false)),
                warnings);
        assertEquals(
                "sections[1].SkyLight: expected 2048 bytes, found 1024; the light is left out",
                warnings.getFirst().toString());
        assertThrows(UnsupportedOperationException.class, warnings::clear);
    }

    @Test
    void likeWarningsShareAGroup() {
        List<String> groups = decode(modern(3953, dim(1), dim(2), section(3, "BlockLight", 1))).warnings().stream()
                .map(ChunkWarning::group)
                .toList();
        String sky = "sections[].SkyLight: the light is left out";
        assertEquals(List.of(sky, sky, "sections[].BlockLight: the light is left out"), groups);
    }

    @Test
    void sectionsThatRepeatEachHaveTheirWarning() {
        Compound water = tags("block_states", uniform(tags("Name", "water", "Properties", tags("level", 0))));
        ChunkView view = decode(modern(3953, water.plus("Y", (byte) 0), water.plus("Y", (byte) 1)));
        String rest = ".block_states.palette[0].Properties.level";
        assertEquals(List.of("sections[0]" + rest, "sections[1]" + rest), paths(view));
    }

    @Test
    void textFromTheFileIsEscaped() {
        Compound entry = tags("Name", "a", "Properties", tags("\033[2J\n", 0));
        String text = decode(modern(3953, section(0, "block_states", uniform(entry))))
                .warnings()
                .getFirst()
                .toString();
        assertTrue(text.contains("\\u001B[2J\\u000A"), text);
    }

    @Test
    void theListIsBoundedAndSaysSo() {
        List<ChunkWarning> warnings = decode(modern(3953).plus("sections", Collections.nCopies(5000, section(0))))
                .warnings();
        assertEquals(1001, warnings.size());
        assertEquals("the rest are not listed", warnings.getLast().action());
        assertTrue(warnings.getLast().losesData());

        Compound hopeless = modern(3953).plus("sections", Collections.nCopies(60_000, tags("a", List.of())));
        assertRefused(hopeless, LIMIT, "sections[49999]", "at most 100000 faults");
    }

    @Test
    void manyFaultsOutsideTheWorldDoNotHideOneInside() {
        List<Compound> sections = new ArrayList<>(Collections.nCopies(2000, section(-5, "block_states", tags())));
        sections.add(section(0, "block_states", tags()));
        assertRefused(
                modern(3953).plus("yPos", -4, "sections", sections), MALFORMED, "sections[2000].block_states", "");
    }

    @Test
    void aResolversOwnErrorArrivesUnchanged() {
        NbtException refusal = new NbtException(UNSUPPORTED, "a known block", "another", "", -1);
        ChunkReader refusing = new ChunkReader(new ChunkResolver() {
            @Override
            public int block(String name, Map<String, String> properties) {
                throw refusal;
            }

            @Override
            public int biome(String name) {
                return 0;
            }
        });
        byte[] bytes = bytes(modern(3953, section(0, "block_states", uniform("a"))));
        assertSame(refusal, assertThrows(NbtException.class, () -> refusing.decode(bytes)));
    }

    @Test
    @WithoutAssertions
    void anOrdinaryChunkAllocatesNothingAfterAnOddOne() {
        decode(modern(3953, dim(1)));
        byte[] bytes = bytes(modern(3953, section(0, "block_states", uniform("a")))
                .plus("yPos", -4, "Status", "empty", "below_zero_retrogen", tags("target_status", "heightmaps")));
        reader.setWorldHeight(-64, 384);
        Allocation.assertNone(() -> assertTrue(reader.decode(bytes).warnings().isEmpty()));
    }
}
