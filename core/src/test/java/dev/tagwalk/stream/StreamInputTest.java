package dev.tagwalk.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.IllegalBlockingModeException;
import java.nio.channels.Pipe;
import java.util.Arrays;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;

class StreamInputTest {
    /** Stands for a socket whose peer has sent one document and now waits. It has no bulk read of its own. */
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    private static class Waiting extends InputStream {
        final ByteArrayInputStream sent;

        Waiting(byte[] bytes) {
            sent = new ByteArrayInputStream(bytes);
        }

        @Override
        public int read() {
            assertNotEquals(0, sent.available(), "this read would wait for ever");
            return sent.read();
        }
    }

    @Test
    void neverWaitsPastTheDocumentsEnd() {
        for (int seed = 0; seed < 20; seed++) {
            CompoundBinaryTag tag = Documents.random(seed);
            byte[] bytes = Documents.bytes(tag);
            assertEquals(Plain.of(tag), Plain.pull(new NbtCursor().wrap(new Waiting(bytes))));
            assertEquals(Plain.of(tag), Plain.push(new NbtCursor().wrap(new Waiting(bytes) {
                        @Override
                        public int read(byte[] target, int offset, int length) {
                            assertNotEquals(0, sent.available(), "this read would wait for ever");
                            return sent.read(target, offset, length);
                        }
                    })));
            new NbtCursor().wrap(new Waiting(bytes)).skip();
        }
    }

    @Test
    void readsAnArrayLargerThanTwoGibibytesInAFixedWindow() {
        int length = 300_000_000;
        InputStream zeros = new InputStream() {
            @Override
            public int read() {
                return 0;
            }

            @Override
            public int read(byte[] target, int offset, int count) {
                assertEquals(8192, target.length);
                Arrays.fill(target, offset, offset + count, (byte) 0);
                return count;
            }
        };
        byte[] head = ByteBuffer.allocate(11)
                .put(Documents.hex("0a0000 0c000161"))
                .putInt(length)
                .array();
        NbtCursor cursor = new NbtCursor().wrap(new SequenceInputStream(new ByteArrayInputStream(head), zeros));
        cursor.beginCompound();
        assertEquals(0, cursor.nextArray().get(length - 2));
        cursor.endCompound();
        assertEquals(11 + 8L * length + 1, cursor.offset());
    }

    @Test
    void aFailingOrStuckStreamIsNotBadData() throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();
        assertThrows(UncheckedIOException.class, new NbtCursor().wrap(closed)::skip);
        InputStream stuck = new Waiting(new byte[0]) {
            @Override
            public int read(byte[] target, int offset, int length) {
                return 0;
            }
        };
        assertThrows(UncheckedIOException.class, new NbtCursor().wrap(stuck)::skip);
    }

    @Test
    void refusesANonBlockingChannel() throws IOException {
        Pipe pipe = Pipe.open();
        try (Pipe.SourceChannel source = pipe.source();
                Pipe.SinkChannel sink = pipe.sink()) {
            source.configureBlocking(false);
            sink.configureBlocking(false);
            assertThrows(IllegalBlockingModeException.class, () -> new NbtCursor().wrap(source));
            assertThrows(IllegalBlockingModeException.class, () -> new NbtWriter().wrap(sink));
        }
    }
}
