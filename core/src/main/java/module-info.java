/** Reads and writes Minecraft's NBT, region files and chunks. Start at {@code dev.tagwalk.Nbt}. */
// Agrona's buffers are in the API, and it has no descriptor. The module for Minestom is built after this one.
@SuppressWarnings({"requires-transitive-automatic", "module"})
module dev.tagwalk {
    requires transitive org.agrona;
    requires static transitive org.jspecify;

    exports dev.tagwalk;
    exports dev.tagwalk.bind;
    exports dev.tagwalk.chunk;
    exports dev.tagwalk.compress;
    exports dev.tagwalk.path;
    exports dev.tagwalk.region;
    exports dev.tagwalk.snbt;
    exports dev.tagwalk.stream;
    exports dev.tagwalk.tree;
    exports dev.tagwalk.internal.bytes to
            dev.tagwalk.minestom;
    exports dev.tagwalk.internal.cursor to
            dev.tagwalk.minestom;
    exports dev.tagwalk.internal.layout to
            dev.tagwalk.minestom;
    exports dev.tagwalk.internal.lock to
            dev.tagwalk.minestom;
    exports dev.tagwalk.internal.quota to
            dev.tagwalk.minestom;
    exports dev.tagwalk.internal.versions to
            dev.tagwalk.minestom;
}
