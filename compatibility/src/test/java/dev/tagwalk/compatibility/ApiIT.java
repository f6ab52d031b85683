package dev.tagwalk.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.derive.CodecProcessor;
import dev.tagwalk.minestom.TagwalkLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A program written for a release still compiles and links. */
class ApiIT {
    private static final Map<String, Class<?>> LIBRARIES =
            Map.of("core", Nbt.class, "derive", CodecProcessor.class, "minestom", TagwalkLoader.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void noLibraryBreaksItsCallers(Release release) throws Exception {
        for (var library : LIBRARIES.entrySet()) {
            Path current = Path.of(library.getValue()
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            assertEquals(List.of(), ApiBreaks.between(release.library(library.getKey()), current));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void a() {} }           | class A {}
            class A { public int a; }                | class A { public final int a = 0; }
            class A { public void a() {} }           | class A { void a() {} }
            class A {}                               | final class A {}
            class A { public int a() { return 0; } } | class A { public long a() { return 0; } }
            class A { public void a() {} }           | class A { public void a() throws Exception {} }
            class A { public void a(String s) {} }   | class A { public void a(String s) {} public void a(Long l) {} }
            class A { public A() {} }                | class A { public A() {} public A(int i) {} }
            class A implements Cloneable {}          | class A {}
            class A { public Class<Long> a; }        | class A { public Class<Byte> a; }
            interface A { void a(); }                | interface A { void a(); void b(); }
            abstract class A {}                      | abstract class A { public abstract void a(); }
            enum A { X }                             | enum A { X, Y }
            record A(int x) {}                       | record A(int x, int y) {}
            """)
    void aPlantedBreakIsFound(String before, String after) throws Exception {
        assertNotEquals(List.of(), ApiBreaks.between(jar("before", before), jar("after", after)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            final class A { void a() {} } | final class A { public void b() {} public void b(int i) {} }
            interface A { void a(); }     | interface A { void a(); default void b() {} }
            """)
    void aHarmlessAdditionIsAllowed(String before, String after) throws Exception {
        assertEquals(List.of(), ApiBreaks.between(jar("before", before), jar("after", after)));
    }

    private Path jar(String name, String type) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path source = Files.writeString(classes.resolve("A.java"), "package p; public " + type);
        Path jar = folder.resolve(name + ".jar");
        run("javac", "-proc:none", "-d", classes.toString(), source.toString());
        run("jar", "cf", jar.toString(), "-C", classes.toString(), "p");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments));
    }
}
