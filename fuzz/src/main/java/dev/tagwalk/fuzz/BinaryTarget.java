package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.Target.agree;
import static dev.tagwalk.fuzz.Target.require;

import dev.tagwalk.FileForm;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtPrinter;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.RawTag;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * Binary NBT, read in every dialect, from every kind of input and in every way. An input is two bytes of settings and
 * then the data: the first says where in the data a window ends, and the second picks the limits.
 */
final class BinaryTarget implements Target {
    private static final int SETTINGS = 2;
    /** The size of a cursor's window on native memory and streams. */
    private static final int WINDOW = 8192;

    private static final List<Limits> LIMITS = List.of(
            Limits.DEFAULT,
            Limits.NETWORK,
            Limits.DEFAULT.withMaxDepth(3),
            Limits.DEFAULT.withMaxDocumentBytes(40).withMaxTreeBytes(300));

    private static final BiConsumer<NbtCursor, Recorder> VISIT = NbtCursor::accept;

    private final List<List<Checker>> checkers = LIMITS.stream()
            .map(limits -> Arrays.stream(Dialect.values())
                    .map(dialect -> new Checker(dialect, limits))
                    .toList())
            .toList();

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Random random = new Random(1);
        for (int i = 0; i < 64; i++) {
            NbtWriter writer = new NbtWriter(List.of(Dialect.values()).get(i % 4));
            for (int documents = i % 5 == 0 ? 2 : 1; documents > 0; documents--) {
                Trees.any(random, 3).write(writer.name(i % 3 == 0 ? "root" : ""));
            }
            seeds.add(Bytes.join(new byte[] {(byte) random.nextInt(32), (byte) (i / 16)}, writer.toByteArray()));
        }
        for (Compression compression : Compression.values()) {
            FileForm java = FileForm.DEFAULT.withCompression(compression);
            for (FileForm form :
                    List.of(java, java.withDialect(Dialect.BEDROCK).withHeaderVersion(OptionalInt.of(10)))) {
                Tag root = new CompoundTag().put("Data", Trees.any(random, 2));
                seeds.add(Bytes.join(new byte[SETTINGS], FileCheck.file(form, root)));
            }
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return 1024;
    }

    @Override
    public boolean check(byte[] input) {
        if (input.length <= SETTINGS) {
            return false;
        }
        byte[] data = Arrays.copyOfRange(input, SETTINGS, input.length);
        boolean good = FileCheck.check(data);
        for (Checker checker : checkers.get(input[1] & 3)) {
            good |= checker.check(data, input[0] & 0xFF);
        }
        return good;
    }

    /** One cursor serves every input, as it does in a server, so what one input leaves behind is a finding too. */
    private static final class Checker {
        private final Dialect dialect;
        private final NbtCursor cursor;
        private final NbtCursor second;
        private final NbtWriter writer;
        private final RawTag raw = new RawTag();
        private final Dialect otherDialect;
        private final boolean padded;

        Checker(Dialect dialect, Limits limits) {
            this.dialect = dialect;
            cursor = new NbtCursor(dialect, limits);
            second = new NbtCursor(dialect, limits);
            writer = new NbtWriter(dialect, limits);
            otherDialect = switch (dialect) {
                case JAVA -> Dialect.BEDROCK_NETWORK;
                case JAVA_NETWORK -> Dialect.BEDROCK;
                case BEDROCK -> Dialect.JAVA;
                case BEDROCK_NETWORK -> Dialect.JAVA_NETWORK;
            };
            padded = limits.maxDocumentBytes() > WINDOW;
        }

        boolean check(byte[] data, int windowEnd) {
            Recorder visited = checkReading(data, windowEnd);
            if (!visited.ends.isEmpty()) {
                int padding = padding(windowEnd).length;
                checkCopies(Arrays.copyOf(data, (int) (visited.ends.getFirst() - padding)));
            }
            return visited.error == null;
        }

        /** Returns a document that fills a window up to about so many bytes from its end. */
        private byte[] padding(int windowEnd) {
            return padded
                    ? writer.reset()
                            .writeByteArray(new byte[WINDOW - 7 - windowEnd])
                            .toByteArray()
                    : new byte[0];
        }

        private Recorder checkReading(byte[] data, int windowEnd) {
            byte[] padding = padding(windowEnd);
            byte[] bytes = Bytes.join(padding, data);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment memory = arena.allocate(bytes.length).copyFrom(MemorySegment.ofArray(bytes));
                Inputs inputs = new Inputs(bytes, memory, padding.length);
                Recorder visited = readAll("visit", inputs, VISIT);
                agreeWholly("pull and visit", visited, readAll("pull", inputs, (in, out) -> out.pullRoot(in)));
                agreeOnEnds("skip and visit", visited, readAll("skip", inputs, (in, _) -> in.skip()));
                int seed = Arrays.hashCode(data);
                agreeOnEnds(
                        "a visit that skips and stops, and a whole one",
                        visited,
                        readAll("steered visit", inputs, (in, out) -> in.accept(out.steered(seed))));
                if (!visited.ends.isEmpty()) {
                    Recorder replayed = readAll("replay", inputs, this::replay);
                    agreeOnEnds("replay and visit", visited, replayed);
                }
                return visited;
            }
        }

        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Inputs(byte[] bytes, MemorySegment memory, int padding) {}

