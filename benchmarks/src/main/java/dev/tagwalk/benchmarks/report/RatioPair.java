package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The two ratios of one Tagwalk benchmark: against the peers as they are called today, and against the peers at their
 * best.
 *
 * @param usual against the peers as their users call them today
 * @param best against the peers on our lock-free input or output, if they can be given one
 */
record RatioPair(Ratio usual, Optional<Ratio> best) {
    /**
     * The peers' benchmarks for one kind of work. {@code suffix} is added to the name of the ratio against
     * {@code best}.
     */
    record PeerBenchmarks(List<String> usual, List<String> best, String suffix) {}

    static RatioPair of(String name, String work, String ours, PeerBenchmarks peers) {
        Ratio usual = Ratio.speedUp(name, work, ours, peers.usual.toArray(String[]::new));
        Ratio best = Ratio.speedUp(name + peers.suffix, work, ours, peers.best.toArray(String[]::new));
        return new RatioPair(usual, peers.best.isEmpty() ? Optional.empty() : Optional.of(best));
    }

    RatioPair headline() {
        return new RatioPair(usual.headline(), best.map(Ratio::headline));
    }

    Stream<Ratio> ratios() {
        return Stream.concat(Stream.of(usual), best.stream());
    }
}
