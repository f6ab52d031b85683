package dev.tagwalk.path;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import dev.tagwalk.tree.Adventure;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NbtPathTest {
    private static final byte[] DATA = Nbt.toBytes(Snbt.fromString("""
        {n: 1, z: -0.0f, "a b": {"c.d": 2}, "minecraft:x": 3, ints: [I; 4, 5, 6], none: [], 'q"': 7,
         items: [{id: a, Slot: 0b, tags: [x, y]}, {id: b, Slot: 1b, tags: []}], mixed: [a, {b: 3}, [8, 9], {"": {"": 1}}]}"""));

    private static String select(String path, byte[] bytes) {
        return new ListTag(NbtPath.compile(path).selectTags(new NbtCursor().wrap(bytes))).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        n                          | [1]
        n.                         | [1]
        "a b".'c.d'                | [2]
        minecraft:x                | [3]
        "q\\""                     | [7]
        ints[-1]                   | [6]
        ints.[0]                   | [4]
        ints[]                     | [4,5,6]
        ints[3]                    | []
        ints[-2147483648]          | []
        ints[{}]                   | []
        ints[0].a                  | []
        n[0]                       | []
        items[].id                 | ["a","b"]
        items[{Slot:1b}].id        | ["b"]
        items[{Slot:1}].id         | []
        items[{ tags: [y] }].id    | ["a"]
        items[{tags:[y,x,x]}].id   | []
        items[{tags:[]}].id        | ["b"]
        {n:1}.n                    | [1]
        {n:2}.n                    | []
        {z:0.0f}.n                 | [1]
        {ints:[I;4,5]}.n           | []
        {mixed:[a,[9]]}.n          | [1]
        "a b"{"c.d":2}             | [{c.d:2}]
        mixed[]                    | ["a",{b:3},[8,9],{"":1}]
        mixed[2][-1]               | [9]
        """)
    void selects(String path, String matches) {
        assertEquals(matches, select(path, DATA));
    }

    @Test
    void aFilterMeansWhatItDoesInTheGame() {
        byte[] data = Nbt.toBytes(Snbt.fromString("{l: [{v: 'NaN', n: 1}, {v: NaNd, n: 2}, {v: 'Infinityf', n: 3}]}"));
        assertEquals("[1]", select("l[{v:NaN}].n", data));
        assertEquals("[3]", select("l[{v:Infinityf}].n", data));
        assertEquals("[3]", select("l[{v:'Infinityf' n:3}].n", data), "what the game refuses is still read");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ``               | 1 | expected a name in a path, found the end
        .a               | 1 | found '.'
        a..b             | 3 | expected a name
        a b              | 2 | found ' '
        a[0]b            | 5 | found 'b'
        a[0]{x:1}        | 5 | found '{'
        a.{x:1}          | 3 | expected a name
        {}a              | 3 | found 'a'
        a{}{}            | 4 | found '{'
        a[               | 3 | expected an index
        a[-]             | 4 | expected a digit
        a[1              | 4 | expected ']'
        a[9999999999]    | 3 | fits an int
        a]               | 2 | found ']'
        a.""             | 3 | an empty one
        "a               | 3 | the closing "
        "a\\n"           | 4 | after a backslash
        "a\\             | 4 | after a backslash
        🏹{a:}           | 5 | in a path
        a[{b:1]          | 7 | in a path
        """)
    void syntaxErrorsGiveTheColumn(String path, int column, String words) {
        PathSyntaxException error = assertThrows(PathSyntaxException.class, () -> NbtPath.compile(path));
        assertEquals(column, error.column());
        assertTrue(error.getMessage().contains(words), error.getMessage());
    }

    @Test
    void hugePathsAreSyntaxErrors() {
        String name = "n".repeat(70_000);
        for (String path : List.of("a.".repeat(100_000), name, "{" + name + ":1}", "{a:".repeat(100_000))) {
            assertThrows(PathSyntaxException.class, () -> NbtPath.compile(path));
        }
    }

    @Test
    void theDeepestDataCanBeSelectedAndFiltered() {
        String nested = "{a:".repeat(512) + 1 + "}".repeat(512);
        byte[] bytes = Nbt.toBytes(Snbt.fromString(nested));
        assertEquals("[1]", select("a.".repeat(512), bytes));
        assertEquals(1, NbtPath.compile(nested).select(new NbtCursor().wrap(bytes), _ -> {}));
    }

    @Test
    void duplicateKeysMatchTwiceButFilterByTheLast() {
        byte[] bytes = HexFormat.of().parseHex("0a0000" + "0100016101" + "0100016102" + "00");
        assertEquals("[1b,2b]", select("a", bytes));
        assertEquals("[]", select("{a:1b}", bytes));
        assertEquals("[{a:2b}]", select("{a:2b}", bytes));
        assertEquals("[]", select("{}", new byte[1]));
    }

    @Test
    void errorsHaveTheMatchesPath() {
        for (String path : List.of("items[1].id", "ints[2]")) {
            NbtCursor cursor = new NbtCursor().wrap(DATA);
            NbtException error =
                    assertThrows(NbtException.class, () -> NbtPath.compile(path).select(cursor, NbtReader::beginList));
            assertEquals(path, error.path());
        }
    }

    @Test
    void aCutAfterTheMatchIsAnError() {
        byte[] array = Nbt.toBytes(Snbt.fromString("[I;1,2,3]"));
        for (byte[] bytes : List.of(DATA, array)) {
            NbtCursor cursor = new NbtCursor().wrap(trickle(Arrays.copyOf(bytes, bytes.length - 1)));
            NbtPath path = NbtPath.compile(bytes.length == array.length ? "[0]" : "n");
            assertThrows(NbtException.class, () -> path.select(cursor, _ -> {}));
        }
    }

    @Test
    @WithoutAssertions
    void pathsWithoutFiltersAllocateNothing() {
        NbtPath[] paths = Arrays.stream("n items[].id items[-1] mixed[2][0] ints[] ints[1]".split(" "))
                .map(NbtPath::compile)
                .toArray(NbtPath[]::new);
        PathSelector selector = new PathSelector(paths);
        PathSelector.Handler handler = (_, value) -> value.skip();
        Consumer<NbtReader> action = NbtReader::skip;
        NbtCursor cursor = new NbtCursor();
        ByteArrayInputStream stream = new ByteArrayInputStream(DATA);
        assertEquals(9, selector.select(cursor.wrap(DATA), handler));
        Allocation.assertNone(() -> {
            stream.reset();
            selector.select(cursor.wrap(stream), handler);
            for (NbtPath path : paths) {
                path.select(cursor.wrap(DATA), action);
            }
        });
    }

    @Test
    void aStreamPassesThroughWithoutBeingKept() {
        ListTag rows = new ListTag(Collections.nCopies(200, new CompoundTag().putByteArray("b", new byte[50_000])));
        byte[] bytes = Nbt.toBytes(new CompoundTag().put("rows", rows));
        NbtPath path = NbtPath.compile("rows[].b[-1]");
        long allocated = Allocation.perRun(() ->
                assertEquals(200, path.select(new NbtCursor().wrap(new ByteArrayInputStream(bytes)), _ -> {})));
        assertTrue(allocated < 40_000, allocated + " bytes");
    }

    @Test
    void agreesWithANaiveEvaluator() throws IOException {
        int found = 0;
        int foundWithFilters = 0;
        for (int seed = 0; seed < 1000; seed++) {
            CompoundTag tree = new RandomTags(seed, true).compound(5);
            byte[] bytes = Nbt.toBytes(tree);
            Random random = new Random(seed);
            List<NaivePath> naive = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                naive.add(randomPath(adventure(bytes), random));
            }
            NbtPath[] paths =
                    naive.stream().map(path -> NbtPath.compile(path.text())).toArray(NbtPath[]::new);
            List<List<Tag>> together = new ArrayList<>();
            naive.forEach(_ -> together.add(new ArrayList<>()));
            NbtCursor cursor = open(tree, seed);
            new PathSelector(paths)
                    .select(cursor, (path, value) -> together.get(path).add(Tag.read(value)));
            assertFalse(cursor.hasNext());
            for (int i = 0; i < paths.length; i++) {
                List<Tag> expected =
                        naive.get(i).matches().stream().map(Adventure::toTag).toList();
                String where = "seed " + seed + ": " + paths[i];
                assertEquals(expected, together.get(i), where);
                assertEquals(expected, paths[i].selectTags(open(tree, seed + i)), where);
                assertEquals(expected, visited(paths[i], open(tree, seed + i + 1)), where);
                found += expected.isEmpty() ? 0 : 1;
                foundWithFilters += !expected.isEmpty() && where.contains("{") ? 1 : 0;
            }
        }
        assertTrue(found > 1500 && foundWithFilters > 400, found + " and " + foundWithFilters + " paths matched");
    }

    private static List<Tag> visited(NbtPath path, NbtCursor cursor) {
        NbtWriter writer = new NbtWriter();
        long count = path.accept(cursor, writer);
        List<Tag> tags = new ArrayList<>();
        for (NbtCursor back = new NbtCursor().wrap(writer.toByteArray()); back.hasNext(); ) {
            tags.add(Tag.read(back));
        }
        assertEquals(tags.size(), count);
        return tags;
    }

    private static NbtCursor open(Tag tree, int choice) {
        Dialect dialect = List.of(Dialect.values()).get(choice % 4);
        NbtWriter writer = new NbtWriter(dialect);
        tree.write(writer);
        byte[] bytes = writer.toByteArray();
        NbtCursor cursor = new NbtCursor(dialect);
        return switch (choice % 3) {
            case 0 -> cursor.wrap(bytes);
            case 1 -> cursor.wrap(ByteBuffer.wrap(bytes).asReadOnlyBuffer());
            default -> cursor.wrap(trickle(bytes));
        };
    }

    private static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 3));
            }
        };
    }

    private static CompoundBinaryTag adventure(byte[] bytes) throws IOException {
        return BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(bytes));
    }

    /** Takes its steps and filters from the data, so that most match something. */
    private static NaivePath randomPath(BinaryTag root, Random random) throws IOException {
        NaivePath path = new NaivePath("", List.of(root));
        boolean mayFilter = true;
        for (int steps = 1 + random.nextInt(5); steps > 0 && !path.matches().isEmpty(); steps--) {
            BinaryTag guide = path.matches().get(random.nextInt(path.matches().size()));
            List<BinaryTag> elements = NaivePath.elements(guide);
            int roll = random.nextInt(4);
            if (guide instanceof CompoundBinaryTag compound && !(mayFilter && roll == 0)) {
                List<String> keys =
                        new ArrayList<>(compound.keySet().stream().sorted().toList());
                keys.remove("");
                path = path.member(keys.isEmpty() ? "a" : keys.get(random.nextInt(keys.size())));
                mayFilter = true;
                continue;
            } else if (guide instanceof CompoundBinaryTag) {
                Tag filter = loosen(Adventure.toTag(guide), random);
                path = path.filtered(Snbt.toCompactString(filter), adventure(Nbt.toBytes(filter)));
            } else if (elements.isEmpty() && random.nextInt(8) > 0) {
                break;
            } else if (roll < 2 && !elements.isEmpty() && elements.getLast() instanceof CompoundBinaryTag last) {
                Tag filter = loosen(Adventure.toTag(last), random);
                path = path.everyMatching(Snbt.toCompactString(filter), adventure(Nbt.toBytes(filter)));
            } else {
                path = roll == 2 ? path.every() : path.index(random.nextInt(6) - 3);
            }
            mayFilter = false;
        }
        return path;
    }

    /** Drops entries and elements, and now and then changes a value. */
    private static Tag loosen(Tag tag, Random random) {
        if (tag instanceof CompoundTag compound) {
            CompoundTag looser = new CompoundTag();
            for (String key : compound.asMap().keySet().stream().sorted().toList()) {
                if (!key.isEmpty() && random.nextBoolean()) {
                    looser.put(key, loosen(compound.get(key), random));
                }
            }
            return looser;
        } else if (tag instanceof ListTag list) {
            return new ListTag(list.reversed().stream()
                    .filter(_ -> random.nextInt(4) > 0)
                    .map(element -> loosen(element, random))
                    .toList());
        }
        return random.nextInt(12) == 0 ? new RandomTags(random.nextInt(), false).any(0) : tag;
    }
}
