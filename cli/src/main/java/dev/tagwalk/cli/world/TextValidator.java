package dev.tagwalk.cli.world;

import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;

/** Decodes every name and string. Skipping checks no text, and the game refuses a document for one bad string. */
public final class TextValidator implements NbtVisitor {
    @Override
    public Step visitName(StringView name) {
        return visitString(name);
    }

    @Override
    public Step visitString(StringView value) {
        var _ = value.length();
        return Step.CONTINUE;
    }
}
