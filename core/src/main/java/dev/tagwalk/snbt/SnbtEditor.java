package dev.tagwalk.snbt;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.Tag;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces and removes values in an SNBT file. All other text stays, with its layout, comments and encoding.
 *
 * <p>A location is the keys ({@code String}) and indexes ({@code Integer}) that lead from the root to a value, as
 * {@code NbtPath} reports them. It always refers to the original text, so removing an element does not renumber the
 * others. An editor is for one thread.
 */
public final class SnbtEditor {
    private final Tag root;
    private final Charset charset;
    private final String text;
    private final TextSpan rootSpan;
    private final Map<TextSpan, String> replaced = new HashMap<>();
    private final Set<TextSpan> removed = new HashSet<>();

    /**
     * Reads the bytes of a text file, as {@link Snbt#fromSlice(byte[], SnbtGrammar, Limits)} does.
     *
     * @throws SnbtException if the text is bad
     */
    public SnbtEditor(byte[] file, SnbtGrammar grammar, Limits limits) {
        root = Snbt.fromSlice(file, grammar, limits);
        charset = TextFileReader.charsetOf(file);
        text = new String(file, charset);
        rootSpan = new SnbtParser(new TextWindow(text, 0, limits), grammar, limits).readSpans();
    }

    /** Returns the file's tree. Changing the tree does not change the text, nor the reverse. */
    public Tag root() {
        return root;
    }

    /**
     * Puts a value, printed compactly, in the place of another.
     *
     * @throws IllegalArgumentException if the text has no value there
     */
    public void replace(List<Object> location, Tag value) {
        replaced.put(unwrap(find(location)), Snbt.toCompactString(value));
    }

    /**
     * Removes an entry or element with its comma, and its line if nothing else is on it.
     *
     * @throws IllegalArgumentException if the text has no value there, or if it is the root
     */
    public void remove(List<Object> location) {
        TextSpan span = find(location);
        if (span.parent == null) {
            throw new IllegalArgumentException("the root cannot be removed");
        }
        removed.add(span);
        if (span.key != null) { // An earlier entry with the same key would otherwise take its place.
            span.parent.members.stream()
                    .filter(other -> Objects.equals(other.key, span.key))
                    .forEach(removed::add);
        }
    }

    private TextSpan find(List<Object> location) {
        TextSpan span = rootSpan;
        for (Object step : location) {
            span = member(unwrap(span).members, step);
            if (span == null) {
                throw new IllegalArgumentException("the text has no value at " + location);
            }
        }
        return span;
    }

    private static @Nullable TextSpan member(List<TextSpan> members, Object step) {
        if (step instanceof Integer index) {
            return index >= 0 && index < members.size() && members.get(index).key == null ? members.get(index) : null;
        }
        return members.reversed().stream()
                .filter(member -> step.equals(member.key))
                .findFirst()
                .orElse(null);
    }

    /** Returns the value inside an element that is written as a wrapper, {@code {"":1}}. */
    private static TextSpan unwrap(TextSpan span) {
        boolean isElement = span.parent != null && span.key == null;
        return isElement && span.members.size() == 1 && "".equals(span.members.getFirst().key)
                ? span.members.getFirst()
                : span;
    }

    /** Returns the edited file. */
    public byte[] toBytes() {
        BitSet cut = cutRemovedText();
        Map<Integer, TextSpan> replacedByStart = new HashMap<>();
        replaced.keySet().forEach(span -> replacedByStart.put(span.valueStart, span));
        StringBuilder out = new StringBuilder();
        for (int at = cut.nextClearBit(0); at < text.length(); ) {
            TextSpan span = replacedByStart.get(at);
            if (span == null) {
                out.append(text.charAt(at));
            } else {
                out.append(replaced.get(span));
            }
            at = cut.nextClearBit(span == null ? at + 1 : span.end);
        }
        return out.toString().getBytes(charset);
    }

    /** Returns the indexes of the chars that go with the removed members. */
    private BitSet cutRemovedText() {
        BitSet cut = new BitSet();
        for (TextSpan span : removed) {
            cut.set(span.start, span.end);
            cutComma(span, cut);
        }
        for (int from = cut.nextSetBit(0); from >= 0; from = cut.nextSetBit(from)) {
            from = cutSpaceAround(from, cut);
        }
        for (TextSpan span : removed) {
            cutComma(span.comma == TextSpan.NO_COMMA ? newLastMember(span) : null, cut);
        }
        return cut;
    }

    /** If a span is the last of its container, returns the member that will be the last instead. */
    private @Nullable TextSpan newLastMember(TextSpan span) {
        List<TextSpan> members = Objects.requireNonNull(span.parent).members;
        return !members.getLast().equals(span)
                ? null
                : members.reversed().stream()
                        .filter(member -> !removed.contains(member))
                        .findFirst()
                        .orElse(null);
    }

    private static void cutComma(@Nullable TextSpan span, BitSet cut) {
        if (span != null && span.comma != TextSpan.NO_COMMA) {
            cut.set(span.comma);
        }
    }

    /**
     * Widens the cut that starts at an index: to the whole line if that is now blank, and otherwise to the blanks on
     * one side. Returns the index after it.
     */
    private int cutSpaceAround(int from, BitSet cut) {
        int left = from;
        while (isBlank(text.charAt(left - 1))) {
            left--;
        }
        int end = cut.nextClearBit(from);
        int right = end;
        while (isBlank(text.charAt(right)) || cut.get(right)) {
            end = cut.get(right) ? right + 1 : end;
            right++;
        }
        char next = text.charAt(right);
        if (SnbtLexer.isLineBreak(text.charAt(left - 1)) && SnbtLexer.isLineBreak(next)) {
            right += text.startsWith("\r\n", right) ? 2 : 1;
            cut.set(left, right);
        } else if (SnbtLexer.isLineBreak(next) || next == '}' || next == ']') {
            cut.set(left, end);
        } else {
            cut.set(from, right);
        }
        return right;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }
}
