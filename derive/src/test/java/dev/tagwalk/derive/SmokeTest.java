package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SmokeTest {
    @Tuple
    @GenerateCodec
    record Vec(double x, double y, double z) {}

    @Untagged
    @GenerateCodec
    sealed interface Cells permits Bytes, Ints {}

    record Bytes(byte value) implements Cells {}

    record Ints(int value) implements Cells {}

    @GenerateCodec
    record Player(@Key("Pos") Vec pos, short air, Optional<String> note, List<Cells> cells) {}

    @Test
    void readsWhatItWrote() {
        Player player =
                new Player(new Vec(1, 2, 3), (short) 300, Optional.of("hi"), List.of(new Bytes((byte) 1), new Ints(1)));
        NbtWriter out = new NbtWriter();
        PlayerCodec.INSTANCE.write(player, out);
        assertEquals(player, PlayerCodec.INSTANCE.read(new NbtCursor().wrap(out.toByteArray())));
    }
}