        private Recorder readAll(String name, Inputs inputs, BiConsumer<NbtCursor, Recorder> way) {
            Recorder slice = read(cursor.wrap(inputs.bytes), way);
            agreeWholly(name + " of an array and of native memory", slice, read(cursor.wrap(inputs.memory), way));
            Trickle stream = new Trickle(inputs.bytes, inputs.padding);
            agreeWholly(name + " of an array and of a stream", slice, read(cursor.wrap(stream), way));
            return slice;
        }

        private Recorder read(NbtCursor wrapped, BiConsumer<NbtCursor, Recorder> way) {
            if (padded) {
                wrapped.skip();
            }
            return Recorder.of(wrapped, way);
        }

        /** Captures a document, then goes back and visits it. */
        private void replay(NbtCursor in, Recorder out) {
            boolean absent = in.peek() == TagType.END;
            in.mark();
            in.capture(raw);
            in.rewind();
            in.unmark();
            int from = out.events.length();
            in.accept(out);
            if (!absent) {
                Recorder captured = Recorder.of(second.wrap(raw), VISIT);
                agree(dialect + ": a captured value", out.events.substring(from), captured.events.toString());
            }
        }

        private void agreeWholly(String what, Recorder expected, Recorder actual) {
            String label = dialect + ": " + what;
            agree(label, expected.failure(), actual.failure());
            agree(label, expected.events.toString(), actual.events.toString());
            agree(label, expected.rootNames, actual.rootNames);
            agree(label, expected.badText, actual.badText);
            agree(label, expected.ends, actual.ends);
        }

        /** One way may see from a declared size that a limit will be passed, where another first meets other damage. */
        private void agreeOnEnds(String what, Recorder expected, Recorder actual) {
            String label = dialect + ": " + what;
            agree(label, expected.ends, actual.ends);
            if (expected.error == null || actual.error == null) {
                agree(label, expected.failure(), actual.failure());
            } else if (expected.error.kind() != Kind.LIMIT && actual.error.kind() != Kind.LIMIT) {
                agree(label, expected.error.kind(), actual.error.kind());
                agree(label, expected.error.offset(), actual.error.offset());
            }
        }

        private void checkCopies(byte[] document) {
            Recorder original = Recorder.of(cursor.wrap(document), VISIT);
            cursor.wrap(document).accept(writer.reset());
            byte[] copy = writer.toByteArray();
            Recorder copied = Recorder.of(cursor.wrap(copy), VISIT);
            agree(dialect + ": a copy's values", original.events.toString(), copied.events.toString());
            agree(dialect + ": a copy's name", original.rootNames, copied.rootNames);
            if (dialect != Dialect.BEDROCK_NETWORK) { // Varints come out in their shortest form.
                agree(dialect + ": a copy's size", document.length, copy.length);
                for (int i = 0; i < copy.length; i++) {
                    boolean noType = copy[i] == 0 && (document[i] & 0xFF) > TagType.LONG_ARRAY.id();
                    require("a copy differs only where an empty list had no type", copy[i] == document[i] || noType);
                }
            }
            if (original.badText.isEmpty() && document[0] != 0) {
                checkConversion(document, original);
                checkTree(document, copy);
            }
        }

        private void checkConversion(byte[] document, Recorder original) {
            NbtWriter other = new NbtWriter(otherDialect);
            try {
                cursor.wrap(document).accept(other);
            } catch (NbtException e) {
                agree("only text that UTF-8 cannot hold stops a conversion", "text that UTF-8 can hold", e.expected());
                return;
            }
            Recorder converted = Recorder.of(new NbtCursor(otherDialect).wrap(other.toByteArray()), VISIT);
            agree(dialect + " as " + otherDialect, original.events.toString(), converted.events.toString());
        }

        private void checkTree(byte[] document, byte[] copy) {
            StringView name = cursor.wrap(document).name().keep();
            Tag tree;
            try {
                tree = Tag.read(cursor);
            } catch (NbtException e) {
                agree("only its size stops a good document's tree", Kind.LIMIT, e.kind());
                return;
            }
            if (tree instanceof StringTag(String text)) { // Odd bytes are kept by the list or compound around them.
                agree("a root string", cursor.wrap(document).nextString().toString(), text);
                return;
            }
            tree.write(writer.reset().name(name));
            agree(dialect + ": a tree, written", copy, writer.toByteArray());
            Tag twin = tree.copy();
            twin.accept(writer.reset().name(name));
            agree(dialect + ": a tree, copied and visited", copy, writer.toByteArray());
            agree("a tree's copy", tree, twin);
            agree("the hash of a tree's copy", tree.hashCode(), twin.hashCode());

            StringBuilder text = new StringBuilder();
            cursor.wrap(document).accept(SnbtPrinter.compact(text));
            agree("a cursor and its tree, printed", text.toString(), Snbt.toCompactString(tree));
            agree("a tree, printed and parsed", tree, Snbt.fromString(text.toString()));
        }
    }
}
