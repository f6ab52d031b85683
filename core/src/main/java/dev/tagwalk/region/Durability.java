package dev.tagwalk.region;

/**
 * When a {@link RegionWriter}'s saves reach the disk. With each choice, a process that dies leaves every chunk wholly
 * old or wholly new, and what was flushed survives a power cut. That assumes a disk that honours a sync and writes 512
 * bytes atomically. A sync is {@code FileChannel.force}, which on macOS also empties the drive's cache.
 */
public enum Durability {
    /** A save is on the disk when it returns. A power cut leaves every chunk wholly old or wholly new. */
    EACH_WRITE,

    /**
     * A save is on the disk after the next flush, and until then only reads through the writer are sure to see it. A
     * power cut leaves every chunk wholly old or wholly new. A crash of any kind can lose saves since the last flush.
     */
    ON_FLUSH,

    /**
     * A save is with the operating system when it returns, where every reader sees it and the death of the process
     * cannot undo it. A power cut can <b>damage</b> the chunks saved since the last flush, though no others. This is
     * what the game does with {@code sync-chunk-writes=false}.
     */
    UNSYNCED
}
