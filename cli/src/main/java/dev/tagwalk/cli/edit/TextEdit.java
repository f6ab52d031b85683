package dev.tagwalk.cli.edit;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Replaces values in SNBT text, and leaves all other text as it is, with its layout and comments. */
final class TextEdit {
    /** What may stand between two tokens. The FTB dialect has comment lines, and needs no commas. */
    private static final Pattern GAP = Pattern.compile("(?:[\\s,\\uFEFF]++|(?:#|//)[^\\n]*+)*+");

    private static final Pattern KEY = Pattern.compile(
            "(\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|[^\\s:=]++)\\s*+[:=]", Pattern.DOTALL);
    private static final Pattern ARRAY_PREFIX = Pattern.compile("\\s*+[BILbil]\\s*+;");

    private final String text;
    private final SnbtGrammar grammar;
    private final Limits limits;
    private final Map<List<Object>, Tag> replacements = new HashMap<>();
    private final List<Object> steps = new ArrayList<>();
    private final StringBuilder output = new StringBuilder();
    private int at;
    private int copied;

    /** Takes text that is known to be valid. */
    TextEdit(String text, SnbtGrammar grammar, Limits limits) {
        this.text = text;
        this.grammar = grammar;
        this.limits = limits;
    }

    String apply(List<BinaryEdit.Change> changes) {
        changes.forEach(change -> replacements.put(change.steps(), change.after()));
        visit();
        return output.append(text, copied, text.length()).toString();
    }

    private void visit() {
        var _ = take(GAP);
        Tag replacement = replacements.get(steps);
        if (replacement == null && (text.charAt(at) == '{' || text.charAt(at) == '[')) {
            visitContainer();
            return;
        }
        int start = at;
        at = Snbt.fromStringAt(text, at, grammar, limits).end();
        if (replacement != null) {
            output.append(text, copied, start).append(Snbt.toCompactString(replacement));
            copied = at;
        }
    }

    private void visitContainer() {
        boolean compound = text.charAt(at++) == '{';
        if (!compound) {
            var _ = take(ARRAY_PREFIX);
        }
        for (int index = 0; take(GAP) != null && text.charAt(at) != (compound ? '}' : ']'); index++) {
            steps.add(compound ? key() : index);
            visit();
            steps.removeLast();
        }
        at++;
    }

    private String key() {
        Matcher key = take(KEY);
        if (key == null) {
            throw new NbtException(NbtException.Kind.UNSUPPORTED, "a key", "other text", "", at);
        }
        String name = key.group(1);
        boolean quoted = name.startsWith("\"") || name.startsWith("'");
        return quoted && Snbt.fromString(name, grammar, limits) instanceof StringTag(String plain) ? plain : name;
    }

    /** Moves past a pattern and returns its match, or returns null if the text does not continue with it. */
    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }
}
