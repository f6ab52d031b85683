package dev.tagwalk.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Controls one JMH fork, which is a child JVM. After its warm-up, the fork runs one measured iteration for each call of
 * {@link #takeTurn}. It talks over a loopback socket to the {@link TurnTaker} inside the fork.
 */
final class ForkHandle implements AutoCloseable {
    private static final String CLASS_PATH = "java.class.path";
    private static final int POLL_MILLIS = 100;

    static {
        // JMH's lock keeps two runs from competing for the CPU. These forks take turns instead.
        System.setProperty("jmh.ignoreLock", "true");
    }

    /** The benchmark threw, or its JVM died. The message holds JMH's log. */
    static final class FailedException extends IOException {
        private static final long serialVersionUID = 1;

        private final String classPath;

        private FailedException(String message, String classPath) {
            super(message);
            this.classPath = classPath;
        }

        boolean ranOn(String classes) {
            return classPath.endsWith(classes);
        }
    }

    private final String name;
    private final String classPath;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final FutureTask<RunResult> run;
    private final Socket socket;
    private final long pid;
    private final boolean nativeAccess;
    private int turnsLeft;

    /**
     * Starts a fork, and returns when its warm-up has ended.
     *
     * @param options builds JMH's options, given the port that the fork must connect to
     */
    ForkHandle(String name, String classPath, IntFunction<Options> options) throws IOException {
        this.name = name;
        this.classPath = classPath;
        // JMH has no option for a fork's class path. It reads this property when it starts the fork.
        String ownClassPath = System.setProperty(CLASS_PATH, classPath);
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Options chosen = options.apply(server.getLocalPort());
            var format = OutputFormatFactory.createFormatInstance(
                    new PrintStream(log, true, UTF_8), chosen.verbosity().orElse(VerboseMode.NORMAL));
            run = new FutureTask<>(() -> new Runner(chosen, format).runSingle());
            Thread.ofPlatform().daemon().name("JMH for " + name).start(run);
            socket = accept(server);
        } finally {
            System.setProperty(CLASS_PATH, ownClassPath);
        }
        socket.setTcpNoDelay(true);
        var in = new DataInputStream(socket.getInputStream());
        pid = in.readLong();
        turnsLeft = in.readInt();
        nativeAccess = in.readBoolean();
        awaitIdle();
    }

    private Socket accept(ServerSocket server) throws IOException {
        server.setSoTimeout(POLL_MILLIS);
        while (true) {
            try {
                return server.accept();
            } catch (SocketTimeoutException e) {
                if (run.isDone()) {
                    throw endedEarly();
                }
            }
        }
    }

    private void awaitIdle() throws IOException {
        if (socket.getInputStream().read() < 0) {
            throw endedEarly();
        }
    }

    private IOException endedEarly() throws IOException {
        result();
        return new FailedException(name + " ended without measuring:\n" + log(), classPath);
    }

    long pid() {
        return pid;
    }

    boolean hasNativeAccess() {
        return nativeAccess;
    }

    boolean hasTurnsLeft() {
        return turnsLeft > 0;
    }

    /** Runs one iteration, and returns when it is over. */
    void takeTurn() throws IOException {
        socket.getOutputStream().write(0);
        awaitIdle();
        turnsLeft--;
    }

    /** Lets the fork exit after its last turn. */
    void release() throws IOException {
        socket.getOutputStream().write(0);
    }

    /** Waits for the fork to exit. */
    BenchmarkResult finish() throws IOException {
        return result().getBenchmarkResults().iterator().next();
    }

    private RunResult result() throws IOException {
        try {
            return run.get();
        } catch (ExecutionException e) {
            throw new FailedException(name + " failed: " + e.getMessage() + "\n" + log(), classPath);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** Returns what JMH and the fork have printed. */
    String log() {
        return log.toString(UTF_8);
    }

    /** Ends the fork if it is still waiting. */
    @Override
    public void close() throws IOException {
        socket.close();
    }
}
