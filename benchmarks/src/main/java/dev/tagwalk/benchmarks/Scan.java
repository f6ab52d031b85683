package dev.tagwalk.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code tagwalk scan} and {@link AdventureCensus}, each as a process. */
public class Scan extends WholeCommand {
    private final Path regions = world.resolve("region");

    @Benchmark
    public Path tagwalk() throws IOException {
        return runCommand("scan", regions);
    }

    @Benchmark
    public Path adventure() throws IOException {
        return runPeer(AdventureCensus.class, regions);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        JsonObject expected =
                JsonParser.parseString(AdventureCensus.of(regions)).getAsJsonObject();
        JsonObject found = output(result);
        found.keySet().retainAll(expected.keySet());
        expect(expected.asMap(), found.asMap());
    }
}
