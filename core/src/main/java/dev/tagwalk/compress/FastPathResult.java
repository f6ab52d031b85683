package dev.tagwalk.compress;

/** How far one of the {@link Decompressor}'s fast paths got. */
enum FastPathResult {
    /** The output has reached the goal, and there may be more. */
    PAUSED,
    /** The output is whole and verified. */
    COMPLETE,
    /** The data is bad, large or unusually framed. The general path starts over with it. */
    DECLINED
}
