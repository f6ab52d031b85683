package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case is a part of the message, then a program in which {@code ^} stands before the name of the element at fault. */
class MisuseTest {
    private static final String CASES = """
            belongs on a record, an enum | @GenerateCodec class ^A {}
            belongs on a record, an enum | @GenerateCodec interface ^A {}
            @Tuple belongs on a record | @Tuple enum ^A {}
            @Untagged belongs on a sealed | @Untagged record ^A() {}
            @Fallback belongs on | @Fallback record ^A() {}
            @Key belongs on | class A { @Key("k") int ^b; }
            not a @Tuple | @Tuple @RefuseUnknown record ^A(int b) {}
            Thread has no codec | @GenerateCodec record A(int b, List<Thread> ^c) {}
            Object has no codec | @GenerateCodec record A(B b) {} record B(Object ^c) {}
            keys must be of type String | @GenerateCodec record A(Map<Integer, String> ^b) {}
            needs its type arguments | @GenerateCodec record A(List ^b) {}
            wildcard | @GenerateCodec record A(List<? extends Tag> ^b) {}
            generic array | @GenerateCodec record A<T>(T[] ^b) {}
            must be a whole component | @GenerateCodec record A(List<Optional<String>> ^b) {}
            NBT has no null | @GenerateCodec record A(List<@Nullable String> ^b) {}
            primitive cannot be null | @GenerateCodec record A(@Nullable int ^b) {}
            only one of | @GenerateCodec record A(@Default Optional<String> ^b) {}
            "b" is used twice | @GenerateCodec record A(int b, @Key(value = "c", aliases = "b") int ^c) {}
            "B" is used twice | @GenerateCodec enum A { B, @Key("B") ^C }
            without constants | @GenerateCodec enum ^A {}
            "300" is not a valid byte | @GenerateCodec record A(@Default("300") byte ^b) {}
            "1e99" is not a valid float | @GenerateCodec record A(@Default("1e99") float ^b) {}
            "D" is not a valid B | @GenerateCodec record A(@Default("D") B ^b) {} enum B { C }
            has no empty value | @GenerateCodec record A(@Default UUID ^b) {}
            no static field | @GenerateCodec record A(@Default(from = "C") int ^b) { private static int C; }
            is of type long, not int | @GenerateCodec record A(@Default(from = "C") int ^b) { static long C; }
            needs a CompoundTag | @GenerateCodec record A(@Rest String ^b) {}
            already collects | @GenerateCodec record A(@Rest CompoundTag b, @Rest CompoundTag ^c) {}
            refuses them | @GenerateCodec @RefuseUnknown record A(@Rest CompoundTag ^b) {}
            stored by position | @GenerateCodec @Tuple record A(int b, Optional<String> ^c) {}
            all byte, all int or all long | @GenerateCodec @Tuple(asArray = true) record A(int b, long ^c) {}
            is private | class O { @GenerateCodec private record ^A() {} }
            is private | class O { @GenerateCodec record A(B ^b) {} private record B() {} }
            is taken by the codec of O.A | class O { @GenerateCodec record A() {} } class P { @GenerateCodec record ^A() {} }
            not the simple name | @GenerateCodec(name = "a.b") record ^A() {}
            compact source file | @GenerateCodec record ^A() {} void main() {}
            grow with each level | @GenerateCodec record A<T>(Optional<A<List<T>>> ^b) {}
            either @Tagged or @Untagged | @GenerateCodec sealed interface ^A {} record B() implements A {}
            must be a record | @GenerateCodec @Untagged sealed interface A {} final class ^B implements A {}
            contains itself | @GenerateCodec @Untagged sealed interface A {} record B(A ^a) implements A {}
            cannot be absent | @GenerateCodec @Untagged sealed interface A {} record B(OptionalInt ^c) implements A {}
            same type arguments | @GenerateCodec @Untagged sealed interface A<T> {} record ^B(int c) implements A<String> {}
            without @Tuple | @GenerateCodec @Tagged("id") sealed interface A {} @Tuple record ^B() implements A {}
            "B" is used twice | @GenerateCodec @Tagged("id") sealed interface A {} record B() implements A {} @Key("B") record ^C() implements A {}
            must be a plain String | @GenerateCodec @Tagged("id") sealed interface A {} record B(int ^id) implements A {}
            needs a @Rest | @GenerateCodec @Tagged("id") sealed interface A {} @Fallback record ^B(String id) implements A {}
            does not fit String | @GenerateCodec record A(@UseCodec(C.class) String ^b) {} interface C extends Codec<UUID> {}
            needs a static INSTANCE | @GenerateCodec record A(@UseCodec(C.class) UUID ^b) {} interface C extends Codec<UUID> {}
            """;

    static Stream<Arguments> cases() {
        return CASES.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ", 2)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isOneErrorOnTheElementAtFault(String message, String program, @TempDir Path folder) throws Exception {
        var errors =
                Javac.compile(folder, Map.of("Main.java", Javac.IMPORTS + program.replace("^", "")), "-proc:only")
                        .stream()
                        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                        .toList();
        assertEquals(1, errors.size(), errors::toString);
        Diagnostic<?> error = errors.getFirst();
        assertTrue(error.getMessage(Locale.ROOT).contains(message), error::toString);
        // The compiler points at the name of a variable, and at the start of a type's declaration.
        int name = Javac.IMPORTS.length() + program.indexOf('^');
        String source = Javac.IMPORTS + program.replace("^", "");
        assertTrue(error.getPosition() >= 0 && error.getPosition() <= name, error::toString);
        String between = source.substring((int) error.getPosition(), name);
        assertTrue(
                between.matches("((private|final|sealed) )*((class|record|enum|interface) )?|@Key\\(\"B\"\\) "),
                error::toString);
    }

    @Test
    void aMissingTypeIsNoCrash(@TempDir Path folder) throws Exception {
        var errors =
                Javac.compile(folder, Map.of("A.java", Javac.IMPORTS + "@GenerateCodec record A(List<Lost> b) {}"));
        assertTrue(
                errors.stream()
                        .anyMatch(error -> error.getMessage(Locale.ROOT).contains("A.b: cannot find the type Lost")),
                errors::toString);
    }
}
