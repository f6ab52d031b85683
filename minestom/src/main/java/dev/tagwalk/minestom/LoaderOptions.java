package dev.tagwalk.minestom;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.Durability;
import java.util.function.Predicate;

/** The choices of a {@link TagwalkLoader.Builder} that decide what a load or a save does. */
record LoaderOptions(
        boolean placeholders,
        boolean template,
        Predicate<? super Loss> accepted,
        Durability durability,
        Compression compression) {}
