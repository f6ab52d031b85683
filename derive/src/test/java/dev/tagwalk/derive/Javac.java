package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.tree.Tag;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles sources in a folder as a user would: with the processor found on the processor path, and every warning. */
final class Javac {
    static final String IMPORTS = "import dev.tagwalk.bind.*; import dev.tagwalk.stream.*;"
            + " import dev.tagwalk.tree.*; import java.util.*; import org.jspecify.annotations.Nullable;\n";

    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

    private Javac() {}

    /** Returns the jars or folders that hold the named classes, as a path. */
    static String pathOf(String... classNames) throws Exception {
        List<String> entries = new ArrayList<>();
        for (String name : classNames) {
            URL location = Class.forName(name, false, Javac.class.getClassLoader())
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation();
            entries.add(Path.of(location.toURI()).toString());
        }
        return String.join(File.pathSeparator, entries);
    }

    static String library() throws Exception {
        return pathOf("dev.tagwalk.Nbt", "org.agrona.DirectBuffer", "org.jspecify.annotations.Nullable");
    }

    /** Writes the sources, by relative path, and compiles them into {@code folder/out}, which is on the class path. */
    static List<Diagnostic<? extends JavaFileObject>> compile(Path folder, Map<String, String> sources, String... more)
            throws Exception {
        Path out = Files.createDirectories(folder.resolve("out"));
        List<Path> files = new ArrayList<>();
        for (var source : sources.entrySet()) {
            Path file = folder.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            files.add(Files.writeString(file, source.getValue()));
        }
        // Several top-level types in one file make javac warn wherever another file names them.
        List<String> options = new ArrayList<>(List.of("-Xlint:all,-auxiliaryclass", "-d", out.toString()));
        options.addAll(List.of(
                "-s", Files.createDirectories(folder.resolve("generated")).toString()));
        options.addAll(
                List.of("--processor-path", pathOf(CodecProcessor.class.getName(), "com.palantir.javapoet.JavaFile")));
        if (!sources.containsKey("module-info.java")) {
            options.addAll(List.of("-cp", library() + File.pathSeparator + out));
        }
        options.addAll(List.of(more));
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager =
                COMPILER.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            COMPILER.getTask(null, manager, diagnostics, options, null, manager.getJavaFileObjectsFromPaths(files))
                    .call();
        }
        return diagnostics.getDiagnostics();
    }

    static void compileCleanly(Path folder, Map<String, String> sources, String... more) throws Exception {
        assertEquals(List.of(), compile(folder, sources, more));
    }

    /** Reads SNBT with a compiled codec, and returns what it writes for the value. */
    static Tag rewrite(Path folder, String codecClass, String text) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.resolve("out").toUri().toURL()}, Javac.class.getClassLoader())) {
            var instance = loader.loadClass(codecClass).getDeclaredField("INSTANCE");
            instance.setAccessible(true);
            return rewrite((Codec<?>) instance.get(null), text);
        }
    }

    private static <T> Tag rewrite(Codec<T> codec, String text) {
        return Nbt.fromSlice(Nbt.toBytes(Nbt.fromString(text, codec), codec));
    }
}
