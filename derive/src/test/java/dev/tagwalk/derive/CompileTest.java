package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that must compile with no warning, and work. */
class CompileTest {
    private static final String EXAMPLE = """
            @Tuple @GenerateCodec record Vec(double x, double y, double z) {}
            @Untagged @GenerateCodec sealed interface Cells permits Bytes, Ints {}
            record Bytes(byte[] value) implements Cells {}
            record Ints(int[] value) implements Cells {}
            @GenerateCodec record Player(@Key("Pos") Vec pos, short air, Optional<String> note, List<Cells> cells) {}
            """;

    @TempDir
    Path folder;

    private void assertKeeps(String codec, String text) throws Exception {
        assertEquals(Snbt.fromString(text), Javac.rewrite(folder, codec, text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "class Main { %s }"})
    void typesInOneFileInTheDefaultPackage(String frame) throws Exception {
        Javac.compileCleanly(folder, Map.of("Main.java", Javac.IMPORTS + frame.formatted(EXAMPLE)));
        assertKeeps("PlayerCodec", "{Pos:[1d,2d,3d],air:300s,note:hi,cells:[[B;1],[I;2]]}");
    }

    @Test
    void aNamedModule() throws Exception {
        Javac.compileCleanly(
                folder,
                Map.of(
                        "module-info.java", "module game { requires dev.tagwalk; exports game; }",
                        "game/Hero.java",
                                "package game; @dev.tagwalk.bind.GenerateCodec public record Hero(int level) {}",
                        "game/Main.java", "package game;" + Javac.IMPORTS + EXAMPLE),
                "--module-path",
                Javac.library(),
                "-Xlint:-exports");
        assertKeeps("game.HeroCodec", "{level:3}");
    }

    @Test
    void namesThatCollideWithWhatIsGenerated() throws Exception {
        Javac.compileCleanly(folder, Map.of("game/Main.java", """
                package game;
                import dev.tagwalk.bind.GenerateCodec;
                import dev.tagwalk.bind.Tuple;
                record Names(int a) {}
                record Codecs(int a) {}
                record Fields(int a) {}
                record Override(int a) {}
                record String(java.lang.String a) {}
                record NamesCodec(int a) {}
                enum KEYS { INSTANCE }
                enum color { RED }
                @Tuple record Row(int list, int mixed, int in, int Tuples) {}
                @GenerateCodec record Box<T>(T tCodec, java.util.List<T> tListCodec) {}
                @GenerateCodec record Clash(
                        int in, int out, int value, int e, int x, int hasX, int X, int KEYS, int INSTANCE, int dev,
                        int java, int game, int Fields, int Class, int $, int __, int \u00e9t\u00e9, Names n, Codecs c, Fields f,
                        Override o, String s, NamesCodec nc, KEYS k, color color, Row row, Box<Names> box) {
                    Clash {}
                }
                """));
        assertKeeps("game.ClashCodec", """
                {in:1,out:2,value:3,e:4,x:5,hasX:6,X:7,KEYS:8,INSTANCE:9,dev:10,java:11,game:12,Fields:13,Class:14,
                 '$':15,__:16,'\u00e9t\u00e9':17,n:{a:1},c:{a:2},f:{a:3},o:{a:4},s:{a:x},nc:{a:5},k:INSTANCE,color:RED,
                 row:[1,2,3,4],box:{tCodec:{a:1},tListCodec:[{a:2}]}}""");
    }

    private static String repeat(int count, String pattern, String separator) {
        return IntStream.range(0, count)
                .mapToObj(n -> pattern.replace("#", "" + n))
                .collect(Collectors.joining(separator));
    }

    @Test
    void manyFieldsAndManyVariants() throws Exception {
        Javac.compileCleanly(
                folder,
                Map.of(
                        "Main.java",
                        Javac.IMPORTS
                                + "@GenerateCodec record Wide(" + repeat(200, "int f#", ",") + ") {}"
                                + "@GenerateCodec @Tagged(\"id\") sealed interface Kind {}"
                                + repeat(40, "record V#(int f#) implements Kind {}", "")));
        String all = "{" + repeat(200, "f#:#", ",") + "}";
        assertKeeps("WideCodec", all);
        assertKeeps("KindCodec", "{f39:1,id:V39}");
        NbtException error = assertThrows(
                NbtException.class, () -> Javac.rewrite(folder, "WideCodec", all.replace("f129:129,", "")));
        assertEquals("the field \"f129\"", error.expected());
    }

    @Test
    void typesFromClassFilesInAnotherPackage() throws Exception {
        Javac.compileCleanly(folder, Map.of("lib/Lib.java", "package lib;" + Javac.IMPORTS + """
                public interface Lib {
                    @GenerateCodec record Own<T>(@Key("A") T a) {}
                    record Plain(@Key("B") int b, @Nullable String c, @Default("4") int d, Suit suit) {}
                    enum Suit { @Key("hearts") HEARTS }
                    @Deprecated(forRemoval = true) record Old(int a) {}
                    @UseCodec(Counted.class) final class Count { int n; Count() {} }
                    final class Counted implements Codec<Count> {
                        public Counted() {}
                        public Count read(NbtReader in) { Count c = new Count(); c.n = in.nextInt(); return c; }
                        public void write(Count c, NbtWriter out) { out.writeInt(c.n); }
                    }
                }"""));
        Javac.compileCleanly(folder, Map.of("app/App.java", "package app; import lib.Lib.*;" + Javac.IMPORTS + """
                @SuppressWarnings("removal") @GenerateCodec record App(Own<Plain> own, Old old, Count[] counts) {}"""));
        assertEquals(
                Snbt.fromString("{own:{A:{B:1,d:4,suit:hearts}},old:{a:1},counts:[1,2]}"),
                Javac.rewrite(folder, "app.AppCodec", "{own:{A:{B:1,suit:hearts}},old:{a:1},counts:[1,2]}"));
    }

    @Test
    void waitsForATypeThatIsGeneratedLater() throws Exception {
        Javac.compileCleanly(folder, Map.of("Main.java", Javac.IMPORTS + """
                @GenerateCodec record Outer(@UseCodec(Adapter.class) Inner inner, InnerCodecHolder holder) {}
                @GenerateCodec record Inner(int a) {}
                record InnerCodecHolder(@UseCodec(InnerCodec.class) Inner inner) {}
                final class Adapter implements Codec<Inner> {
                    public Inner read(NbtReader in) { return new Inner(in.nextInt()); }
                    public void write(Inner value, NbtWriter out) { out.writeInt(value.a()); }
                }"""));
        assertKeeps("OuterCodec", "{inner:1,holder:{inner:{a:2}}}");
    }
}
