package dev.tagwalk.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.LargeWorld;
import dev.tagwalk.benchmarks.support.Subprocess;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/**
 * What the benchmarks of whole commands share. One operation starts a JVM, which reads the {@link LargeWorld} on one
 * thread and prints JSON. The result is the file that holds this output.
 */
@BenchmarkMode(Mode.SingleShotTime)
public abstract class WholeCommand extends Workload {
    /** Found from this class's own jar, so that the regression gate runs each revision's own command. */
    private static final Path JAR = Path.of(URI.create(WholeCommand.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString()))
            .resolve("../../../cli/target/tagwalk.jar")
            .normalize();

    final Path world = IoSupplier.get(() -> LargeWorld.of(sample));
    private final Path scratch = sample.scratch();

    /** Runs {@code java -jar} with no option. The launcher would add an ahead-of-time cache, which the peer lacks. */
    final Path runCommand(String command, Path folder) throws IOException {
        return Subprocess.run(
                Subprocess.jar(JAR, List.of(command, "--json", "--threads", "1", folder.toString())), scratch);
    }

    /** Runs the peer's program with the serial collector, which makes it about a tenth faster than the default. */
    final Path runPeer(Class<?> program, Path folder) throws IOException {
        return Subprocess.run(
                Subprocess.java(List.of("-XX:+UseSerialGC"), program, List.of(folder.toString())), scratch);
    }

    static JsonObject output(Object result) throws IOException {
        return JsonParser.parseString(Files.readString((Path) result)).getAsJsonObject();
    }

    @Override
    public int operations() {
        return 1;
    }
}
