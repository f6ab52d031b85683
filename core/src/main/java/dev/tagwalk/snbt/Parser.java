package dev.tagwalk.snbt;

import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.snbt.Lexer.Gap;
import dev.tagwalk.snbt.Open.Elements;
import dev.tagwalk.snbt.Open.Entries;
import dev.tagwalk.snbt.Open.Operation;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Builds one tree from text, on an explicit stack, charging each tag what the game's quota does. */
final class Parser {
    private static final Set<String> FTB_END = Set.of("null", "end", "END");

    private final Source source;
    private final SnbtGrammar grammar;
    private final Limits limits;
    private final TreeQuota quota;
    private final Lexer lexer;
    private final BareValues bareValues;
    private final List<Open> stack = new ArrayList<>();
    /** Whether the value just read is a string without quotes. */
    private boolean afterBareString;

    Parser(Source source, SnbtGrammar grammar, Limits limits) {
        this.source = source;
        this.grammar = grammar;
        this.limits = limits;
        quota = new TreeQuota(limits.maxTreeBytes());
        lexer = new Lexer(source, grammar);
        bareValues = new BareValues(source, lexer, grammar);
        source.path = this::path;
    }

    /** Reads a value that must be all of the text. */
    Tag readDocument() {
        Tag value = readValue();
        lexer.skipSpace();
        if (source.peek() != Source.END) {
            throw lexer.unexpected(Source.END_OF_TEXT);
        }
        return value;
    }

    /** Reads a value, and stops just after it. */
    Tag readValue() {
        lexer.skipStart();
        Tag value = readOrOpen();
        while (value == null || !stack.isEmpty()) {
            Open open = stack.getLast();
            if (value != null && open instanceof Operation operation) {
                value = finish(operation, value);
                continue;
            }
            if (value != null) {
                add(open, value);
                skipSeparator(open.closer());
            }
            value = open instanceof Operation || !lexer.take(open.closer()) ? readMember(open) : close(open);
        }
        return value;
    }

    private void add(Open open, Tag value) {
        if (open instanceof Elements elements) {
            charge(TreeQuota.LIST_ELEMENT);
            elements.list.add(value);
        } else if (open instanceof Entries entries && entries.key != null) {
            entries.compound.put(entries.key, value);
            entries.key = null;
        }
    }

    private Tag close(Open open) {
        stack.removeLast();
        afterBareString = false;
        return open instanceof Entries entries ? entries.compound : ((Elements) open).finish();
    }

    /** Moves from the end of a member to the next one, or to the closing bracket. */
    private void skipSeparator(char closer) {
        Gap gap = lexer.skipSpace();
        if (lexer.take(',')) {
            lexer.skipSpace();
            return;
        }
        boolean spaceWillDo = switch (grammar) {
            case FTB -> true;
            // [hello world] lacks its quotes more likely than its comma.
            case ANY -> gap == Gap.LINE_BREAK || (gap == Gap.BLANK && !afterBareString);
            case MODERN, CLASSIC -> false;
        };
        if (source.peek() != closer && (!spaceWillDo || source.peek() == Source.END)) {
            throw lexer.unexpected("',' or '" + closer + "'");
        }
    }

    /** Returns null if it has no value to add yet. */
    private @Nullable Tag readMember(Open open) {
        if (open instanceof Entries entries) {
            String key = readKey();
            entries.key = key;
            lexer.skipSpace();
            if (!lexer.take(':') && !(grammar.hasFtb() && lexer.take('='))) {
                throw lexer.unexpected("':'");
            }
            lexer.skipSpace();
            if (atFtbEnd()) {
                source.position = lexer.wordEnd(source.position);
                entries.compound.remove(key);
                entries.key = null;
                skipSeparator('}');
                return null;
            }
        }
        return readOrOpen();
    }

    private String readKey() {
        int start = source.position;
        String key;
        if (Lexer.isQuote(source.peek())) {
            key = lexer.readQuoted();
        } else {
            key = lexer.peekWord("a key or '}'");
            source.position += key.length();
        }
        if (key.isEmpty() && !grammar.hasFtb()) {
            throw source.malformed("a key that is not empty", start, source.position);
        }
        charge(TreeQuota.ofKey(key));
        return key;
    }

    private boolean atFtbEnd() {
        return grammar == SnbtGrammar.FTB
                && FTB_END.contains(source.slice(source.position, lexer.wordEnd(source.position)));
    }

    /** Returns null if it opened something. */
    private @Nullable Tag readOrOpen() {
        afterBareString = false;
        int start = source.position;
        int c = source.peek();
        if (c == '{') {
            checkElement(TagType.COMPOUND, start, start + 1);
            return open(new Entries(), start, TreeQuota.COMPOUND);
        } else if (c == '[') {
            return readArrayOrOpenList(start);
        } else if (atFtbEnd()) {
            throw lexer.unexpected("a value (only a compound's entry can be absent)");
        }
        Tag value = Lexer.isQuote(c) ? new StringTag(lexer.readQuoted()) : bareValues.read("a value", TagType.INT);
        if (value instanceof StringTag(String word) && !Lexer.isQuote(c)) {
            if (grammar.hasModern() && source.charAt(lexer.spaceEnd(source.position)) == '(') {
                return openOperation(word, start);
            }
            afterBareString = true;
        }
        checkElement(value.type(), start, source.position);
        charge(
                value instanceof StringTag(String text)
                        ? TreeQuota.ofString(text)
                        : TreeQuota.NUMBER + width(value.type()));
        return value;
    }

