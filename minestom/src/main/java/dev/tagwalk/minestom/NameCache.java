package dev.tagwalk.minestom;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.StringView;
import java.util.HashSet;
import java.util.Set;

/**
 * Learns the entry names that keep coming. A shared string is neither copied nor hashed again, which is a quarter of the
 * work of building adventure-nbt's compounds. For one thread at a time.
 */
final class NameCache {
    private static final int MAX_NAMES = 512;
    private static final int MAX_LENGTH = 64;

    // Preparing the names takes time, so it is done after ever more misses.
    private static final int FIRST_MISSES = 64;
    private static final int MAX_MISSES = 1 << 16;

    private final Set<String> seen = new HashSet<>();
    private Names known = Names.of();
    private int misses;
    private int missesToLearn = FIRST_MISSES;

    String of(StringView name) {
        int index = known.indexOf(name);
        return index >= 0 ? known.get(index) : miss(name.toString());
    }

    private String miss(String name) {
        // Other text has different bytes in each edition.
        if (seen.size() < MAX_NAMES
                && name.length() <= MAX_LENGTH
                && name.chars().allMatch(c -> c > 0 && c < 0x80)) {
            seen.add(name);
        }
        if (++misses == missesToLearn) {
            known = Names.of(seen.toArray(String[]::new));
            misses = 0;
            missesToLearn = Math.min(2 * missesToLearn, MAX_MISSES);
            if (seen.size() == MAX_NAMES) {
                seen.clear(); // So that rare names do not keep their places for ever.
            }
        }
        return name;
    }
}
