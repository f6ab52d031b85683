package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ratios of one Tagwalk benchmark against its peers.
 *
 * @param best against the peers at their best
 * @param usual against the peers as their users call them today, if that is another way
 */
record RatioPair(String name, Ratio best, Optional<Ratio> usual) {
    /**
     * The peers' benchmarks for one kind of work. {@code usual} is empty if there is only one way to call the peer.
     * {@code suffix} is added to the name of the ratio against {@code best}.
     */
    record PeerBenchmarks(List<String> usual, List<String> best, String suffix) {}

    static RatioPair of(String name, String work, String ours, PeerBenchmarks peers) {
        Ratio usual = Ratio.speedUp(name, work, ours, peers.usual.toArray(String[]::new));
        Ratio best = Ratio.speedUp(name + peers.suffix, work, ours, peers.best.toArray(String[]::new));
        return new RatioPair(name, best, peers.usual.isEmpty() ? Optional.empty() : Optional.of(usual));
    }

    Stream<Ratio> ratios() {
        return Stream.concat(usual.stream(), Stream.of(best));
    }
}
