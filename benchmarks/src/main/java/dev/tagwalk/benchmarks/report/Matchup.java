package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of our benchmarks against the peers, both ways.
 *
 * @param usual against the peers as their users call them today
 * @param best against the peers on our lock-free input or output, if they can be given one
 */
record Matchup(Ratio usual, Optional<Ratio> best) {
    /** The peers' benchmarks for one kind of work, and what is added to a ratio's name for the second list. */
    record Peers(List<String> usual, List<String> best, String suffix) {}

    static Matchup of(String name, String work, String ours, Peers peers) {
        Ratio usual = Ratio.speedUp(name, work, ours, peers.usual.toArray(String[]::new));
        Ratio best = Ratio.speedUp(name + peers.suffix, work, ours, peers.best.toArray(String[]::new));
        return new Matchup(usual, peers.best.isEmpty() ? Optional.empty() : Optional.of(best));
    }

    Matchup headline() {
        return new Matchup(usual.headline(), best.map(Ratio::headline));
    }

    Stream<Ratio> ratios() {
        return Stream.concat(Stream.of(usual), best.stream());
    }
}
