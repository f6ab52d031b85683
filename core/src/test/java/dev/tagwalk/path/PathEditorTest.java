package dev.tagwalk.path;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.path.NaiveEditor.Step;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathEditorTest {
    private static final List<String> KEYS = List.of("a", "b", "c");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {}                  | a.b.c         | 1 | {a:{b:{c:7}}}            | 0 | {}
        {}                  | a[].b         | 1 | {a:[{b:7}]}              | 0 | {}
        {}                  | a[0]          | 0 | {}                       | 0 | {}
        {}                  | a{k:1}.b      | 1 | {a:{k:1,b:7}}            | 0 | {}
        {}                  | a{k:1}        | 0 | {}                       | 0 | {}
        {a:{k:2}}           | a{k:1}.b      | 0 | {a:{k:2}}                | 0 | {a:{k:2}}
        {a:[{k:2}]}         | a[{k:1}].b    | 1 | {a:[{k:2},{k:1,b:7}]}    | 0 | {a:[{k:2}]}
        {a:[{k:2}]}         | a[{k:1}]      | 0 | {a:[{k:2}]}              | 0 | {a:[{k:2}]}
        {a:[]}              | a[{k:1}]      | 1 | {a:[7]}                  | 0 | {a:[]}
        {a:[x,y,z]}         | a[-1]         | 1 | {a:[x,y,7]}              | 1 | {a:[x,y]}
        {a:[B;1b,2b]}       | a[0]          | 1 | {a:[B;7b,2b]}            | 1 | {a:[B;2b]}
        {a:[[L;1L,2L],[L;]]}| a[][]         | 3 | {a:[[L;7L,7L],[L;7L]]}   | 2 | {a:[[L;],[L;]]}
        {a:1}               | a.b           | 0 | {a:1}                    | 0 | {a:1}
        {a:1}               | {a:1}         | 0 | {a:1}                    | 0 | {a:1}
        {a:1}               | {a:1}.a       | 1 | {a:7}                    | 1 | {}
        {a:1}               | {a:2}.a       | 0 | {a:1}                    | 0 | {a:1}
        {a:{z:-0f,l:[1,2]}} | a{z:0f,l:[2]} | 1 | {a:7}                    | 1 | {}
        {a:{l:[1]}}         | a{l:[]}       | 0 | {a:{l:[1]}}              | 0 | {a:{l:[1]}}
        """)
    void followsTheGamesRules(String data, String path, int set, String afterSet, int removed, String afterRemove) {
        Tag tree = Snbt.fromString(data);
        assertEquals(set, NbtPath.compile(path).set(tree, new IntTag(7)).size());
        assertEquals(Snbt.fromString(afterSet), tree);
        tree = Snbt.fromString(data);
        assertEquals(removed, NbtPath.compile(path).remove(tree).size());
        assertEquals(Snbt.fromString(afterRemove), tree);
    }

    @Test
    void changesSayWhereAndWhat() {
        Tag tree = Snbt.fromString("{'a b':[{k:1},{k:2},{k:1}]}");
        List<PathChange> changes = NbtPath.compile("'a b'[{k:1}]").remove(tree);
        assertEquals(new PathChange(List.of("a b", 2), Snbt.fromString("{k:1}"), null), changes.getLast());
        assertEquals("\"a b\"[0]", changes.getFirst().path());
    }

    @Test
    void eachPlaceGetsItsOwnCopy() {
        ListTag list = (ListTag) Snbt.fromString("[{},{}]");
        CompoundTag value = new CompoundTag();
        NbtPath.compile("[]").set(list, value);
        assertNotSame(list.get(0), list.get(1));
        assertNotSame(value, list.get(0));
    }

    @Test
    void anErrorLeavesTheTreeAsItWas() {
        Tag tree = Snbt.fromString("[[1],[B;1b]]");
        NbtException error =
                assertThrows(NbtException.class, () -> NbtPath.compile("[][0]").set(tree, new IntTag(300)));
        assertEquals("[1][0]", error.path());
        assertEquals(Snbt.fromString("[[1],[B;1b]]"), tree);
        assertThrows(NbtException.class, () -> NbtPath.compile("[0]").remove(new IntArrayTag(new int[1])));
    }

    @Test
    void replacingTheRootChangesItsEntries() {
        Tag tree = Snbt.fromString("{a:1}");
        NbtPath root = NbtPath.compile("{}");
        assertThrows(NbtException.class, () -> root.replace(tree, _ -> new IntTag(1)));
        assertEquals(
                List.of(new PathChange(List.of(), Snbt.fromString("{a:1}"), Snbt.fromString("{b:2}"))),
                root.replace(tree, _ -> Snbt.fromString("{b:2}")));
        assertEquals(Snbt.fromString("{b:2}"), tree);
    }

    @Test
    void agreesWithANaiveEditorAndWithSelecting() {
        int set = 0;
        int removed = 0;
        for (int seed = 0; seed < 20_000; seed++) {
            Random random = new Random(seed);
            Tag data = randomCompound(random, 3);
            List<Step> steps = new ArrayList<>();
            NbtPath path = randomPath(random, steps);
            String where = path + " in " + data;

            Tag tree = data.copy();
            Object naive = NaiveEditor.plain(data);
            List<PathChange> changes = path.remove(tree);
            assertEquals(new NaiveEditor().apply(naive, steps, null), changes.size(), where);
            assertEquals(naive, NaiveEditor.plain(Nbt.fromSlice(Nbt.toBytes(tree))), where);
            List<Tag> selected = path.selectTags(new NbtCursor().wrap(Nbt.toBytes(data)));
            assertEquals(selected, changes.stream().map(PathChange::before).toList(), where);
            assertEquals(
                    selected,
                    path.replace(data.copy(), old -> old).stream()
                            .map(PathChange::after)
                            .toList(),
                    where);
            removed += changes.isEmpty() ? 0 : 1;

            tree = data.copy();
            naive = NaiveEditor.plain(data);
            NaiveEditor editor = new NaiveEditor();
            int count = editor.apply(naive, steps, () -> new IntTag(7));
            assertEquals(count, path.set(tree, new IntTag(7)).size(), where);
            if (count == 0 || !editor.leftUnusedParent) {
                assertEquals(count == 0 ? NaiveEditor.plain(data) : naive, NaiveEditor.plain(tree), where);
                set += count == 0 ? 0 : 1;
            }
        }
        assertTrue(set > 5000 && removed > 3000, set + " and " + removed + " paths changed something");
    }

    private static NbtPath randomPath(Random random, List<Step> steps) {
        StringBuilder text = new StringBuilder();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            String key = KEYS.get(random.nextInt(3));
            int number = random.nextInt(2);
            Map<String, Object> filter = random.nextInt(4) == 0 ? Map.of("a", new IntTag(number)) : null;
            String braces = filter == null ? "" : "{a:" + number + "}";
            int kind = steps.isEmpty() ? 0 : random.nextInt(5);
            int index = random.nextInt(4) - 2;
            steps.add(new Step(kind < 2 ? key : null, kind == 2 ? index : null, kind == 2 ? null : filter));
            text.append(
                    kind < 2 ? (text.isEmpty() ? "" : ".") + key + braces : "[" + (kind == 2 ? index : braces) + "]");
        }
        return NbtPath.compile(text.toString());
    }

    private static Tag randomCompound(Random random, int depth) {
        CompoundTag compound = new CompoundTag();
        KEYS.stream().filter(_ -> random.nextInt(4) > 0).forEach(key -> compound.put(key, randomTag(random, depth)));
        return compound;
    }

    private static Tag randomTag(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0 -> new IntTag(random.nextInt(2));
            case 1 -> new IntArrayTag(random.ints(random.nextInt(3), 0, 5).toArray());
            case 2, 3 -> randomCompound(random, depth - 1);
            default -> {
                ListTag list = new ListTag();
                for (int left = random.nextInt(4); left > 0; left--) {
                    list.add(randomTag(random, depth - 1));
                }
                yield list;
            }
        };
    }
}
