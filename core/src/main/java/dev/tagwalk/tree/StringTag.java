package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;
import java.util.Objects;

/**
 * Text. It can be written only if it takes at most 65,535 bytes.
 *
 * @param value the text
 */
public record StringTag(String value) implements Tag {
    /** Wraps text. */
    public StringTag {
        Objects.requireNonNull(value);
    }

    @Override
    public TagType type() {
        return TagType.STRING;
    }

    @Override
    public String toString() {
        return TreeText.quote(value);
    }
}
