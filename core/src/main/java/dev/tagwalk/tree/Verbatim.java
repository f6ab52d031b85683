package dev.tagwalk.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * The content of a list or compound as it was stored, kept only when writing what the tree shows would give other bytes:
 * for duplicate keys, wrappers, and text in an encoding that the game would not write. It shares the children with its
 * owner, which drops it at the first change.
 */
final class Verbatim {
    /** Empty for a list. */
    final List<CharSequence> names = new ArrayList<>();
    /** Each is a {@link Tag}, or the {@code StringView} that holds an odd string's bytes. */
    final List<Object> values = new ArrayList<>();
}
