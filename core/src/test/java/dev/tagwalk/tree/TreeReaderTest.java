package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A tree's reader and walk against a cursor over its bytes. */
class TreeReaderTest {
    private static final List<Function<NbtReader, Object>> CALLS = List.of(
            NbtReader::hasNext,
            NbtReader::peek,
            NbtReader::name,
            NbtReader::beginList,
            NbtReader::beginList,
            NbtReader::elementType,
            NbtReader::nextBoolean,
            NbtReader::nextByte,
            NbtReader::nextShort,
            NbtReader::nextInt,
            NbtReader::nextLong,
            NbtReader::nextFloat,
            NbtReader::nextDouble,
            NbtReader::nextString,
            reader -> reader.nextArray().hashCode(),
            reader -> reader.mismatch("this", "that").path(),
            reader -> done(reader::beginCompound),
            reader -> done(reader::beginCompound),
            reader -> done(reader::skip),
            reader -> reader.hasNext() ? "more" : done(reader::endList),
            reader -> reader.hasNext() ? "more" : done(reader::endCompound));

    private static String done(Runnable call) {
        call.run();
        return "done";
    }

    private static String outcome(Function<NbtReader, Object> call, NbtReader reader) {
        try {
            return call.apply(reader).toString();
        } catch (NbtException e) {
            return e.kind() + " " + e.path() + ": " + e.expected() + ", "
                    + e.found().replaceAll("an End tag|the end of.*", "the end");
        } catch (IllegalStateException e) {
            return e.getMessage();
        }
    }

    private static NbtCursor cursor(Tag tag) {
        NbtWriter writer = new NbtWriter();
        tag.write(writer);
        return new NbtCursor().wrap(writer.toByteArray());
    }

    @Test
    void anyCallsGiveTheSameValuesAndErrors() {
        for (int seed = 0; seed < 150; seed++) {
            // The outer list is never closed, because only a cursor's input can be cut short.
            Tag tag = ListTag.of(new RandomTags(seed, true).compound(4), new IntTag(0));
            NbtReader expected = cursor(tag);
            NbtReader actual = tag.reader();
            assertEquals(expected.beginList(), actual.beginList());
            Random random = new Random(seed);
            for (int i = 0; i < 200 && !expected.mismatch("", "").path().startsWith("[1]"); i++) {
                int call = random.nextInt(CALLS.size());
                assertEquals(outcome(CALLS.get(call), expected), outcome(CALLS.get(call), actual), seed + "/" + call);
            }
        }
    }

    @Test
    void visitorsSeeTheSameEventsWhateverTheySkip() {
        for (int seed = 0; seed < 500; seed++) {
            Tag tag = new RandomTags(seed, true).any(4);
            List<String> expected = new ArrayList<>();
            List<String> actual = new ArrayList<>();
            assertEquals(cursor(tag).accept(recorder(seed, expected)), tag.accept(recorder(seed, actual)));
            assertEquals(expected, actual);
        }
    }

    private static NbtVisitor recorder(int seed, List<String> events) {
        Random random = new Random(seed);
        return (NbtVisitor) Proxy.newProxyInstance(
                NbtVisitor.class.getClassLoader(), new Class<?>[] {NbtVisitor.class}, (_, method, arguments) -> {
                    events.add(method.getName() + Arrays.toString(arguments));
                    int roll = random.nextInt(60);
                    return roll == 0
                            ? NbtVisitor.Step.STOP
                            : roll < 8 ? NbtVisitor.Step.SKIP : NbtVisitor.Step.CONTINUE;
                });
    }
}
