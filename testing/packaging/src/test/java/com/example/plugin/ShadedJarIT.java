package com.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShadedJarIT {
    private static final Path JAR = Samples.inProject("testing/packaging/target/plugin.jar");

    @Test
    void theJarIsRelocatedAndMinimized() throws IOException {
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            assertNotNull(jar.getEntry("com/example/libs/tagwalk/Nbt.class"));
            assertNull(jar.getEntry("com/example/libs/tagwalk/path/NbtPath.class"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyCompressionWorksInIt(boolean nativeAccess, @TempDir Path folder) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                nativeAccess ? "--enable-native-access=ALL-UNNAMED" : "--illegal-native-access=deny",
                "-cp",
                JAR.toString(),
                Plugin.class.getName(),
                Samples.inProject("corpus/world/region").toString(),
                folder.toString());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.redirectErrorStream(true).start();
        assertEquals(
                List.of(
                        "NONE minecraft:bedrock",
                        "GZIP minecraft:bedrock",
                        "ZLIB minecraft:bedrock",
                        "LZ4 minecraft:bedrock",
                        "com.example.libs.tagwalk.Nbt "
                                + (nativeAccess ? DeflateEngine.preferred() : DeflateEngine.JAVA)),
                new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
        assertEquals(0, process.waitFor());
    }
}
