/** Reads and writes Minecraft's NBT, region files and chunks. Start at {@code dev.tagwalk.Nbt}. */
@SuppressWarnings("requires-transitive-automatic") // Agrona's buffers are in the API, and it has no descriptor.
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
}
