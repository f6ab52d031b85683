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
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.RefuseUnknown;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.bind.UseCodec;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RecordTest {
    @GenerateCodec
    record Slot(@Key(value = "Count", aliases = "count") byte count, int id) {}

    @GenerateCodec
    record Chest(@Key("Inventory") List<Slot> slots) {}

    @Test
    void takesFieldsInAnyOrderAndSkipsOthers() {
        assertReads(SlotCodec.INSTANCE, "{x:[{a:1}],id:7b,y:'',Count:3L,z:{}}", new Slot((byte) 3, 7));
        assertWrites(SlotCodec.INSTANCE, "{id:7b,count:3}", "{Count:3b,id:7}");
    }

    @Test
    void errorsGivePathExpectedAndFound() {
        String three = "{Count:1,id:1},".repeat(3);
        assertRefuses(
                ChestCodec.INSTANCE,
                "{Inventory:[" + three + "{Count:300}]}",
                "Inventory[3].Count: expected a byte, found int 300");
        assertRefuses(
                ChestCodec.INSTANCE,
                "{Inventory:[" + three + "{id:1}]}",
                "Inventory[3]: expected the field \"Count\", found none");
        assertRefuses(ChestCodec.INSTANCE, "{Inventory:[1]}", "Inventory[0]: expected a compound, found an int");
        assertRefuses(ChestCodec.INSTANCE, "{}", "expected the field \"Inventory\", found none");
    }

    @Test
    void refusesDuplicates() {
        assertRefuses(
                SlotCodec.INSTANCE,
                Check.ints("id", "Count", "id"),
                "id: expected each field once, found a duplicate \"id\"");
        assertRefuses(
                SlotCodec.INSTANCE,
                "{Count:1,count:1}",
                "count: expected each field once, found a duplicate \"count\"");
        assertRefuses(
                OpenCodec.INSTANCE, Check.ints("a", "b", "b"), "b: expected each field once, found a duplicate \"b\"");
        assertRefuses(
                Codecs.map(Codecs.INT), Check.ints("a", "a"), "a: expected each field once, found a duplicate \"a\"");
    }

    @GenerateCodec
    @RefuseUnknown
    record Closed(int a, int b) {}

    @GenerateCodec
    record Open(int a, @Rest CompoundTag rest) {}

    @GenerateCodec
    record OnlyRest(@Rest Map<String, Tag> all) {}

    @GenerateCodec
    record Empty() {}

    @Test
    void refusesOrCollectsUnknownFields() {
        assertReads(EmptyCodec.INSTANCE, "{a:1}", new Empty());
        assertRefuses(ClosedCodec.INSTANCE, "{a:1,c:2}", "c: expected one of [a, b], found the unknown field \"c\"");
        assertWrites(OpenCodec.INSTANCE, "{z:[1,'x'],a:1,y:{b:[L;2]}}", "{a:1,z:[1,'x'],y:{b:[L;2]}}");
        assertReads(OnlyRestCodec.INSTANCE, "{q:1}", new OnlyRest(Map.of("q", new IntTag(1))));
    }

    @Test
    void doesNotWriteAKnownKeyTwice() {
        Open clash = new Open(1, new CompoundTag().putInt("a", 2));
        assertEquals(
                "a",
                assertThrows(NbtException.class, () -> Nbt.toBytes(clash, OpenCodec.INSTANCE))
                        .path());
    }

    @GenerateCodec
    record Absent(
            Optional<String> a,
            @Nullable Integer b,
            OptionalInt c,
            OptionalLong d,
            OptionalDouble e,
            Optional<List<Slot>> f) {}

    @Test
    void leavesOutWhatIsAbsent() {
        assertReads(
                AbsentCodec.INSTANCE,
                "{}",
                new Absent(
                        Optional.empty(),
                        null,
                        OptionalInt.empty(),
                        OptionalLong.empty(),
                        OptionalDouble.empty(),
                        Optional.empty()));
        assertReads(
                AbsentCodec.INSTANCE,
                "{a:'',b:0,c:0,d:4,e:5,f:[]}",
                new Absent(
                        Optional.of(""),
                        0,
                        OptionalInt.of(0),
                        OptionalLong.of(4),
                        OptionalDouble.of(5),
                        Optional.of(List.of())));
        assertWrites(AbsentCodec.INSTANCE, "{other:1}", "{}");
    }

    enum Mode {
        SURVIVAL,
        @Key(value = "creative", aliases = "god")
        CREATIVE
    }

    @GenerateCodec
    record Filled(
            @Default("-128") byte a,
            @Default("300") Short b,
            @Default("9999999999") long c,
            @Default("0.1") float d,
            @Default("-Infinity") Double e,
            @Default("true") boolean f,
            @Default("'") char g,
            @Default("a\"\n$L") String h,
            @Default("CREATIVE") Mode i,
            @Default("00000000-0000-0001-0000-000000000002") UUID j,
            @Default List<Mode> k,
            @Default Map<String, Integer> l,
            @Default int m,
            @Default(from = "NONE") Slot n,
            @Default(from = "seven") int o,
            @Default CompoundTag p) {
        static final Slot NONE = new Slot((byte) 0, -1);

        static int seven() {
            return 7;
        }
    }

    @Test
    void fillsInDefaults() {
        assertReads(
                FilledCodec.INSTANCE,
                "{}",
                new Filled(
                        (byte) -128,
                        (short) 300,
                        9999999999L,
                        0.1f,
                        Double.NEGATIVE_INFINITY,
                        true,
                        '\'',
                        "a\"\n$L",
                        Mode.CREATIVE,
                        new UUID(1, 2),
                        List.of(),
                        Map.of(),
                        0,
                        Filled.NONE,
                        7,
                        new CompoundTag()));
        assertEquals(1, Nbt.fromString("{o:1}", FilledCodec.INSTANCE).o());
    }

    @GenerateCodec
    record Modes(Set<Mode> all) {}

    @Test
    void storesEnumsByName() {
        assertWrites(ModesCodec.INSTANCE, "{all:[god,SURVIVAL,creative]}", "{all:[creative,SURVIVAL]}");
        assertRefuses(
                ModesCodec.INSTANCE,
                "{all:[CREATIVE]}",
                "all[0]: expected one of [SURVIVAL, creative, god], found \"CREATIVE\"");
    }

    @GenerateCodec
    record Pair<A, B extends Comparable<B>>(A first, List<B> second, Optional<Slot> third) {}

    record Box<T>(T content) {}

    @GenerateCodec
    record Holder(Pair<Box<Long>, String> pair, Box<Box<Mode>> boxes) {}

    @GenerateCodec
    record Tree<T>(T value, @Default List<Tree<T>> children, Optional<Box<T>> boxed) {}

    @Test
    void bindsGenericRecords() {
        assertReads(
                PairCodec.of(Codecs.CHAR, Codecs.INT),
                "{first:x,second:[1]}",
                new Pair<>('x', List.of(1), Optional.empty()));
        assertWrites(
                HolderCodec.INSTANCE,
                "{pair:{first:{content:1},second:[a]},boxes:{content:{content:god}}}",
                "{pair:{first:{content:1L},second:[a]},boxes:{content:{content:creative}}}");
        assertReads(
                TreeCodec.of(Codecs.STRING),
                "{value:a,children:[{value:b,boxed:{content:c}}]}",
                new Tree<>("a", List.of(new Tree<>("b", List.of(), Optional.of(new Box<>("c")))), Optional.empty()));
    }

    /** Implements only what it must, so lists have to find out its type. */
    static final class Seconds implements Codec<Instant> {
        @Override
        public Instant read(NbtReader in) {
            return Instant.ofEpochSecond(in.nextLong());
        }

        @Override
        public void write(Instant value, NbtWriter out) {
            out.writeLong(value.getEpochSecond());
        }
    }

    enum Negated implements Codec<Integer> {
        INSTANCE;

        @Override
        public Integer read(NbtReader in) {
            return -in.nextInt();
        }

        @Override
        public void write(Integer value, NbtWriter out) {
            out.writeInt(-value);
        }
    }

    @GenerateCodec
    record Times(
            @UseCodec(Seconds.class) Instant one,
            @UseCodec(Seconds.class) Optional<Map<String, List<Instant>>> many,
            @UseCodec(Negated.class) int negated,
            @UseCodec(Negated.class) Box<Integer> negatedBox,
            Box<Integer> plainBox) {}

    @Test
    void usesHandWrittenCodecsWhereverTheirTypeOccurs() {
        Instant five = Instant.ofEpochSecond(5);
        assertReads(
                TimesCodec.INSTANCE,
                "{one:5,many:{k:[5,5]},negated:1,negatedBox:{content:2},plainBox:{content:3}}",
                new Times(five, Optional.of(Map.of("k", List.of(five, five))), -1, new Box<>(-2), new Box<>(3)));
    }

    @GenerateCodec
    record Positive(int number) {
        Positive {
            if (number <= 0) {
                throw new IllegalArgumentException(number + " is not positive");
            }
        }
    }

    @Test
    void whatAConstructorRefusesIsAMismatch() {
        Codec<List<Positive>> codec = Codecs.list(PositiveCodec.INSTANCE);
        assertRefuses(
                codec,
                "[{number:1},{number:0}]",
                "[1]: expected a valid Positive, found one that it refuses: 0 is not positive");
        assertInstanceOf(
                IllegalArgumentException.class,
                assertThrows(NbtException.class, () -> Nbt.fromString("[{number:0}]", codec))
                        .getCause());
    }

    @GenerateCodec(name = "OddKeysCodec")
    record Odd(
            @Key("") int a,
            @Key("$L \"\\u0041\r\n*/") int b,
            @Key("\0é\uD83C\uDFF9\uD800") int c) {}

    @Test
    void takesAnyStringAsAKey() {
        byte[] bytes = Check.ints("", "$L \"\\u0041\r\n*/", "\0é\uD83C\uDFF9\uD800");
        assertEquals(new Odd(1, 1, 1), Nbt.fromSlice(bytes, OddKeysCodec.INSTANCE));
        assertArrayEquals(bytes, Nbt.toBytes(new Odd(1, 1, 1), OddKeysCodec.INSTANCE));
    }

    @GenerateCodec
    record Views(StringView text, ArrayView longs, List<StringView> more) {}

    @Test
    void viewsBorrowFromASliceAndOwnACopyOfAStream() throws IOException {
        byte[] bytes = bytesOf("{text:abc,longs:[L;1,2],more:[d,e]}");
        Views borrowed = Nbt.fromSlice(bytes, ViewsCodec.INSTANCE);
        Views owned = Nbt.fromStream(Check.trickle(bytes), ViewsCodec.INSTANCE);
        assertEquals(owned, borrowed);
        assertTrue(borrowed.text().isBorrowed() && borrowed.longs().isBorrowed());
        assertFalse(owned.text().isBorrowed() || owned.longs().isBorrowed());

        Arrays.fill(bytes, (byte) 'x');
        assertEquals("xxx [x, x]", borrowed.text() + " " + borrowed.more());
        assertEquals(0x7878787878787878L, borrowed.longs().get(1));
        assertEquals(
                "abc [d, e] 2",
                owned.text() + " " + owned.more() + " " + owned.longs().get(1));
    }
}
