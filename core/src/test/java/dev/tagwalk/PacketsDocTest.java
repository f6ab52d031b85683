package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.Tag;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufInputStream;
import io.netty.buffer.ByteBufOutputStream;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Runs the Netty recipe on each kind of buffer. */
class PacketsDocTest {
    static final NbtMapper PACKETS = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);

    static <T> T read(ByteBuf packet, Codec<T> codec) throws IOException {
        if (packet.nioBufferCount() != 1) { // A composite buffer, which nioBuffer() would copy whole.
            return PACKETS.fromDataInput(new ByteBufInputStream(packet), codec);
        }
        ByteBuffer view = packet.nioBuffer();
        T value = PACKETS.fromBuffer(view, codec);
        packet.readerIndex(packet.writerIndex() - view.remaining());
        return value;
    }

    static <T> void write(ByteBuf packet, T value, Codec<T> codec) throws IOException {
        PACKETS.toDataOutput(new ByteBufOutputStream(packet), value, codec);
    }

    private static List<ByteBuf> contiguous() {
        PooledByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
        return List.of(Unpooled.buffer(1), Unpooled.directBuffer(1), pool.heapBuffer(1), pool.directBuffer(1));
    }

    private static ByteBuf inPieces(ByteBuf whole) {
        CompositeByteBuf composite = Unpooled.compositeBuffer(Integer.MAX_VALUE);
        for (int at = 0; at < whole.writerIndex(); at += 7) {
            composite.addComponent(true, whole.copy(at, Math.min(7, whole.writerIndex() - at)));
        }
        return composite;
    }

    @Test
    void theRestOfThePacketIsLeft() throws IOException {
        Codec<Optional<Tag>> codec = Nbt.optional(Codecs.TAG);
        for (int seed = 0; seed < 50; seed++) {
            Optional<Tag> tag = seed == 0 ? Optional.empty() : Optional.of(new RandomTags(seed, true).any(4));
            for (ByteBuf written : contiguous()) {
                write(written.writeShort(1), tag, codec);
                written.writeLong(2);
                for (ByteBuf packet : List.of(inPieces(written), written)) {
                    assertEquals(1, packet.readShort());
                    assertEquals(tag, read(packet, codec));
                    assertEquals(2, packet.readLong());
                    assertEquals(0, packet.readableBytes());
                    packet.release();
                }
            }
        }
    }

    @Test
    void viewsBorrowFromAHeapOrDirectBuffer() throws IOException {
        for (ByteBuf packet : contiguous()) {
            write(packet, new byte[] {1, 2, 3}, Codecs.BYTE_ARRAY);
            ArrayView view = read(packet, Codecs.ARRAY_VIEW);
            packet.setByte(packet.writerIndex() - 1, 9);
            assertTrue(view.isBorrowed());
            assertEquals(9, view.get(2));
            packet.release();
        }
    }

    @Test
    void aCutPacketIsATypedError() throws IOException {
        ByteBuf whole = Unpooled.buffer();
        write(whole, Nbt.fromString("{text:'a message of some length'}"), Codecs.TAG);
        whole.writerIndex(whole.writerIndex() - 3);
        for (ByteBuf packet : List.of(inPieces(whole), whole)) {
            NbtException error = assertThrows(NbtException.class, () -> read(packet, Codecs.TAG));
            assertEquals(NbtException.Kind.TRUNCATED, error.kind());
            assertEquals("text", error.path());
        }
    }
}
