/** A chunk loader for Minestom, and a bridge to adventure-nbt. */
module dev.tagwalk.minestom {
    requires transitive dev.tagwalk;
    requires transitive net.kyori.adventure.nbt;
    // Only the loader needs these, and a server has them already. If Minestom were transitive, a module that
    // uses only AdventureNbt would need it to compile.
    requires static net.minestom.server;
    requires static net.kyori.adventure.text.serializer.gson;

    exports dev.tagwalk.minestom;
}
