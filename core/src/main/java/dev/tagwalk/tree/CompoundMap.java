package dev.tagwalk.tree;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compound as a live {@link Map}. */
final class CompoundMap extends AbstractMap<String, Tag> {
    private final CompoundTag compound;

    CompoundMap(CompoundTag compound) {
        this.compound = compound;
    }

    @Override
    public int size() {
        return compound.size();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return key instanceof String name && compound.containsKey(name);
    }

    @Override
    public @Nullable Tag get(@Nullable Object key) {
        return key instanceof String name ? compound.get(name) : null;
    }

    @Override
    public @Nullable Tag put(String key, Tag value) {
        Tag old = compound.get(key);
        compound.put(key, value);
        return old;
    }

    @Override
    public @Nullable Tag remove(@Nullable Object key) {
        return key instanceof String name ? compound.remove(name) : null;
    }

    /** The inherited set searches all entries for a key that it is to remove. */
    @Override
    public Set<String> keySet() {
        Set<String> keys = super.keySet();
        return new AbstractSet<>() {
            @Override
            public int size() {
                return compound.size();
            }

            @Override
            public Iterator<String> iterator() {
                return keys.iterator();
            }

            @Override
            public boolean contains(@Nullable Object key) {
                return containsKey(key);
            }

            @Override
            public boolean remove(@Nullable Object key) {
                return CompoundMap.this.remove(key) != null;
            }
        };
    }

    @Override
    public Set<Map.Entry<String, Tag>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return compound.size();
            }

            @Override
            public Iterator<Map.Entry<String, Tag>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Map.Entry<String, Tag>> {
        private final int slots = compound.slots;
        private int size = compound.size();
        private int slot;
        private @Nullable String last;

        @Override
        public boolean hasNext() {
            if (slots != compound.slots || size != compound.size()) {
                throw new ConcurrentModificationException();
            }
            while (slot < slots && compound.keyAt(slot) == null) {
                slot++;
            }
            return slot < slots;
        }

        @Override
        public Map.Entry<String, Tag> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            last = Objects.requireNonNull(compound.keyAt(slot));
            return new LiveEntry(compound, last, Objects.requireNonNull(compound.valueAt(slot++)));
        }

        @Override
        public void remove() {
            if (last == null) {
                throw new IllegalStateException("no entry to remove");
            }
            compound.remove(last);
            last = null;
            size--;
        }
    }

    @SuppressWarnings("serial") // A tag is not serializable, so neither is an entry that holds one.
    private static final class LiveEntry extends SimpleEntry<String, Tag> {
        private final CompoundTag compound;

        LiveEntry(CompoundTag compound, String key, Tag value) {
            super(key, value);
            this.compound = compound;
        }

        @Override
        public Tag setValue(Tag value) {
            compound.put(getKey(), value);
            return super.setValue(value);
        }
    }
}
