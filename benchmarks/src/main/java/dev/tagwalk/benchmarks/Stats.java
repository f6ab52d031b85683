package dev.tagwalk.benchmarks;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code tagwalk stats} and {@link AdventureStats}, each as a process. */
public class Stats extends WholeCommand {
    @Benchmark
    public Path tagwalk() throws IOException {
        return runCommand("stats", world);
    }

    @Benchmark
    public Path adventure() throws IOException {
        return runPeer(AdventureStats.class, world);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        requireAgreement("stats", JsonParser.parseString(AdventureStats.of(world)), output(result));
    }

    /** Fails unless every value in the peer's JSON is also in ours. Our objects may have more members. */
    static void requireAgreement(String where, JsonElement peer, @Nullable JsonElement ours) {
        if (peer instanceof JsonObject members && ours instanceof JsonObject found) {
            members.asMap().forEach((name, value) -> requireAgreement(where + "." + name, value, found.get(name)));
        } else if (peer instanceof JsonArray elements
                && ours instanceof JsonArray found
                && elements.size() == found.size()) {
            for (int i = 0; i < elements.size(); i++) {
                requireAgreement(where + "[" + i + "]", elements.get(i), found.get(i));
            }
        } else if (!peer.equals(ours)) {
            throw new AssertionError("expected " + peer + ", found " + ours + " at " + where);
        }
    }
}
