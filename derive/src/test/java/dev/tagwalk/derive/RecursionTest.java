package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecursionTest {
    private static final Limits DEEP = Limits.DEFAULT.withMaxDepth(1_000_000);

    @GenerateCodec
    record Link(Optional<Link> next) {}

    @GenerateCodec
    record Ping(@Nullable Pong next) {}

    @GenerateCodec
    record Pong(@Nullable Ping next) {}

    @Untagged
    sealed interface Either<A, B> {}

    record Left<A, B>(A value) implements Either<A, B> {}

    record Right<A, B>(B value) implements Either<A, B> {}

    /** Goes through three unions for each level of the data. */
    @Untagged
    @GenerateCodec
    sealed interface Chain {}

    record Hop(Either<String, Either<Integer, Map<String, Chain>>> value) implements Chain {}

    static Stream<Codec<?>> codecs() {
        return Stream.of(LinkCodec.INSTANCE, PingCodec.INSTANCE, ValueCodec.INSTANCE);
    }

    private static byte[] nest(int depth) {
        NbtWriter out = new NbtWriter(Dialect.JAVA, DEEP).beginCompound();
        for (int level = 1; level < depth; level++) {
            out.name("next").beginCompound();
        }
        for (int level = 0; level < depth; level++) {
            out.endCompound();
        }
        return out.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <T> void theDefaultDepthFitsAThreadOfTheDefaultSize(Codec<T> codec) throws Exception {
        byte[] bytes = nest(512);
        FutureTask<Void> task = new FutureTask<>(() -> {
            for (NbtReader in : Check.readersOf(bytes)) {
                assertArrayEquals(bytes, Nbt.toBytes(codec.read(in), codec));
            }
            return null;
        });
        Thread.ofPlatform().stackSize(1 << 20).start(task);
        task.get();
        assertEquals(
                NbtException.Kind.LIMIT,
                assertThrows(NbtException.class, () -> Nbt.fromSlice(nest(513), codec))
                        .kind());
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void aRaisedLimitEndsInATypedError(Codec<?> codec) {
        byte[] bytes = nest(50_000);
        Tag tree = Tag.read(new NbtCursor(Dialect.JAVA, DEEP).wrap(bytes));
        for (NbtReader in : List.of(new NbtCursor(Dialect.JAVA, DEEP).wrap(bytes), tree.reader())) {
            assertEquals(
                    NbtException.Kind.LIMIT,
                    assertThrows(NbtException.class, () -> codec.read(in)).kind());
        }
        assertNotNull(Nbt.fromSlice(nest(512), codec), "the failure left nothing behind");
    }

    @Test
    void soDoesALongChainOfUnions() {
        assertArrayEquals(nest(200), Nbt.toBytes(Nbt.fromSlice(nest(200), ChainCodec.INSTANCE), ChainCodec.INSTANCE));
        assertEquals(
                NbtException.Kind.LIMIT,
                assertThrows(NbtException.class, () -> Nbt.fromSlice(nest(512), ChainCodec.INSTANCE))
                        .kind());
    }

    @Test
    void soDoesWriting() {
        Link deep = Stream.iterate(new Link(Optional.empty()), link -> new Link(Optional.of(link)))
                .skip(50_000)
                .findFirst()
                .orElseThrow();
        NbtWriter out = new NbtWriter(Dialect.JAVA, DEEP);
        assertEquals(
                NbtException.Kind.LIMIT,
                assertThrows(NbtException.class, () -> LinkCodec.INSTANCE.write(deep, out))
                        .kind());
    }
}
