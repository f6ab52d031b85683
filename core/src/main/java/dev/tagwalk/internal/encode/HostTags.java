package dev.tagwalk.internal.encode;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtWriter;
import org.agrona.collections.IntArrayList;

/**
 * The NBT that a host writes into a chunk, in numbered <em>groups</em> of entries. The host gets an {@link NbtWriter}
 * that has nothing open, so that each entry is a named root, and the host cannot close a compound that is not its own.
 */
public final class HostTags {
    private final NbtWriter writer;
    private final IntArrayList starts = new IntArrayList();

    /** {@code depth} is the number of lists and compounds that will be around the entries. */
    HostTags(int depth) {
        writer = new NbtWriter(Dialect.JAVA, Limits.DEFAULT.withMaxDepth(Limits.DEFAULT.maxDepth() - depth));
    }

    public void clear() {
        writer.reset();
        starts.clear();
    }

    int groups() {
        return starts.size();
    }

    /** Starts a group, and returns the writer for its entries. */
    NbtWriter begin() {
        requireComplete();
        starts.addInt((int) writer.size());
        return writer;
    }

    /** Reads a group's entries into a compound. */
    public void read(int group, RawCompound into) {
        requireComplete();
        int start = starts.getInt(group);
        int end = group + 1 < starts.size() ? starts.getInt(group + 1) : (int) writer.size();
        if (start > end || into.read(writer.array(), start, end) != end) {
            throw new IllegalStateException("expected named values, found that the NbtWriter was reset or got an End");
        }
    }

    private void requireComplete() {
        if (!writer.isComplete()) {
            throw writer.mismatch("a complete value", "a name without one, or a list or compound that is still open");
        }
    }
}
