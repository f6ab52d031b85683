package dev.tagwalk.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * The content of a list or compound exactly as it was stored. It exists only where writing the tree would give other
 * bytes: for duplicate keys, wrappers, and text in an encoding that the game would not write. It shares its children
 * with that list or compound, which drops it at the first change.
 */
final class StoredForm {
    /** Empty for a list. */
    final List<CharSequence> names = new ArrayList<>();
    /** Each is a {@link Tag}, or the {@code StringView} that holds the bytes of a non-canonical string. */
    final List<Object> values = new ArrayList<>();
}
