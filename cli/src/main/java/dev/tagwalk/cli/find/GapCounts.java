package dev.tagwalk.cli.find;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** Counts the chunks, the players or the data files that could not be searched in full. Thread-safe. */
final class GapCounts {
    private final String noun;
    private final Map<SearchGap, Long> counts = new EnumMap<>(SearchGap.class);
    private long total;

    GapCounts(String noun) {
        this.noun = noun;
    }

    /** Adds the gaps of one chunk or player. */
    void add(Set<SearchGap> gaps) {
        if (!gaps.isEmpty()) {
            synchronized (this) {
                total++;
                gaps.forEach(gap -> counts.merge(gap, 1L, Long::sum));
            }
        }
    }

    synchronized long total() {
        return total;
    }

    synchronized void explain(Console console) {
        counts.forEach((gap, count) -> console.note(Formats.count(count, noun) + " " + gap.explanation));
    }
}
