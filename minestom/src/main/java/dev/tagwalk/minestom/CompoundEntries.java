package dev.tagwalk.minestom;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * A reusable list of a compound's entries. adventure-nbt builds a compound by copying a map into a {@code HashMap}, so
 * collecting the entries in a real map would hash each of them twice. This class implements just enough of {@code Map}
 * for that copy, in which the last of two equal keys wins.
 */
final class CompoundEntries extends AbstractMap<String, BinaryTag> {
    private static final int FIRST_CAPACITY = 32;

    private String[] keys = new String[FIRST_CAPACITY];
    private @Nullable BinaryTag[] values = new BinaryTag[FIRST_CAPACITY];
    private int size;

    void add(String key, BinaryTag value) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        keys[size] = key;
        values[size++] = value;
    }

    /** Returns the entries as a compound, and clears this list. */
    CompoundBinaryTag toCompound() {
        CompoundBinaryTag compound = CompoundBinaryTag.from(this);
        if (size > FIRST_CAPACITY) {
            keys = new String[FIRST_CAPACITY];
            values = new BinaryTag[FIRST_CAPACITY];
        } else {
            Arrays.fill(values, 0, size, null);
        }
        size = 0;
        return compound;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Set<Map.Entry<String, BinaryTag>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Iterator<Map.Entry<String, BinaryTag>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Map.Entry<String, BinaryTag>> {
        private int next;

        @Override
        public boolean hasNext() {
            return next < size;
        }

        @Override
        public Map.Entry<String, BinaryTag> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return Map.entry(keys[next], Objects.requireNonNull(values[next++]));
        }
    }
}
