package dev.tagwalk.internal.versions;

/** The data versions at which the meaning of stored data changed in a way that its keys do not show. */
public final class DataVersions {
    /** A chunk with no {@code DataVersion}. */
    public static final int NONE = 0;
    /** Blocks have names. */
    public static final int NAMED_BLOCKS = 1451;
    /** Chunks have a {@code Status}. */
    public static final int STATUS = 1466;
    /** Packed longs are padded: a value no longer continues in the next long. */
    public static final int PADDED = 2527;
    /** 1.16.5: the last version in which every world is 256 high, from 0. */
    public static final int LAST_FIXED_HEIGHT = 2586;
    /** Biomes have names, and an array is exactly as wide as its palette needs. */
    public static final int CONTAINERS = 2832;
    /** There is no {@code Level}. */
    public static final int ROOT_LAYOUT = 2842;
    /** 1.18, the first release with that layout. */
    public static final int FIRST_ROOT_RELEASE = 2860;
    /** 1.18.2 renames the structures that a chunk refers to. */
    public static final int STRUCTURE_NAMES = 2970;
    /** Signs have {@code front_text}. */
    public static final int TWO_SIDED_SIGNS = 3439;
    /** Items have {@code count} and {@code components}, and several block entities rename their keys. */
    public static final int COMPONENTS = 3818;
    /** Text is stored as tags, and no longer as JSON. */
    public static final int TEXT_AS_TAGS = 4290;
    /** Palette entries have {@code id} and {@code properties}. */
    public static final int LOWER_CASE_ENTRIES = 5006;
    /** 26.3: the last version known to store 64 cells under {@code biomes}. */
    public static final int LAST_COARSE_BIOMES = 5023;
    /** 26.3: the latest release whose formats are known. */
    public static final int NEWEST_KNOWN = 5023;
    /** The first version known to store 4096 cells under {@code biomes}. */
    public static final int FINE_BIOMES = 5123;

    private DataVersions() {}
}
