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

/** Describes the machine and the class path. */
final class MachineInfo {
    private MachineInfo() {}

    static String cpu() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        if (Files.isReadable(info)) {
            Matcher model = Pattern.compile("(?m)^model name\\s*: (.+)$").matcher(Files.readString(info));
            if (model.find()) {
                return model.group(1).strip();
            }
        } else if (System.getProperty("os.name").startsWith("Mac")) {
            Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
            return new String(sysctl.getInputStream().readAllBytes(), UTF_8).strip();
        }
        return System.getProperty("os.arch");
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
            "aircompressor (libdeflate)=aircompressor-v3",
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
