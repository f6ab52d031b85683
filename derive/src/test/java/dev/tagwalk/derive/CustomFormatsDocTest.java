package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.List;
import org.junit.jupiter.api.Test;

class CustomFormatsDocTest {
    static final class TripletReader implements NbtReader {
        private final byte[] bytes;
        private int position;
        private int remaining = -1; // Until the list is open.

        TripletReader(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public boolean hasNext() {
            return remaining != 0;
        }

        @Override
        public TagType peek() {
            return remaining < 0 ? TagType.LIST : remaining > 0 ? TagType.INT : TagType.END;
        }

        @Override
        public int beginList() {
            expect(TagType.LIST);
            remaining = take() & 0xFF;
            return remaining;
        }

        @Override
        public void endList() {
            while (hasNext()) {
                skip();
            }
        }

        @Override
        public long nextLong() {
            expect(TagType.INT);
            remaining--;
            return (long) take() << 16 | (take() & 0xFF) << 8 | (take() & 0xFF);
        }

        private void expect(TagType type) {
            if (peek() != type) {
                throw mismatch(type.describe(), peek().describe());
            }
        }

        private byte take() {
            if (position == bytes.length) {
                throw new NbtException(NbtException.Kind.TRUNCATED, "another byte", "the end", "", position);
            }
            return bytes[position++];
        }
    }

    @Tuple
    @GenerateCodec
    record Size(int width, int height, int depth) {}

    @Test
    void unchangedCodecsReadIt() {
        byte[] data = {3, 0, 0, 1, 1, 0, 0, -1, -1, -2};

        List<Integer> numbers = Codecs.list(Codecs.INT).read(new TripletReader(data)); // [1, 65536, -2]
        Size size = SizeCodec.INSTANCE.read(new TripletReader(data));

        assertEquals(List.of(1, 65536, -2), numbers);
        assertEquals(new Size(1, 65536, -2), size);
        assertInstanceOf(UnionTest.Any.IntList.class, AnyCodec.INSTANCE.read(new TripletReader(data)));
    }

    @Test
    void errorsAreTyped() {
        assertEquals(
                "expected a list or array of 3, found a list of 1",
                failure(SizeCodec.INSTANCE, 1, 0, 0, 1).getMessage());
        assertEquals(
                "expected a byte, found int 256",
                failure(Codecs.BYTE_ARRAY, 1, 0, 1, 0).getMessage());
        assertEquals(
                NbtException.Kind.TRUNCATED,
                failure(SizeCodec.INSTANCE, 3, 0, 0, 1).kind());
    }

    private static NbtException failure(Codec<?> codec, int... values) {
        byte[] data = new byte[values.length];
        for (int index = 0; index < data.length; index++) {
            data[index] = (byte) values[index];
        }
        return assertThrows(NbtException.class, () -> codec.read(new TripletReader(data)));
    }
}
