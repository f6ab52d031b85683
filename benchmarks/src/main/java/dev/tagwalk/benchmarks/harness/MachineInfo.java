package dev.tagwalk.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes the machine and the class path. */
final class MachineInfo {
    private MachineInfo() {}

    static String cpu() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        if (Files.isReadable(info)) {
            String cpu = cpuIn(Files.readString(info));
            if (cpu != null) {
                return cpu;
            }
        } else if (System.getProperty("os.name").startsWith("Mac")) {
            Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
            return new String(sysctl.getInputStream().readAllBytes(), UTF_8).strip();
        }
        return System.getProperty("os.arch");
    }

    /** A virtual machine may give several generations of CPU the same name. The family and model tell them apart. */
    static @Nullable String cpuIn(String cpuInfo) {
        String name = field(cpuInfo, "model name");
        String family = field(cpuInfo, "cpu family");
        String model = field(cpuInfo, "model");
        return name == null || family == null || model == null ? name : name + ", family " + family + " model " + model;
    }

    private static @Nullable String field(String cpuInfo, String name) {
        Matcher line = Pattern.compile("(?m)^" + name + "\\s*: (.+)$").matcher(cpuInfo);
        return line.find() ? line.group(1).strip() : null;
    }

    static String system() {
        return System.getProperty("os.name") + " " + System.getProperty("os.arch");
    }

    static String jdk() {
        return System.getProperty("java.vendor") + " " + Runtime.version();
    }

    /** Reads the versions of the measured libraries and the tools from the names of their jars. */
    static Map<String, String> versions() {
        var versions = new LinkedHashMap<String, String>();
        for (String library : new String[] {
            "Tagwalk=tagwalk-core",
            "adventure-nbt=adventure-nbt",
            "Cloudburst (Allay's fork)=nbt",
            "Minestom=minestom",
            "Polar=polar",
            "aircompressor (libdeflate)=aircompressor-v3",
            "lz4-java=lz4-java",
            "JMH=jmh-core",
            "async-profiler=async-profiler"
        }) {
            String[] parts = library.split("=", -1);
            Matcher jar = Pattern.compile(Pattern.quote(File.separator + parts[1]) + "-(\\d[\\w.-]*)\\.jar")
                    .matcher(System.getProperty("java.class.path"));
            if (jar.find()) {
                versions.put(parts[0], jar.group(1));
            }
        }
        return versions;
    }
}
