package dev.tagwalk.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.NbtFile;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetTest {
    private static final String DOCUMENT =
            "{b:1b,l:2L,c:{b:2b,f:[0.5f]},f:1.5f,s:'a',pos:[1.0d,2.0d],ints:[I;1,2,3],items:[{id:'a',n:1b},{id:'b',n:2b}]}";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b | -5 | {b:-5b}
            b | false | {b:0b}
            b | -5L | {b:-5L}
            b | 300i | {b:300}
            l | 5000000000 | {l:5000000000L}
            l | 0x10 | {l:16L}
            f | 2 | {f:2.0f}
            s | true | {s:'true'}
            s | two words | {s:'two words'}
            c | "text" | {c:'text'}
            c | {a:1} | {c:{a:1}}
            c | {"b": 3, "f": [1]} | {c:{b:3b,f:[1.0f]}}
            pos | [100.5d,64,200.5d] | {pos:[100.5d,64.0d,200.5d]}
            pos | [] | {pos:[]}
            items | [{id:'c',n:3}] | {items:[{id:'c',n:3b}]}
            ints[0] | 5b | {ints:[I;5,2,3]}
            s | -= Hub =- | {s:'-= Hub =-'}
            s | [SMP] | {s:'[SMP]'}
            s | {"text":"hi"} | {s:'{"text":"hi"}'}
            pos[-1] | -59.5 | {pos:[1.0d,-59.5d]}
            pos | [1, 2, 3] | {pos:[1.0d,2.0d,3.0d]}
            ints[1] | 9 | {ints:[I;1,9,3]}
            ints[] | 0 | {ints:[I;0,0,0]}
            ints | [4] | {ints:[I;4]}
            items[{id:'b'}].n | 64 | {items:[{id:'a',n:1b},{id:'b',n:64b}]}
            items[].n | 7s | {items:[{id:'a',n:7s},{id:'b',n:7s}]}
            items[0] | {} | {items:[{},{id:'b',n:2b}]}
            """)
    void onlyThatValueChangesInEveryDialectAndInText(String path, String value, String changed) throws IOException {
        CompoundBinaryTag expected = Fixtures.tag(DOCUMENT).put(Fixtures.tag(changed));
        Path text = Files.writeString(scratch.resolve("a.snbt"), DOCUMENT);
        Path java = scratch.resolve("java.dat");
        for (String dialect : List.of("java", "java-network", "bedrock", "bedrock-network")) {
            Path file = scratch.resolve(dialect + ".nbt");
            Run.of("convert", text, file, "--to-dialect", dialect).ok();
            Run.of("set", file, path, value, "--dialect", dialect).ok();
            Run.of("convert", file, java, "--dialect", dialect, "--to-dialect", "java", "--compression", "gzip")
                    .ok();
            assertEquals(expected, BinaryTagIO.reader().read(java, BinaryTagIO.Compression.GZIP), dialect);
        }
        Run.of("set", text, path, value).ok();
        assertEquals(expected, Fixtures.tag(Files.readString(text)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b | 300 | fits a byte
            l | 1.5 | fits a long
            f | 1e60 | fits a float
            b | 007 | expected a number, found '007'
            b | yes | found the word 'yes'
            pos[0] | 1f | other elements
            ints[0] | 5000000000L | an int
            items[0] | 'x' | other elements
            nope | 1 | nothing matches
            l | {a: | expected
            s | Gr\uFFFDe | locale
            """)
    void aValueThatDoesNotFitChangesNothing(String path, String value, String message) throws IOException {
        Path file = StoredWorld.data(scratch.resolve("a.dat"), DOCUMENT);
        byte[] before = Files.readAllBytes(file);
        Run.of("set", file, path, value).says(1, message);
        assertArrayEquals(before, Files.readAllBytes(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            l | '7' | l: expected a long, found a string
            l | {a:[1b]} | l: expected a long, found a compound
            b | [1] | b: expected a byte, found a list
            pos | 5 | pos: expected a list, found an int
            pos | '1 2 3' | pos: expected a list, found a string
            pos | [1f,2f] | pos[0]: expected a double like the stored elements, found a float
            pos | [1d,'2'] | pos[1]: expected a double like the stored elements, found a string
            pos | [I;1,2] | pos: expected a list, found an int array
            ints | [L;1L] | ints: expected an int array, found a long array
            c | {f:{}} | c.f: expected a list, found a compound
            c | {fresh:[1,2.5]} | c.fresh: expected numbers of one type, found an int and a double
            """)
    void anotherShapeIsStoredOnlyOnRequest(String path, String value, String message) throws IOException {
        Path file = StoredWorld.data(scratch.resolve("a.dat"), DOCUMENT);
        byte[] before = Files.readAllBytes(file);
        Run.of("set", file, path, value).says(1, message, "--change-type");
        assertArrayEquals(before, Files.readAllBytes(file));
        Run.of("set", file, path, value, "--change-type").ok();
        assertEquals(Snbt.fromString(value), ((CompoundTag) NbtFile.read(file).root()).get(path));
    }

    @Test
    void whatLiesBesideTheValueKeepsItsBytes() throws IOException {
        // A key stored twice, 4-byte UTF-8, an empty list of an unknown type, and then n.
        String others = "0a0000" + "0100016b01" + "0100016b02" + "080001730004f09f8fb9" + "0900016c6300000000";
        Path file = Files.write(scratch.resolve("a.nbt"), HexFormat.of().parseHex(others + "0100016e05" + "00"));
        Run.of("set", file, "n", "6").ok();
        assertEquals(others + "0100016e06" + "00", HexFormat.of().formatHex(Files.readAllBytes(file)));
        Run.of("remove", file, "n", "--apply").ok();
        assertEquals(others + "00", HexFormat.of().formatHex(Files.readAllBytes(file)));
        assertEquals("2b -> 3b\n", Run.of("set", file, "k", "3").ok().out);
        Run.of("remove", file, "k", "--apply").ok();
        assertEquals("0a0000" + others.substring(26) + "00", HexFormat.of().formatHex(Files.readAllBytes(file)));
    }

    @Test
    void aMixedListKeepsItsWrappers() throws IOException {
        Path file = scratch.resolve("a.nbt");
        Run.piping("{l:['a',{b:3b},[I;1,2],'z']}", "convert", "-", file).ok();
        Run.of("set", file, "l[1].b", "4").ok();
        Run.of("remove", file, "l[2][0]", "--apply").ok();
        Run.of("set", file, "l[3]", "{c:1}", "--change-type").ok();
        Run.of("remove", file, "l[0]", "--apply").ok();
        assertEquals(
                Snbt.fromString("{l:[{b:4b},[I;2],{c:1}]}"), NbtFile.read(file).root());
    }

    @Test
    void textKeepsItsEncodingAndLineEnds() throws IOException {
        String text = "\uFEFF{\r\n  a: true,\r\n  b: 1b\r\n}\r\n";
        Path file = Files.writeString(scratch.resolve("a.snbt"), text, UTF_16LE);
        Run.of("set", file, "a", "true").ok();
        Run.of("set", file, "b", "2").ok();
        assertEquals(text.replace("1b", "2b"), Files.readString(file, UTF_16LE));
    }

    @Test
    void repeatedKeysWrappersAndTrailingBytesKeepTheirBytes() throws IOException {
        byte[] before = {
            10, 0, 1, 'r', 1, 0, 1, 'k', 1, 1, 0, 1, 'k', 2, 9, 0, 1, 'w', 10, 0, 0, 0, 1, 1, 0, 0, 5, 0, 0, 0
        };
        byte[] after = {
            10, 0, 1, 'r', 1, 0, 1, 'k', 1, 1, 0, 1, 'k', 2, 9, 0, 1, 'w', 10, 0, 0, 0, 1, 2, 0, 0, 0, 6, 0, 0, 0
        };
        Path file = Files.write(scratch.resolve("a.nbt"), before);
        assertEquals(
                "5b -> 6s\n",
                Run.of("set", file, "w[0]", "6s", "--ignore-trailing-bytes").ok().out);
        assertArrayEquals(after, Files.readAllBytes(file));
    }

    @Test
    void textKeepsItsLayoutAndComments() throws IOException {
        String text = "{\n\t# a: 1\n\t\"a b\": [\n\t\t1L\n\t\t2L\n\t]\n\ttitle: \"x: ]\"\n}\n";
        Path file = Files.writeString(scratch.resolve("quest.snbt"), text);
        Run.of("set", file, "\"a b\"[1]", "30", "--grammar", "ftb").ok();
        assertEquals(text.replace("2L", "30L"), Files.readString(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bedrock_level.dat | LevelName
            BlockEntity.dat | id
            bigtest.nbt | stringTest
            """)
    void realFilesKeepTheirForm(String name, String key) throws IOException {
        Path original = Samples.real("nbt/" + name);
        Path file = Files.write(scratch.resolve(name), Files.readAllBytes(original));
        Run.of("set", file, key, "A name of another length").ok();
        NbtFile expected = NbtFile.read(original);
        expected.roots().forEach(root -> ((CompoundTag) root).putString(key, "A name of another length"));
        NbtFile found = NbtFile.read(file);
        assertEquals(expected.form(), found.form());
        assertArrayEquals(expected.toBytes(), found.toBytes());
    }

    @Test
    void aChunkIsChangedAndTheOthersAreNot() throws IOException {
        Path world = StoredWorld.copy(Fixtures.WORLD, scratch.resolve("world"));
        RefereeWorld.Chunk chunk = new RefereeWorld(world).chunks.getFirst();
        String position = chunk.x() + "," + chunk.z();
        Map<String, String> before = StoredWorld.chunks(world);
        Run.of("set", world, "InhabitedTime", 72_001, "--chunk", position).ok();

        Map<String, String> after = StoredWorld.chunks(world);
        assertNotEquals(before.remove("region " + position), after.remove("region " + position));
        assertEquals(before, after);
        CompoundBinaryTag expected = chunk.root().putLong("InhabitedTime", 72_001);
        assertTrue(new RefereeWorld(world)
                .chunks.stream().anyMatch(other -> other.root().equals(expected)));
        Run.of("set", world, "xPos", 1, "--chunk", "999,999").says(1, "no chunk");
        Run.of("set", world, "xPos", 999, "--chunk", position).says(1, "names 999", "nothing was");
    }

    @ParameterizedTest
    @CsvSource({"-hub-", "-Vanilla-"})
    void aValueThatLooksLikeAnOptionNeedsTheSeparator(String value) throws IOException {
        Path text = Files.writeString(scratch.resolve("a.snbt"), "{s:'a'}");
        Run.of("set", text, "s", value).says(2, "unknown option '" + value, "after --");
        Run.of("set", text, "s", "--", value).ok();
        assertEquals(value, Fixtures.tag(Files.readString(text)).getString("s"));
    }
}
