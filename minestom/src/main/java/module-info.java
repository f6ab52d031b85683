/** A chunk loader for Minestom, and a bridge to adventure-nbt. */
module dev.tagwalk.minestom {
    requires transitive dev.tagwalk;
    requires transitive net.minestom.server;
    requires net.kyori.adventure.text.serializer.gson;

    exports dev.tagwalk.minestom;
}
