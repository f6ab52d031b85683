package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.RandomTags;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnbtEditorTest {
    private static byte[] edit(byte[] file, SnbtGrammar grammar, String path, boolean remove) {
        SnbtEditor editor = new SnbtEditor(file, grammar, Limits.DEFAULT);
        NbtPath compiled = NbtPath.compile(path);
        if (remove) {
            compiled.remove(editor.root()).forEach(change -> editor.remove(change.location()));
        } else {
            for (PathChange change : compiled.replace(editor.root(), _ -> new IntTag(9))) {
                editor.replace(change.location(), change.after());
            }
        }
        assertEquals(editor.root(), Snbt.fromSlice(editor.toBytes(), grammar, Limits.DEFAULT));
        return editor.toBytes();
    }

    /** A semicolon after a space stands for a line break. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        { a: 1, b: 2, c: 3 }             | a     | { a: 9, b: 2, c: 3 }           | { b: 2, c: 3 }
        { a: 1, b: 2, c: 3 }             | b     | { a: 1, b: 9, c: 3 }           | { a: 1, c: 3 }
        { a: 1, b: 2, c: 3 }             | c     | { a: 1, b: 2, c: 9 }           | { a: 1, b: 2 }
        {a:1,b:2,}                       | b     | {a:1,b:9,}                     | {a:1,}
        {a=1 b = bool(2) c=3}            | b     | {a=1 b = 9 c=3}                | {a=1 c=3}
        {a:1, "b":2, a:{x:'}'}}          | a     | {a:1, "b":2, a:9}              | {"b":2}
        {a:{x:1}, a:{x:2, y:3}}          | a.x   | {a:{x:1}, a:{x:9, y:3}}        | {a:{x:1}, a:{y:3}}
        {a:[I; 1, 0x2, 3]}               | a[1]  | {a:[I; 1, 9, 3]}               | {a:[I; 1, 3]}
        {a:[I; 1, 0x2, 3]}               | a[]   | {a:[I; 9, 9, 9]}               | {a:[I;]}
        [{"":[1, 2]}, {"":x}]            | [0][0]| [{"":[9, 2]}, {"":x}]          | [{"":[2]}, {"":x}]
        [{"":1}, {"":x}]                 | [1]   | [{"":1}, {"":9}]               | [{"":1}]
        [{k:1}, {k:2}, {k:1}, {k:1}]     | [{k:1}] | [9, {k:2}, 9, 9]             | [{k:2}]
        { ; # one ;  a: 1, ;  b: [ ;  1 ; ] ;} | b | { ; # one ;  a: 1, ;  b: 9 ;} | { ; # one ;  a: 1 ;}
        { ; # one ;  a: 1 ; # two ;  b: 2 ;} | a | { ; # one ;  a: 9 ; # two ;  b: 2 ;} | { ; # one ; # two ;  b: 2 ;}
        [ ;1, ;2, 3, ;4 ;]               | []    | [ ;9, ;9, 9, ;9 ;]             | [ ;]
        """)
    void onlyTheValueChanges(String text, String path, String replaced, String removed) {
        for (String lineBreak : List.of("\n", "\r\n")) {
            byte[] file = text.replace(" ;", lineBreak).getBytes(UTF_8);
            assertEquals(
                    replaced.replace(" ;", lineBreak), new String(edit(file, SnbtGrammar.ANY, path, false), UTF_8));
            assertEquals(removed.replace(" ;", lineBreak), new String(edit(file, SnbtGrammar.ANY, path, true), UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void theEncodingStays(String name) {
        Charset charset = Charset.forName(name);
        for (String text : List.of("\uFEFF# \u00E9\r\n{a: null s: \"\u2603\" n: 1}", "\uFEFF{s: \"\u2603\" n: 1}")) {
            assertArrayEquals(
                    text.replace("1", "9").getBytes(charset),
                    edit(text.getBytes(charset), SnbtGrammar.FTB, "n", false));
        }
    }

    @Test
    void editsOfRandomTextReadAsTheEditedTree() {
        int changed = 0;
        for (int seed = 0; seed < 200; seed++) {
            CompoundTag tree = new RandomTags(seed, true).compound(4);
            String pretty = Snbt.toPrettyString(tree);
            for (String text : List.of(pretty, pretty.replace(",\n", "\n"), Snbt.toCompactString(tree))) {
                byte[] file = text.getBytes(UTF_8);
                for (String key : tree.asMap().keySet()) {
                    String name = '"' + key.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
                    for (String rest : key.isEmpty() ? List.<String>of() : List.of("", "[]", "[-1]", "[{}]", "[][0]")) {
                        changed += Arrays.equals(file, edit(file, SnbtGrammar.ANY, name + rest, true)) ? 0 : 1;
                        edit(file, SnbtGrammar.ANY, name + rest, false);
                    }
                }
            }
        }
        assertTrue(changed > 1000, changed + " edits changed something");
    }

    @Test
    void aLocationMustExist() {
        SnbtEditor editor = new SnbtEditor("{a:[1]}".getBytes(UTF_8), SnbtGrammar.ANY, Limits.DEFAULT);
        for (List<Object> location : List.<List<Object>>of(List.of(), List.of(0), List.of("b"), List.of("a", 1))) {
            assertThrows(IllegalArgumentException.class, () -> editor.remove(location));
        }
    }
}
