package dev.tagwalk.derive;

import static dev.tagwalk.derive.Check.assertReads;
import static dev.tagwalk.derive.Check.assertRefuses;
import static dev.tagwalk.derive.Check.assertWrites;
import static dev.tagwalk.derive.Check.bytesOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.tree.CompoundTag;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataModelTest {
    @Test
    void numbersConvertWhenNothingIsLost() {
        assertReads(Codecs.BYTE, "-128L", (byte) -128);
        assertReads(Codecs.LONG, "5b", 5L);
        assertReads(Codecs.FLOAT, "3", 3f);
        assertReads(Codecs.DOUBLE, "1.5f", 1.5);
        assertReads(Codecs.BOOLEAN, "2", true);
        assertRefuses(Codecs.SHORT, "32768", "expected a short, found int 32768");
        assertRefuses(Codecs.INT, "1.0", "expected an int, found a double");
    }

    @Test
    void characters() {
        assertReads(Codecs.CHAR, "'é'", 'é');
        assertReads(Codecs.CHAR, "65", 'A');
        assertRefuses(Codecs.CHAR, "ab", "expected a character, found \"ab\"");
        assertRefuses(Codecs.CHAR, "-1", "expected a character, found the number -1");
    }

    @Test
    void uuids() {
        UUID uuid = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");
        String ints = "-132296786,2112623056,-1486552928,-920753162]";
        assertReads(Codecs.UUID, "[I;" + ints, uuid);
        assertReads(Codecs.UUID, "[" + ints, uuid);
        assertWrites(Codecs.UUID, "'" + uuid + "'", "[I;" + ints);
        assertRefuses(Codecs.UUID, "'1-2-3-4-5'", "expected a UUID, found \"1-2-3-4-5\"");
        assertRefuses(Codecs.UUID, "[I;1,2,3]", "expected a list or array of 4, found an int array of 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[B;1,0]", "[I;1,0]", "[L;1,0]", "[1s,0s]", "[1b,0L]", "[{'':1},{'':0}]"})
    void everySequenceOfIntegersReadsAsEvery(String text) {
        assertReads(Codecs.BOOLEAN_ARRAY, text, new boolean[] {true, false});
        assertReads(Codecs.BYTE_ARRAY, text, new byte[] {1, 0});
        assertReads(Codecs.SHORT_ARRAY, text, new short[] {1, 0});
        assertReads(Codecs.INT_ARRAY, text, new int[] {1, 0});
        assertReads(Codecs.LONG_ARRAY, text, new long[] {1, 0});
        assertReads(Codecs.FLOAT_ARRAY, text, new float[] {1, 0});
        assertReads(Codecs.DOUBLE_ARRAY, text, new double[] {1, 0});
        assertReads(Codecs.CHAR_ARRAY, text, new char[] {1, 0});
        assertReads(Codecs.list(Codecs.INT), text, List.of(1, 0));
        assertReads(Codecs.set(Codecs.LONG), text, Set.of(1L, 0L));
        assertReads(Codecs.array(Codecs.SHORT, Short[]::new), text, new Short[] {1, 0});
        assertEquals(1, Nbt.fromString(text, Codecs.ARRAY_VIEW).get(0));
    }

    @Test
    void anElementThatDoesNotFitIsNamed() {
        assertRefuses(Codecs.map(Codecs.BYTE_ARRAY), "{a:[I;1,300]}", "a[1]: expected a byte, found int 300");
        assertRefuses(Codecs.BYTE_ARRAY, "[1,300]", "[1]: expected a byte, found int 300");
        assertRefuses(Codecs.INT_ARRAY, "[{'':1,b:2}]", "[0]: expected an int, found a compound");
        assertRefuses(Codecs.list(Codecs.INT), "[{'':1,b:2}]", "[0]: expected an int, found a compound");
        assertRefuses(Codecs.list(Codecs.STRING), "[B;1]", "[0]: expected a string, found a byte");
        assertRefuses(Codecs.INT_ARRAY, "x", "expected an int array, found a string");
        assertRefuses(Codecs.map(Codecs.INT), "[1]", "expected a compound, found a list of 1");
        assertRefuses(Codecs.tag(CompoundTag.class), "[1]", "expected a compound, found a list");
    }

    @Test
    void anEmptyListOfAnyTypeIsAnyCollection() {
        for (TagType type : TagType.values()) {
            byte[] empty = new NbtWriter().beginList(type, 0).endList().toByteArray();
            assertEquals(List.of(), Nbt.fromSlice(empty, Codecs.list(Codecs.UUID)));
            assertEquals(Set.of(), Nbt.fromSlice(empty, Codecs.set(Codecs.STRING)));
            assertEquals(Map.of(), Nbt.fromSlice(empty, Codecs.map(Codecs.INT)));
            assertEquals(0, Nbt.fromSlice(empty, Codecs.LONG_ARRAY).length);
            assertEquals(0, Nbt.fromSlice(empty, Codecs.ARRAY_VIEW).length());
        }
    }

    @Test
    @SuppressWarnings("JdkObsolete") // A list without random access is written another way.
    void longListsGrowAsTheyArrive() {
        int[] values = IntStream.range(0, 5000).toArray();
        String text = Arrays.toString(values);
        assertReads(Codecs.INT_ARRAY, text, values);
        assertReads(
                Codecs.array(Codecs.INT, Integer[]::new),
                text,
                IntStream.of(values).boxed().toArray(Integer[]::new));
        assertReads(
                Codecs.list(Codecs.INT),
                "[I;" + text.substring(1),
                new LinkedList<>(IntStream.of(values).boxed().toList()));
    }

    @Test
    void aClaimedSizeCostsLittle() {
        byte[] list = {9, 0, 0, 3, 0x7F, -1, -1, -1, 0, 0, 0, 1};
        byte[] array = {11, 0, 0, 0x7F, -1, -1, -1, 0, 0, 0, 1};
        for (Codec<?> codec : List.of(
                Codecs.list(Codecs.INT),
                Codecs.set(Codecs.INT),
                Codecs.INT_ARRAY,
                Codecs.DOUBLE_ARRAY,
                Codecs.ARRAY_VIEW,
                Codecs.array(Codecs.INT, Integer[]::new))) {
            for (byte[] bytes : List.of(list, array)) {
                NbtCursor cursor = new NbtCursor();
                long allocated = Allocation.perRun(() -> {
                    cursor.wrap(new ByteArrayInputStream(bytes));
                    assertEquals(
                            NbtException.Kind.TRUNCATED,
                            assertThrows(NbtException.class, () -> codec.read(cursor))
                                    .kind());
                });
                assertTrue(allocated < 100_000, allocated + " bytes");
            }
        }
    }

    @GenerateCodec
    record Bare(@Key("") int value) {}

    @GenerateCodec
    record Loose(@Rest CompoundTag rest) {}

    @Test
    void wrappersUnwrapOneLevelAndOnlyInLists() {
        assertReads(Codecs.list(Codecs.STRING), "[{'':a}]", List.of("a"));
        assertReads(
                Codecs.list(Codecs.map(Codecs.INT)),
                "[{'':{b:1}},{'':2,c:3}]",
                List.of(Map.of("b", 1), Map.of("", 2, "c", 3)));
        assertReads(Codecs.map(Codecs.INT), "{'':1}", Map.of("", 1));
        assertRefuses(Codecs.list(Codecs.INT), "[{'':{'':1}}]", "[0].\"\": expected an int, found a compound");
    }

    @Test
    void whatLooksLikeAWrapperIsWrapped() {
        String stored = "[{'':{'':1}}]";
        assertWrites(Codecs.list(Codecs.map(Codecs.INT)), stored, stored);
        assertWrites(Codecs.list(BareCodec.INSTANCE), stored, stored);
        assertWrites(Codecs.list(LooseCodec.INSTANCE), stored, stored);
        assertWrites(Codecs.list(Codecs.TAG), "[{'':{'':1}},{a:2},{'':x}]", "[{'':{'':1}},{a:2},{'':x}]");
    }

    @Tuple
    @GenerateCodec
    record Three(int a, int b, int c) {}

    @Tuple(asArray = true)
    record Block(int x, int y, int z) {}

    @Tuple
    @GenerateCodec
    record Mixed(int list, String mixed, Three in, char c) {}

    @GenerateCodec
    record Placed(Block pos, int after) {}

    @Test
    void tuplesReadFromListsAndArrays() {
        for (String text : List.of("[1,2,3]", "[B;1,2,3]", "[L;1,2,3]", "[1b,2s,3]")) {
            assertReads(ThreeCodec.INSTANCE, text, new Three(1, 2, 3));
            assertWrites(ThreeCodec.INSTANCE, text, "[1,2,3]");
            assertWrites(PlacedCodec.INSTANCE, "{pos:" + text + ",after:4}", "{pos:[I;1,2,3],after:4}");
        }
        assertReads(MixedCodec.INSTANCE, "[1,x,[I;2,3,4],y]", new Mixed(1, "x", new Three(2, 3, 4), 'y'));
    }

    @Test
    void tuplesHaveExactlyTheirLength() {
        assertRefuses(
                PlacedCodec.INSTANCE, "{pos:[1,2],after:4}", "pos: expected a list or array of 3, found a list of 2");
        assertRefuses(
                PlacedCodec.INSTANCE,
                "{pos:[I;1,2,3,4],after:4}",
                "pos: expected a list or array of 3, found an int array of 4");
        assertRefuses(PlacedCodec.INSTANCE, "{pos:{},after:4}", "pos: expected a list or array of 3, found a compound");
        assertRefuses(
                PlacedCodec.INSTANCE, "{pos:[L;1,2,9999999999]}", "pos[2]: expected an int, found long 9999999999");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[1,2]", "[1,2,3,4]", "[I;1,2,3,4,5]"})
    void theFieldAfterATupleOfTheWrongLengthIsIntact(String tuple) {
        for (NbtReader in : Check.readersOf(bytesOf("{pos:" + tuple + ",after:9}"))) {
            in.beginCompound();
            assertThrows(NbtException.class, () -> ThreeCodec.INSTANCE.read(in));
            assertEquals("after", in.name().toString());
            assertEquals(9, in.nextInt());
        }
    }
}
