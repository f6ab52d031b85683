package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.NbtFile;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
            "{b:1b,l:2L,f:1.5f,s:'a',pos:[1.0d,2.0d],ints:[I;1,2,3],items:[{id:'a',n:1b},{id:'b',n:2b}]}";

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
            l | '7' | {l:'7'}
            l | {a:[1b]} | {l:{a:[1b]}}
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
    @CsvSource(delimiter = '|', textBlock = """
            b | 300 | fits a byte
            l | 1.5 | fits a long
            f | 1e60 | fits a float
            b | yes | in quotes
            pos[0] | 1f | other elements
            ints[0] | 1b | other elements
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
    }
}
