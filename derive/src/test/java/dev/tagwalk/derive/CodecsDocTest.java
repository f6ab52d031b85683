package dev.tagwalk.derive;

import static dev.tagwalk.derive.Check.assertReads;
import static dev.tagwalk.derive.Check.bytesOf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.bind.Default;
import dev.tagwalk.bind.Fallback;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.bind.Tagged;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.bind.UseCodec;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ArrayRecordComponent") // The arrays are compared on their own.
class CodecsDocTest {
    @Tuple
    @GenerateCodec
    record Vec(double x, double y, double z) {}

    @Untagged
    @GenerateCodec
    sealed interface Cells permits Bytes, Ints {}

    record Bytes(byte[] value) implements Cells {}

    record Ints(int[] value) implements Cells {}

    @GenerateCodec
    record Player(@Key("Pos") Vec pos, short air, Optional<String> note, List<Cells> cells) {}

    @Test
    void firstExample() {
        byte[] bytes = bytesOf("{Pos:[1d,2d,3d],air:300s,cells:[[B;1],[I;2]]}");
        Player p = Nbt.fromSlice(bytes, PlayerCodec.INSTANCE); // Also fromStream, fromString (SNBT) and fromFile.
        byte[] out = Nbt.toBytes(p, PlayerCodec.INSTANCE);

        assertEquals(new Vec(1, 2, 3), p.pos());
        assertEquals(300, p.air());
        assertEquals(Optional.empty(), p.note());
        assertArrayEquals(new byte[] {1}, ((Bytes) p.cells().get(0)).value());
        assertArrayEquals(new int[] {2}, ((Ints) p.cells().get(1)).value());
        assertArrayEquals(bytes, out);
    }

    @GenerateCodec
    record Level(
            @Key(value = "LevelName", aliases = "name") String name,
            @Key("SpawnY") @Default("64") int spawnY,
            @Key("ServerBrands") @Default List<String> brands,
            @Key("Time") OptionalLong time,
            @Rest CompoundTag rest) {}

    @Test
    void fields() {
        assertReads(
                LevelCodec.INSTANCE,
                "{x:1,name:Home}",
                new Level("Home", 64, List.of(), OptionalLong.empty(), new CompoundTag().putInt("x", 1)));
    }

    @Tagged("id")
    @GenerateCodec
    sealed interface BlockEntity {}

    @Key("minecraft:beacon")
    record Beacon(@Key("Levels") int levels) implements BlockEntity {}

    @Key("minecraft:comparator")
    record Comparator(@Key("OutputSignal") int signal) implements BlockEntity {}

    @Fallback
    record Other(String id, @Rest CompoundTag rest) implements BlockEntity {}

    @Test
    void taggedUnion() {
        assertReads(
                Codecs.list(BlockEntityCodec.INSTANCE),
                "[{Levels:4,id:'minecraft:beacon'},{id:'minecraft:comparator',OutputSignal:2},{id:bed,x:1}]",
                List.of(new Beacon(4), new Comparator(2), new Other("bed", new CompoundTag().putInt("x", 1))));
    }

    enum EpochMillis implements Codec<Instant> {
        INSTANCE;

        @Override
        public Instant read(NbtReader in) {
            return Instant.ofEpochMilli(in.nextLong());
        }

        @Override
        public void write(Instant value, NbtWriter out) {
            out.writeLong(value.toEpochMilli());
        }
    }

    @GenerateCodec
    record Visits(@UseCodec(EpochMillis.class) List<Instant> times) {}

    @Test
    void handWritten() {
        assertReads(VisitsCodec.INSTANCE, "{times:[1000L]}", new Visits(List.of(Instant.ofEpochSecond(1))));
    }
}
