package dev.tagwalk.internal.quota;

/** Counts a tree's memory as the game does, against {@code Limits.maxTreeBytes}. The costs are the game's, in bytes. */
public final class TreeQuota {
    public static final int COMPOUND = 48;
    public static final int LIST = 36;
    public static final int LIST_ELEMENT = 4;
    /** An array's elements add their own size. */
    public static final int ARRAY = 24;
    /** A number adds its own size. */
    public static final int NUMBER = 8;
    /** A key adds two bytes for each char. */
    public static final int KEY = 64;
    /** A string adds two bytes for each char. */
    public static final int STRING = 36;

    private final long limit;
    private long spent;

    public TreeQuota(long limit) {
        this.limit = limit;
    }

    public static long ofKey(String key) {
        return KEY + (long) Character.BYTES * key.length();
    }

    public static long ofString(String text) {
        return STRING + (long) Character.BYTES * text.length();
    }

    /** Adds a cost, and returns whether the tree is still within the limit. */
    public boolean spend(long cost) {
        spent += cost;
        return spent <= limit;
    }

    /** Returns how much can still be spent. */
    public long remaining() {
        return limit - spent;
    }

    /** Returns what an error says was expected. */
    public String describeLimit() {
        return "a tree of at most " + limit + " bytes (Limits.maxTreeBytes)";
    }
}
