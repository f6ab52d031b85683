package dev.tagwalk.derive;

import static dev.tagwalk.derive.Check.bytesOf;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Tagged;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@WithoutAssertions
class AllocationTest {
    @Tuple
    record Corner(int x, int y, int z) {}

    enum Facing {
        UP,
        DOWN
    }

    @Untagged
    sealed interface Amount {}

    record Few(byte value) implements Amount {}

    record Many(long value) implements Amount {}

    @Tagged("id")
    sealed interface Part {}

    record Wheel(double size, Amount amount) implements Part {}

    @GenerateCodec
    record Cart(
            Corner from,
            Corner to,
            Facing facing,
            List<Part> parts,
            @Nullable Cart towed,
            long seed) {}

    @GenerateCodec
    record Sign(int x, Facing facing) {}

    private static final byte[] BYTES = bytesOf("""
            {from:[I;1000,2000,3000],skipped:{a:[x]},to:[4000,5000,6000],facing:DOWN,seed:123456L,
             parts:[{size:1.5,amount:9000L,id:Wheel},{id:Wheel,size:2.5,amount:1b}],
             towed:{from:[1,2,3],to:[1,2,3],facing:UP,parts:[],seed:0}}""");

    /** Keeps results alive, so that the compiler cannot drop their allocation. */
    private Record result;

    private static Cart build() {
        List<Part> parts = new ArrayList<>(2);
        parts.add(new Wheel(1.5, new Many(9000)));
        parts.add(new Wheel(2.5, new Few((byte) 1)));
        Cart towed = new Cart(new Corner(1, 2, 3), new Corner(1, 2, 3), Facing.UP, new ArrayList<>(0), null, 0);
        return new Cart(new Corner(1000, 2000, 3000), new Corner(4000, 5000, 6000), Facing.DOWN, parts, towed, 123456);
    }

    @Test
    void readingAllocatesOnlyTheResult() {
        NbtCursor cursor = new NbtCursor();
        long built = Allocation.perRun(() -> result = build());
        assertEquals(built, Allocation.perRun(() -> result = CartCodec.INSTANCE.read(cursor.wrap(BYTES))));
        assertEquals(build(), result);
    }

    @Test
    void aNewVirtualThreadAllocatesOnlyTheResult() throws InterruptedException {
        byte[] bytes = bytesOf("{x:1000,facing:UP}");
        long built = Allocation.perRun(() -> result = new Sign(1000, Facing.UP));
        assertEquals(built, Allocation.perVirtualThread(() -> result = Nbt.fromSlice(bytes, SignCodec.INSTANCE)));
        NbtWriter out = new NbtWriter();
        Sign sign = new Sign(1000, Facing.UP);
        assertEquals(0, Allocation.perVirtualThread(() -> SignCodec.INSTANCE.write(sign, out.reset())));
    }

    @Test
    void writingAllocatesNothing() {
        NbtWriter out = new NbtWriter();
        Wheel wheel = new Wheel(1, new Many(9000));
        Cart cart = new Cart(new Corner(1, 2, 3), new Corner(4, 5, 6), Facing.UP, List.of(wheel, wheel), null, 7);
        Allocation.assertNone(() -> CartCodec.INSTANCE.write(cart, out.reset()));
    }
}
