package dev.tagwalk.minestom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.kyori.adventure.nbt.BinaryTag;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathTest {
    @Test
    void adventureNbtNeedsNoMinestom(@TempDir Path folder) throws Exception {
        Path program = Files.writeString(folder.resolve("Program.java"), """
                package app;

                import dev.tagwalk.minestom.AdventureNbt;
                import dev.tagwalk.stream.*;
                import net.kyori.adventure.nbt.*;

                public class Program {
                    void main() {
                        NbtWriter writer = new NbtWriter();
                        AdventureNbt.write(CompoundBinaryTag.builder().putInt("count", 7).build(), writer);
                        IO.print(AdventureNbt.readCompound(new NbtCursor().wrap(writer.toByteArray())).getInt("count"));
                    }
                }
                """);
        Path descriptor =
                Files.writeString(folder.resolve("module-info.java"), "module app { requires dev.tagwalk.minestom; }");
        List<String> modules = new ArrayList<>();
        for (Class<?> member : List.of(
                Nbt.class,
                AdventureNbt.class,
                BinaryTag.class,
                DirectBuffer.class,
                Nullable.class,
                Class.forName("org.jetbrains.annotations.NotNull"))) {
            modules.add(locationOf(member));
        }
        String path = String.join(File.pathSeparator, modules);
        String classes = folder.resolve("classes").toString();
        String[] options = {"-proc:none", "-p", path, "-d", classes, descriptor.toString(), program.toString()};
        assertEquals(0, javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--module-path=" + path + File.pathSeparator + classes,
                        "--module=app/app.Program")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertEquals("7", new String(process.getInputStream().readAllBytes(), UTF_8));
    }

    private static String locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
