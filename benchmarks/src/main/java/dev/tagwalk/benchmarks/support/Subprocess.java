package dev.tagwalk.benchmarks.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other processes. */
public final class Subprocess {
    /** The class path that this JVM started with. The harness changes the property while it starts a fork. */
    public static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    private Subprocess() {}

    /** Prepares a JVM with the same JDK and class path as this one. */
    public static ProcessBuilder java(List<String> jvmArgs, Class<?> main, List<String> args) {
        return java(jvmArgs, List.of("-cp", OWN_CLASS_PATH, main.getName()), args);
    }

    /** Prepares {@code java -jar}, with the same JDK and no option. */
    public static ProcessBuilder jar(Path jar, List<String> args) {
        return java(List.of(), List.of("-jar", jar.toString()), args);
    }

    private static ProcessBuilder java(List<String> jvmArgs, List<String> program, List<String> args) {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmArgs);
        command.addAll(program);
        command.addAll(args);
        return new ProcessBuilder(command);
    }

    /**
     * Runs a process to its end, and returns the file in {@code scratch} that holds its standard output. If the process
     * fails, the exception holds its standard error.
     */
    public static Path run(ProcessBuilder builder, Path scratch) throws IOException {
        Path output = scratch.resolve("output");
        Path errors = scratch.resolve("errors");
        Process process = builder.redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            if (process.waitFor() != 0) {
                throw new IOException(builder.command().getFirst() + " ended with status " + process.exitValue() + ":\n"
                        + new String(Files.readAllBytes(errors), UTF_8).strip());
            }
            return output;
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }
}