    /** Before 1.21.5, the elements of a list have one type. */
    private void checkElement(TagType type, int from, int to) {
        if (!grammar.hasModern() && !stack.isEmpty() && stack.getLast() instanceof Elements elements) {
            TagType first =
                    elements.list.isEmpty() ? type : elements.list.getFirst().type();
            if (first != type) {
                throw source.malformed(first.describe() + ", as the list's first element is", from, to);
            }
        }
    }

    /** Steps over the bracket at an index. */
    private @Nullable Tag open(Open open, int bracket, int cost) {
        if (stack.size() == limits.maxDepth()) {
            String expected = "at most " + limits.maxDepth() + " nested lists and compounds (Limits.maxDepth)";
            throw source.error(Kind.LIMIT, expected, "more", bracket);
        }
        charge(cost);
        stack.add(open);
        source.position = bracket + 1;
        lexer.skipSpace();
        return null;
    }

    private @Nullable Tag readArrayOrOpenList(int start) {
        boolean tight = grammar == SnbtGrammar.CLASSIC;
        int letter = tight ? start + 1 : lexer.spaceEnd(start + 1);
        int c = source.charAt(letter);
        int semicolon = tight || !Lexer.isPlain(c) ? letter + 1 : lexer.spaceEnd(letter + 1);
        if (!Lexer.isPlain(c) || source.charAt(semicolon) != ';') {
            checkElement(TagType.LIST, start, start + 1);
            return open(new Elements(), start, TreeQuota.LIST);
        }
        TagType element = switch (grammar.hasFtb() ? Character.toUpperCase(c) : c) {
            case 'B' -> TagType.BYTE;
            case 'I' -> TagType.INT;
            case 'L' -> TagType.LONG;
            default -> throw source.malformed("an array's type: B, I or L", letter, letter + 1);
        };
        checkElement(toArray(element, ByteBuffer.allocate(0)).type(), start, semicolon + 1);
        source.position = semicolon + 1;
        return readArray(element);
    }

    private Tag readArray(TagType element) {
        charge(TreeQuota.ARRAY);
        ByteBuffer elements = ByteBuffer.allocate(32);
        lexer.skipSpace();
        while (!lexer.take(']')) {
            charge(width(element));
            if (!elements.hasRemaining()) {
                elements = grown(elements);
            }
            long value = bareValues.readElement(element);
            switch (element) {
                case BYTE -> elements.put((byte) value);
                case INT -> elements.putInt((int) value);
                default -> elements.putLong(value);
            }
            skipSeparator(']');
        }
        return toArray(element, elements.flip());
    }

    private ByteBuffer grown(ByteBuffer full) {
        int capacity = (int) Math.min(2L * full.capacity(), Integer.MAX_VALUE - 15);
        if (capacity == full.capacity()) {
            throw source.error(Kind.LIMIT, "an array under 2 GiB", "a longer one", source.position);
        }
        return ByteBuffer.allocate(capacity).put(full.flip());
    }

    private static Tag toArray(TagType element, ByteBuffer elements) {
        int length = elements.remaining() / width(element);
        if (element == TagType.BYTE) {
            byte[] values = new byte[length];
            elements.get(values);
            return new ByteArrayTag(values);
        } else if (element == TagType.INT) {
            int[] values = new int[length];
            elements.asIntBuffer().get(values);
            return new IntArrayTag(values);
        }
        long[] values = new long[length];
        elements.asLongBuffer().get(values);
        return new LongArrayTag(values);
    }

    private static int width(TagType number) {
        return NumberLiteral.bits(number) / Byte.SIZE;
    }

    private @Nullable Tag openOperation(String name, int start) {
        TagType result = switch (name) {
            case "bool" -> TagType.BYTE;
            case "uuid" -> TagType.INT_ARRAY;
            default -> throw source.malformed("the operation bool or uuid", start, source.position);
        };
        return open(new Operation(result), lexer.spaceEnd(source.position), 0);
    }

    private Tag finish(Operation operation, Tag argument) {
        Tag value = operation.result() == TagType.BYTE ? toBoolean(argument) : toUuid(argument);
        lexer.skipSpace();
        if (lexer.take(',')) {
            lexer.skipSpace();
        }
        if (!lexer.take(')')) {
            throw lexer.unexpected("')'");
        }
        stack.removeLast();
        afterBareString = false;
        return value;
    }

    private Tag toBoolean(Tag argument) {
        if (!argument.type().isNumber()) {
            throw badArgument("a number or boolean in bool()", argument);
        }
        // The game looks only at the low byte, after cutting off any fraction.
        int whole = argument instanceof LongTag(long value) ? (int) value : (int) BareValues.toDouble(argument);
        return ByteTag.of((byte) whole != 0);
    }

    private Tag toUuid(Tag argument) {
        try {
            UUID uuid = UUID.fromString(argument instanceof StringTag(String text) ? text : "");
            ByteBuffer bits = ByteBuffer.allocate(16);
            bits.putLong(uuid.getMostSignificantBits()).putLong(uuid.getLeastSignificantBits());
            return toArray(TagType.INT, bits.flip());
        } catch (IllegalArgumentException e) {
            throw badArgument("a UUID in uuid()", argument);
        }
    }

    /** The error stands at the argument's last character. */
    private SnbtException badArgument(String expected, Tag argument) {
        String found = argument instanceof StringTag(String text)
                ? Source.show(text)
                : argument.type().describe();
        return source.error(Kind.MALFORMED, expected, found, source.position - 1);
    }

    private void charge(long cost) {
        if (!quota.spend(cost)) {
            throw source.error(Kind.LIMIT, quota.describeLimit(), "a larger one", source.position);
        }
    }

    private String path() {
        StringBuilder path = new StringBuilder();
        stack.forEach(open -> open.appendStep(path));
        return path.toString();
    }
}
