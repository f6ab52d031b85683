package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;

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
 * Fuzzes binary NBT. An input is two bytes of settings and then the data. The first byte says where in the data the
 * cursor's window ends, and the second picks the limits.
 *
 * <p>In each dialect, an array, native memory and a slow stream must give the same events and errors. Visiting,
 * pulling, skipping and capturing must agree. Copies through the writer, the tree, another dialect and SNBT must keep
 * the values.
 */
final class BinaryTarget implements FuzzTarget {
    private static final int SETTINGS_BYTES = 2;
    /** The size of a cursor's window on native memory and streams. */
    private static final int WINDOW = 8192;

    /** The id, empty name and length of a root array in the Java dialect. */
    private static final int ARRAY_HEADER = 7;

    private static final List<Limits> LIMITS = List.of(
            Limits.DEFAULT,
            Limits.NETWORK,
            Limits.DEFAULT.withMaxDepth(3),
            Limits.DEFAULT.withMaxDocumentBytes(40).withMaxTreeBytes(300));

    private static final BiConsumer<NbtCursor, EventRecorder> VISIT = NbtCursor::accept;

    private final List<List<DialectChecker>> checkers = LIMITS.stream()
            .map(limits -> Arrays.stream(Dialect.values())
                    .map(dialect -> new DialectChecker(dialect, limits))
                    .toList())
            .toList();

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Random random = new Random(1);
        for (int i = 0; i < 64; i++) {
            NbtWriter writer = new NbtWriter(List.of(Dialect.values()).get(i % 4));
            for (int documents = i % 5 == 0 ? 2 : 1; documents > 0; documents--) {
                SeedTrees.any(random, 3).write(writer.name(i % 3 == 0 ? "root" : ""));
            }
            seeds.add(ByteArrays.join(new byte[] {(byte) random.nextInt(32), (byte) (i / 16)}, writer.toByteArray()));
        }
        for (Compression compression : Compression.values()) {
            FileForm java = FileForm.DEFAULT.withCompression(compression);
            for (FileForm form :
                    List.of(java, java.withDialect(Dialect.BEDROCK).withHeaderVersion(OptionalInt.of(10)))) {
                Tag root = new CompoundTag().put("Data", SeedTrees.any(random, 2));
                seeds.add(ByteArrays.join(new byte[SETTINGS_BYTES], FileDetectionCheck.file(form, root)));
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
        if (input.length <= SETTINGS_BYTES) {
            return false;
        }
        byte[] data = Arrays.copyOfRange(input, SETTINGS_BYTES, input.length);
        boolean good = FileDetectionCheck.check(data);
        for (DialectChecker checker : checkers.get(input[1] & 3)) {
            good |= checker.check(data, input[0] & 0xFF);
        }
        return good;
    }

    /**
     * Checks one dialect with one set of limits. It reuses its cursor, as a server does, to find state that leaks from
     * one input to the next.
     */
    private static final class DialectChecker {
        private final Dialect dialect;
        private final NbtCursor cursor;
        private final NbtCursor captureCursor;
        private final NbtWriter writer;
        private final RawTag raw = new RawTag();
        private final Dialect otherDialect;
        private final boolean padded;

        DialectChecker(Dialect dialect, Limits limits) {
            this.dialect = dialect;
            cursor = new NbtCursor(dialect, limits);
            captureCursor = new NbtCursor(dialect, limits);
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
            EventRecorder visited = checkReading(data, windowEnd);
            if (!visited.ends.isEmpty()) {
                int padding = padding(windowEnd).length;
                checkCopies(Arrays.copyOf(data, (int) (visited.ends.getFirst() - padding)));
            }
            return visited.error == null;
        }

        /**
         * Returns a document to put before the data, so that the first window ends about {@code windowEnd} bytes into
         * the data.
         */
        private byte[] padding(int windowEnd) {
            return padded
                    ? writer.reset()
                            .writeByteArray(new byte[WINDOW - ARRAY_HEADER - windowEnd])
                            .toByteArray()
                    : new byte[0];
        }

        private EventRecorder checkReading(byte[] data, int windowEnd) {
            byte[] padding = padding(windowEnd);
            byte[] bytes = ByteArrays.join(padding, data);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment memory = arena.allocate(bytes.length).copyFrom(MemorySegment.ofArray(bytes));
                InputCopies inputs = new InputCopies(bytes, memory, padding.length);
                EventRecorder visited = readAll("visit", inputs, VISIT);
                agreeOnEverything("pull and visit", visited, readAll("pull", inputs, (in, out) -> out.pullRoot(in)));
                agreeOnEnds("skip and visit", visited, readAll("skip", inputs, (in, _) -> in.skip()));
                int seed = Arrays.hashCode(data);
                agreeOnEnds(
                        "a visit that skips and stops, and a whole one",
                        visited,
                        readAll("steered visit", inputs, (in, out) -> in.accept(out.skippingAtRandom(seed))));
                if (!visited.ends.isEmpty()) {
                    EventRecorder replayed = readAll("replay", inputs, this::replay);
                    agreeOnEnds("replay and visit", visited, replayed);
                }
                return visited;
            }
        }

        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record InputCopies(byte[] bytes, MemorySegment memory, int padding) {}

        private EventRecorder readAll(String name, InputCopies inputs, BiConsumer<NbtCursor, EventRecorder> way) {
            EventRecorder slice = read(cursor.wrap(inputs.bytes), way);
            agreeOnEverything(name + " of an array and of native memory", slice, read(cursor.wrap(inputs.memory), way));
            TrickleStream stream = new TrickleStream(inputs.bytes, inputs.padding);
            agreeOnEverything(name + " of an array and of a stream", slice, read(cursor.wrap(stream), way));
            return slice;
        }

        private EventRecorder read(NbtCursor wrapped, BiConsumer<NbtCursor, EventRecorder> way) {
            if (padded) {
                wrapped.skip();
            }
            return EventRecorder.of(wrapped, way);
        }

        /** Captures a document, then goes back and visits it. */
        private void replay(NbtCursor in, EventRecorder out) {
            boolean absent = in.peek() == TagType.END;
            in.mark();
            in.capture(raw);
            in.rewind();
            in.unmark();
            int from = out.events.length();
            in.accept(out);
            if (!absent) {
                EventRecorder captured = EventRecorder.of(captureCursor.wrap(raw), VISIT);
                agree(dialect + ": a captured value", out.events.substring(from), captured.events.toString());
            }
        }

        private void agreeOnEverything(String what, EventRecorder expected, EventRecorder actual) {
            String label = dialect + ": " + what;
            agree(label, expected.failure(), actual.failure());
            agree(label, expected.events.toString(), actual.events.toString());
            agree(label, expected.rootNames, actual.rootNames);
            agree(label, expected.badText, actual.badText);
            agree(label, expected.ends, actual.ends);
        }

        /**
         * Compares only where documents end, and the errors. If one error is a limit, they may differ: one way of
         * reading can see from a declared size that the limit will be exceeded, while another meets other damage first.
         */
        private void agreeOnEnds(String what, EventRecorder expected, EventRecorder actual) {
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
            EventRecorder original = EventRecorder.of(cursor.wrap(document), VISIT);
            cursor.wrap(document).accept(writer.reset());
            byte[] copy = writer.toByteArray();
            EventRecorder copied = EventRecorder.of(cursor.wrap(copy), VISIT);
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

        private void checkConversion(byte[] document, EventRecorder original) {
            NbtWriter other = new NbtWriter(otherDialect);
            try {
                cursor.wrap(document).accept(other);
            } catch (NbtException e) {
                agree("only text that UTF-8 cannot hold stops a conversion", "text that UTF-8 can hold", e.expected());
                return;
            }
            EventRecorder converted = EventRecorder.of(new NbtCursor(otherDialect).wrap(other.toByteArray()), VISIT);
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
            if (tree instanceof StringTag(String text)) { // Only a list or compound keeps a string's unusual bytes.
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
