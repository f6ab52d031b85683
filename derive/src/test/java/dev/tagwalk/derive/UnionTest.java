package dev.tagwalk.derive;

import static dev.tagwalk.derive.Check.assertReads;
import static dev.tagwalk.derive.Check.assertRefuses;
import static dev.tagwalk.derive.Check.assertWrites;
import static dev.tagwalk.derive.Check.bytesOf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.bind.Default;
import dev.tagwalk.bind.Fallback;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.RefuseUnknown;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.bind.Tagged;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("ArrayRecordComponent") // Arrays are what the variants differ in.
class UnionTest {
    @Untagged
    @GenerateCodec
    sealed interface Any {
        record B(byte v) implements Any {}

        record I(int v) implements Any {}

        record D(double v) implements Any {}

        record Bs(byte[] v) implements Any {}

        record Is(int[] v) implements Any {}

        record Ls(long[] v) implements Any {}

        record ByteList(List<Byte> v) implements Any {}

        record IntList(List<Integer> v) implements Any {}

        @Tuple
        record Point(double x, double y) implements Any {}

        enum Word implements Any {
            YES,
            NO
        }

        record S(String v) implements Any {}

        record Keyed(@Key("k") int v) implements Any {}

        record Two(int a, int b) implements Any {}

        record Other(Tag v) implements Any {}
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "B 1b",
                "I 1",
                "B 1s",
                "I 300s",
                "D 1d",
                "D 1f",
                "D 9999999999L",
                "Bs [B;1]",
                "Is [I;1]",
                "Ls [L;1]",
                "Ls [L;]",
                "ByteList [1b]",
                "IntList [1]",
                "IntList [300s]",
                "ByteList []",
                "Point [1d,2d]",
                "Word YES",
                "S MAYBE",
                "Keyed {k:1}",
                "Two {b:1,a:2}",
                "Other {a:1}",
                "Other [x]"
            })
    void prefersTheExactTypeThenTheFirstThatFits(String example) {
        String variant = example.split(" ", 2)[0];
        for (NbtReader in : Check.readersOf(bytesOf(example.split(" ", 2)[1]))) {
            Any value = AnyCodec.INSTANCE.read(in);
            assertEquals(variant, value.getClass().getSimpleName());
            assertFalse(in.hasNext());
            assertInstanceOf(value.getClass(), Nbt.fromSlice(Nbt.toBytes(value, AnyCodec.INSTANCE), AnyCodec.INSTANCE));
        }
    }

    @Test
    void aListOfUnionsIsWrappedOnlyIfItMustBe() {
        Codec<List<Any>> codec = Codecs.list(AnyCodec.INSTANCE);
        assertWrites(codec, "[{'':1},{'':2}]", "[1,2]");
        assertWrites(codec, "[I;1,2]", "[1,2]");
        String mixed = "[{'':1b},{'':[I;2]},{k:3},{'':{'':4}}]";
        assertWrites(codec, mixed, mixed);
    }

    @Untagged
    @GenerateCodec
    sealed interface Narrow permits Small, Nested {}

    record Small(byte value) implements Narrow {}

    record Nested(int a, List<Small> b) implements Narrow {}

    @Test
    void failsWithTheVariantThatGotFurthest() {
        Codec<Map<String, Narrow>> codec = Codecs.map(NarrowCodec.INSTANCE);
        assertRefuses(codec, "{n:x}", "n: expected Small or Nested, found a string");
        assertRefuses(codec, "{n:300}", "n: expected Small or Nested, found int 300");
        assertRefuses(codec, "{n:{a:1,b:[{value:300}]}}", "n.b[0].value: expected a byte, found int 300");
    }

    @Test
    void onlyAMismatchLeadsToTheNextVariant() {
        byte[] bytes = bytesOf("{a:1,b:2}");
        NbtCursor cut = new NbtCursor().wrap(Arrays.copyOf(bytes, bytes.length - 2));
        assertEquals(
                NbtException.Kind.TRUNCATED,
                assertThrows(NbtException.class, () -> AnyCodec.INSTANCE.read(cut))
                        .kind());
    }

    @Tagged("id")
    @GenerateCodec
    sealed interface Entity {
        @Key(value = "pig", aliases = "Pig")
        @RefuseUnknown
        record Pig(boolean saddle) implements Entity {}

        @Key(value = "boat", aliases = "raft")
        record Boat(String id, @Default List<Entity> riders) implements Entity {}

        sealed interface Hostile extends Entity {}

        record Zombie(@Rest CompoundTag rest) implements Hostile {}

        @Fallback
        record Unknown(@Rest CompoundTag data) implements Entity {}
    }

    @Tagged("type")
    @GenerateCodec
    sealed interface Outcome<T> {
        record Done<T>(T result) implements Outcome<T> {}

        record Later<U>(Outcome<U> next) implements Outcome<U> {}
    }

    @Test
    void findsTheTagAnywhere() {
        assertReads(EntityCodec.INSTANCE, "{saddle:1b,id:Pig}", new Entity.Pig(true));
        assertWrites(EntityCodec.INSTANCE, "{saddle:1b,id:Pig}", "{id:pig,saddle:1b}");
        assertWrites(
                EntityCodec.INSTANCE,
                "{riders:[{x:{id:pig},id:Zombie}],id:raft}",
                "{id:raft,riders:[{id:Zombie,x:{id:pig}}]}");
        assertReads(
                OutcomeCodec.of(Codecs.INT),
                "{next:{result:1,type:Done},type:Later}",
                new Outcome.Later<>(new Outcome.Done<>(1)));
    }

    @Test
    void findsATagBeyondTheStreamsWindow() {
        String far = "x:[L;" + "7,".repeat(20_000) + "7]";
        assertWrites(EntityCodec.INSTANCE, "{" + far + ",id:Zombie}", "{id:Zombie," + far + "}");
    }

    @Test
    void theFallbackLosesNothing() {
        String stored = "{z:[1,x],id:'mod:thing',a:{b:[B;1]}}";
        assertWrites(EntityCodec.INSTANCE, stored, stored);
    }

    @Test
    void refusesABadTag() {
        Codec<List<Outcome<Integer>>> codec = Codecs.list(OutcomeCodec.of(Codecs.INT));
        assertRefuses(codec, "[{type:Lost}]", "[0].type: expected one of [Done, Later], found \"Lost\"");
        assertRefuses(codec, "[{result:1}]", "[0]: expected the field \"type\", found none");
        assertRefuses(codec, "[{type:1}]", "[0].type: expected a string, found an int");
        assertRefuses(codec, "[{result:x,type:Done}]", "[0].result: expected an int, found a string");
        byte[] twice = new NbtWriter()
                .beginCompound()
                .name("id")
                .writeString("Zombie")
                .name("id")
                .writeString("pig")
                .endCompound()
                .toByteArray();
        assertRefuses(EntityCodec.INSTANCE, twice, "id: expected each field once, found a duplicate \"id\"");
        assertThrows(NbtException.class, () -> Nbt.toBytes(new Entity.Boat("pig", List.of()), EntityCodec.INSTANCE));
    }

    @Untagged
    @GenerateCodec
    sealed interface Nest<T> {
        record First<T>(T probe, Nest<T> inner, int a) implements Nest<T> {}

        @GenerateCodec
        record Second<T>(T probe, Nest<T> inner, int b) implements Nest<T> {}

        record Leaf<T>(int value) implements Nest<T> {}
    }

    /** Counts the times that a variant is tried. */
    private static final class Probe implements Codec<Integer> {
        private final int budget;
        private int reads;

        Probe(int budget) {
            this.budget = budget;
        }

        @Override
        public Integer read(NbtReader in) {
            assertTrue(++reads <= budget, "too much work");
            return in.nextInt();
        }

        @Override
        public void write(Integer value, NbtWriter out) {
            out.writeInt(value);
        }
    }

    @Test
    void nestedUnionsThatFailLateTakeAtMostQuadraticWork() {
        int depth = 60;
        for (String leaf : List.of("0", "wrong")) {
            byte[] bytes = bytesOf("{probe:0,inner:".repeat(depth) + leaf + ",b:0}".repeat(depth));
            for (NbtReader in : Check.readersOf(bytes)) {
                Codec<Nest<Integer>> codec = NestCodec.of(new Probe(depth * depth));
                if (leaf.equals("0")) {
                    assertArrayEquals(bytes, Nbt.toBytes(codec.read(in), codec));
                } else {
                    NbtException error = assertThrows(NbtException.class, () -> codec.read(in));
                    assertEquals("inner" + ".inner".repeat(depth - 1), error.path());
                }
            }
        }
    }

    @Untagged
    @GenerateCodec
    sealed interface Value {
        record Whole(long value) implements Value {}

        record Text(String value) implements Value {}

        record Items(List<Value> value) implements Value {}

        record Members(Map<String, Value> value) implements Value {}
    }

    @Test
    void whateverIsWrittenReadsBackEqual() {
        Random random = new Random(5);
        for (int round = 0; round < 300; round++) {
            Value value = randomValue(random, 4);
            for (NbtReader in : Check.readersOf(Nbt.toBytes(value, ValueCodec.INSTANCE))) {
                assertEquals(value, ValueCodec.INSTANCE.read(in));
            }
        }
    }

    @Test
    void damagedInputGivesTypedErrorsAndTheSameOnSliceAndStream() {
        Random random = new Random(6);
        for (int round = 0; round < 2000; round++) {
            byte[] bytes = Nbt.toBytes(randomValue(random, 3), ValueCodec.INSTANCE);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(14);
            assertEquals(outcome(new NbtCursor().wrap(bytes)), outcome(new NbtCursor().wrap(Check.trickle(bytes))));
        }
    }

    private static Optional<Value> outcome(NbtCursor in) {
        try {
            return Optional.of(ValueCodec.INSTANCE.read(in));
        } catch (NbtException _) {
            return Optional.empty();
        }
    }

    private static Value randomValue(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 6)) {
            case 0 -> new Value.Whole(random.nextInt(3));
            case 1 -> new Value.Text("t".repeat(random.nextInt(3)));
            case 2, 3 ->
                new Value.Items(Stream.generate(() -> randomValue(random, depth - 1))
                        .limit(random.nextInt(4))
                        .toList());
            default -> {
                Map<String, Value> members = new HashMap<>();
                for (int count = random.nextInt(3); count > 0; count--) {
                    members.put("k".repeat(random.nextInt(2)), randomValue(random, depth - 1));
                }
                yield new Value.Members(members);
            }
        };
    }
}
