package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.outcome;
import static dev.tagwalk.fuzz.FuzzTarget.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSelector;
import dev.tagwalk.path.PathSyntaxException;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzes paths. An input is two lines with a path each, and then a document in SNBT or binary NBT.
 *
 * <p>{@link ReferencePath} must accept the same paths and find the same matches: from arrays and streams, and with the
 * paths alone or merged in a {@code PathSelector}.
 */
final class PathTarget implements FuzzTarget {
    /** Wrapping a mixed list's elements may double a depth. */
    private static final Limits SHALLOW = Limits.DEFAULT.withMaxDepth(255);

    private static final String DOCUMENT =
            "{a:{b:[1,2,3],'c d':[I;4,5]},l:[{k:1b,v:[x,y]},{k:2b,v:[]},7,[0.0f],{'':1,k:1b}],w:[{'':{k:1b}}]}";
    private static final List<String> PATHS = List.of(
            "a.b[0]",
            "a.'c d'[-1]",
            "a.b[]",
            "l[{k:1b}].v[]",
            "l[-2][0]",
            "{a:{b:[3,1]}}.l[]",
            "a{'c d':[I;4,5]}.",
            "l[].v",
            "l.[{v:[]}]",
            "w[{k:1b}].k",
            "a",
            "{l:[7,[-0.0f]]}");

    private final NbtCursor cursor = new NbtCursor();

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int i = 0; i < PATHS.size(); i++) {
            byte[] paths = (PATHS.get(i) + "\n" + PATHS.get((i + 5) % PATHS.size()) + "\n").getBytes(UTF_8);
            seeds.add(ByteArrays.join(paths, DOCUMENT.getBytes(UTF_8)));
            seeds.add(ByteArrays.join(paths, binary(Snbt.fromString(DOCUMENT), Dialect.JAVA)));
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return 512;
    }

    @Override
    public boolean check(byte[] input) {
        String[] lines = new String(input, ISO_8859_1).split("\n", 3);
        List<NbtPath> paths = new ArrayList<>();
        for (int i = 0; i < Math.min(2, lines.length); i++) {
            NbtPath path = compile(new String(lines[i].getBytes(ISO_8859_1), UTF_8));
            if (path != null) {
                paths.add(path);
            }
        }
        if (paths.isEmpty() || lines.length < 3) {
            return false;
        }
        byte[] document = lines[2].getBytes(ISO_8859_1);
        Object tree = outcome(() -> Snbt.fromSlice(document, SnbtGrammar.ANY, SHALLOW));
        if (!(tree instanceof Tag)) {
            checkAnyBytes(paths, document);
            // Go through text to drop duplicate keys: a path finds both, but a tree keeps only the last.
            tree = outcome(() -> Snbt.fromString(Snbt.toCompactString(Tag.read(cursor.wrap(document)))));
        }
        if (tree instanceof Tag root) {
            checkMatches(paths, root);
        }
        return tree instanceof Tag;
    }

    private static @Nullable NbtPath compile(String text) {
        NbtPath path = null;
        try {
            path = NbtPath.compile(text);
        } catch (PathSyntaxException e) {
            require("an error's column is in the text", e.column() >= 1 && e.column() <= text.length() + 1);
        }
        agree("whether it is a path: " + text, ReferencePath.parse(text) != null, path != null);
        return path;
    }

    private void checkAnyBytes(List<NbtPath> paths, byte[] document) {
        boolean valid = outcome(() -> skipped(cursor.wrap(document))) instanceof Long;
        for (NbtPath path : paths) {
            Object matches = outcome(() -> path.selectTags(cursor.wrap(document)));
            Object streamed = outcome(() -> path.selectTags(cursor.wrap(new TrickleStream(document, 0))));
            agree(path + " on an array and on a stream", matches, streamed);
            require("a path notices damage anywhere in the value", valid || matches instanceof String);
        }
    }

    private static long skipped(NbtCursor cursor) {
        cursor.skip();
        return cursor.offset();
    }

    private void checkMatches(List<NbtPath> paths, Tag root) {
        byte[] bytes = binary(root, Dialect.JAVA);
        List<List<Tag>> expected = new ArrayList<>();
        List<List<Tag>> together = new ArrayList<>();
        for (NbtPath path : paths) {
            List<Tag> matches = ReferencePath.select(path.toString(), root);
            agree(path + " on an array", matches, path.selectTags(cursor.wrap(bytes)));
            agree("where " + path + " ends", (long) bytes.length, cursor.offset());
            agree(path + " on a stream", matches, path.selectTags(cursor.wrap(new TrickleStream(bytes, 0))));
            agree(path + ", unread", (long) matches.size(), path.select(cursor.wrap(bytes), _ -> {}));
            EventRecorder skipping = new EventRecorder().skippingAtRandom(root.hashCode());
            agree(path + ", visited", (long) matches.size(), path.accept(cursor.wrap(bytes), skipping));
            expected.add(matches);
            together.add(new ArrayList<>());
        }
        NbtCursor other;
        try {
            other = new NbtCursor(Dialect.BEDROCK_NETWORK)
                    .wrap(new TrickleStream(binary(root, Dialect.BEDROCK_NETWORK), 0));
        } catch (NbtException loneSurrogate) {
            other = cursor.wrap(bytes);
        }
        new PathSelector(paths.toArray(NbtPath[]::new))
                .select(other, (path, value) -> together.get(path).add(Tag.read(value)));
        agree(paths + " in one pass", expected, together);
    }

    private static byte[] binary(Tag tag, Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect);
        tag.write(writer);
        return writer.toByteArray();
    }
}
