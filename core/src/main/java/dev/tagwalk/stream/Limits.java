package dev.tagwalk.stream;

/**
 * How much a document may ask of its reader. Passing a limit is an {@link NbtException} of kind {@code LIMIT} that
 * names the setting. Immutable and thread-safe.
 */
public final class Limits {
    private static final int MIB = 1 << 20;

    /** For files: the game's depth of 512, 256 MiB inflated in memory, and no limit on a document or its tree. */
    public static final Limits DEFAULT = new Limits(512, Long.MAX_VALUE, 256 * MIB, Long.MAX_VALUE);

    /** For untrusted network data: a depth of 512, and 2 MiB for a document, for inflated data and for a tree. */
    public static final Limits NETWORK = new Limits(512, 2 * MIB, 2 * MIB, 2 * MIB);

    private final int maxDepth;
    private final long maxDocumentBytes;
    private final int maxInflatedBytes;
    private final long maxTreeBytes;

    private Limits(int maxDepth, long maxDocumentBytes, int maxInflatedBytes, long maxTreeBytes) {
        this.maxDepth = maxDepth;
        this.maxDocumentBytes = maxDocumentBytes;
        this.maxInflatedBytes = maxInflatedBytes;
        this.maxTreeBytes = maxTreeBytes;
        requirePositive("maxDepth", maxDepth);
        requirePositive("maxDocumentBytes", maxDocumentBytes);
        requirePositive("maxInflatedBytes", maxInflatedBytes);
        requirePositive("maxTreeBytes", maxTreeBytes);
    }

    static Limits of(Dialect dialect) {
        return dialect == Dialect.JAVA_NETWORK || dialect == Dialect.BEDROCK_NETWORK ? NETWORK : DEFAULT;
    }

    private static void requirePositive(String name, long value) {
        if (value <= 0) {
            throw new IllegalArgumentException(name + " must be positive, but is " + value);
        }
    }

    /** Returns how many lists and compounds may be open at once, the root included. */
    public int maxDepth() {
        return maxDepth;
    }

    /** Returns the greatest size of one uncompressed document. */
    public long maxDocumentBytes() {
        return maxDocumentBytes;
    }

    /** Returns the greatest size to which compressed data, such as a chunk, is inflated in memory. */
    public int maxInflatedBytes() {
        return maxInflatedBytes;
    }

    /** Returns the most memory that one tree of tags may take, as the game reckons its quota. */
    public long maxTreeBytes() {
        return maxTreeBytes;
    }

    /** Returns these limits with another {@link #maxDepth()}. */
    public Limits withMaxDepth(int depth) {
        return new Limits(depth, maxDocumentBytes, maxInflatedBytes, maxTreeBytes);
    }

    /** Returns these limits with another {@link #maxDocumentBytes()}. */
    public Limits withMaxDocumentBytes(long bytes) {
        return new Limits(maxDepth, bytes, maxInflatedBytes, maxTreeBytes);
    }

    /** Returns these limits with another {@link #maxInflatedBytes()}. */
    public Limits withMaxInflatedBytes(int bytes) {
        return new Limits(maxDepth, maxDocumentBytes, bytes, maxTreeBytes);
    }

    /** Returns these limits with another {@link #maxTreeBytes()}. */
    public Limits withMaxTreeBytes(long bytes) {
        return new Limits(maxDepth, maxDocumentBytes, maxInflatedBytes, bytes);
    }

    @Override
    public String toString() {
        return "Limits[maxDepth=%d, maxDocumentBytes=%d, maxInflatedBytes=%d, maxTreeBytes=%d]"
                .formatted(maxDepth, maxDocumentBytes, maxInflatedBytes, maxTreeBytes);
    }
}
