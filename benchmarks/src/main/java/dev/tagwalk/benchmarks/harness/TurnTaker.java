package dev.tagwalk.benchmarks.harness;

import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Runs inside a fork, and makes it wait for the harness's {@link ForkHandle} before each measured iteration and before
 * it exits. It is a profiler only because that is how JMH calls code between iterations.
 *
 * <p>It also runs in the forks of older revisions, so it must stay one class that needs only the JDK and JMH.
 */
public final class TurnTaker implements InternalProfiler {
    static final String PORT = "tagwalk.turns.port";

    private @Nullable Socket harness;

    @Override
    public String getDescription() {
        return "takes turns with other forks";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT && harness == null) {
            try {
                harness = new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger(PORT));
                harness.setTcpNoDelay(true);
                var out = new DataOutputStream(harness.getOutputStream());
                out.writeLong(ProcessHandle.current().pid());
                out.writeInt(iteration.getCount());
                out.writeBoolean(TurnTaker.class.getModule().isNativeAccessEnabled());
                waitForTurn(harness);
            } catch (IOException e) {
                abandon();
            }
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (harness != null) {
            try {
                waitForTurn(harness);
            } catch (IOException e) {
                abandon();
            }
        }
        return List.of();
    }

    private static void waitForTurn(Socket harness) throws IOException {
        harness.getOutputStream().write(0);
        if (harness.getInputStream().read() < 0) {
            abandon();
        }
    }

    /** Ends the fork, because the harness has closed the connection and will not read the result. */
    private static void abandon() {
        Runtime.getRuntime().halt(1);
    }
}
