package dev.tagwalk.snbt;

import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.snbt.ParserFrame.CompoundFrame;
import dev.tagwalk.snbt.ParserFrame.ListFrame;
import dev.tagwalk.snbt.ParserFrame.OperationFrame;
import dev.tagwalk.snbt.SnbtLexer.Gap;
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

/**
 * Builds one tree from text. It keeps its own stack and does not recurse, so no depth can overflow the thread's stack.
 * It counts the tree's memory as the game does.
 */
final class SnbtParser {
    /** In FTB's files, an entry with one of these values is absent. */
    private static final Set<String> FTB_ABSENT_WORDS = Set.of("null", "end", "END");

    private static final int INITIAL_ARRAY_BYTES = 32;

    /** Just under the JVM's largest array, and a multiple of every element size. */
    private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 15;

    private final TextWindow source;
    private final SnbtGrammar grammar;
    private final Limits limits;
    private final TreeQuota quota;
    private final SnbtLexer lexer;
    private final BareValueReader bareValueReader;
    private final List<ParserFrame> stack = new ArrayList<>();
    /** Whether the value just read is a string without quotes. */
    private boolean afterBareString;

    /** The value whose types the text takes where it gives none. Only {@link #readLike} sets it. */
    private @Nullable Tag model;

    /** The span of the value that is being read. Only {@link #readSpans} sets it. */
    private @Nullable TextSpan span;

    SnbtParser(TextWindow source, SnbtGrammar grammar, Limits limits) {
        this.source = source;
        this.grammar = grammar;
        this.limits = limits;
        quota = new TreeQuota(limits.maxTreeBytes());
        lexer = new SnbtLexer(source, grammar);
        bareValueReader = new BareValueReader(source, lexer, grammar);
        source.path = this::path;
    }

    /** Reads a value that must be all of the text. */
    Tag readDocument() {
        Tag value = readValue();
        lexer.skipSpace();
        if (source.peek() != TextWindow.END) {
            throw lexer.unexpected(TextWindow.END_OF_TEXT);
        }
        return value;
    }

    /** Reads a document whose numbers and lists take their types from a model, unless the text gives others. */
    Tag readLike(Tag model) {
        this.model = model;
        return readDocument();
    }

    /** Reads a string's value, and returns where it and all its members stand. */
    TextSpan readSpans() {
        lexer.skipStart();
        TextSpan root = new TextSpan(null, source.position);
        span = root;
        var _ = readValue();
        root.end = source.position;
        return root;
    }

    /** Reads a value, and stops just after it. */
    Tag readValue() {
        lexer.skipStart();
        Tag value = readOrOpen();
        while (value == null || !stack.isEmpty()) {
            ParserFrame frame = stack.getLast();
            if (value != null && frame instanceof OperationFrame operation) {
                value = closeOperation(operation, value);
                continue;
            }
            if (value != null) {
                add(frame, value);
                skipSeparator(frame.closingBracket());
            }
            value = frame instanceof OperationFrame || !lexer.take(frame.closingBracket())
                    ? readMember(frame)
                    : close(frame);
        }
        return value;
    }

    private void add(ParserFrame frame, Tag value) {
        if (frame instanceof ListFrame elements) {
            charge(TreeQuota.LIST_ELEMENT);
            elements.list.add(value);
        } else if (frame instanceof CompoundFrame entries && entries.key != null) {
            entries.compound.put(entries.key, value);
            entries.key = null;
        }
    }

    private Tag close(ParserFrame frame) {
        stack.removeLast();
        afterBareString = false;
        return frame instanceof CompoundFrame entries ? entries.compound : ((ListFrame) frame).finish();
    }

    /** Moves from the end of a member to the next one, or to the closing bracket. */
    private void skipSeparator(char closingBracket) {
        int end = source.position;
        Gap gap = lexer.skipSpace();
        if (span != null) {
            span.end = end;
            span.comma = source.peek() == ',' ? source.position : TextSpan.NO_COMMA;
            span = span.parent;
        }
        if (lexer.take(',')) {
            lexer.skipSpace();
            return;
        }
        boolean commaIsOptional = switch (grammar) {
            case FTB -> true;
            // In [hello world], missing quotes are more likely than a missing comma, so it is an error.
            case ANY -> gap == Gap.LINE_BREAK || (gap == Gap.BLANK && !afterBareString);
            case MODERN, CLASSIC -> false;
        };
        if (source.peek() != closingBracket && (!commaIsOptional || source.peek() == TextWindow.END)) {
            throw lexer.unexpected("',' or '" + closingBracket + "'");
        }
    }

    /** Reads the next entry or element. Returns null if that opened a frame, or if it is an absent FTB entry. */
    private @Nullable Tag readMember(ParserFrame frame) {
        if (span != null && !(frame instanceof OperationFrame)) {
            span = new TextSpan(span, source.position);
        }
        if (frame instanceof CompoundFrame entries) {
            String key = readKey();
            entries.key = key;
            lexer.skipSpace();
            if (!lexer.take(':') && !(grammar.hasFtb() && lexer.take('='))) {
                throw lexer.unexpected("':'");
            }
            lexer.skipSpace();
            if (span != null) {
                span.key = key;
                span.valueStart = source.position;
            }
            if (atFtbAbsentWord()) {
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
        if (SnbtLexer.isQuote(source.peek())) {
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

    private boolean atFtbAbsentWord() {
        return grammar == SnbtGrammar.FTB
                && FTB_ABSENT_WORDS.contains(source.slice(source.position, lexer.wordEnd(source.position)));
    }

    /** Reads a whole value, or opens a frame for a compound, list or operation and returns null. */
    private @Nullable Tag readOrOpen() {
        afterBareString = false;
        int start = source.position;
        int c = source.peek();
        if (c == '{') {
            checkElementType(TagType.COMPOUND, start, start + 1);
            return open(new CompoundFrame(), start, TreeQuota.COMPOUND);
        } else if (c == '[') {
            return readArrayOrOpenList(start);
        } else if (atFtbAbsentWord()) {
            throw lexer.unexpected("a value (only a compound's entry can be absent)");
        }
        Tag value = SnbtLexer.isQuote(c) ? new StringTag(lexer.readQuoted()) : readBare();
        if (value instanceof StringTag(String word) && !SnbtLexer.isQuote(c)) {
            if (grammar.hasModern() && source.charAt(lexer.spaceEnd(source.position)) == '(') {
                return openOperation(word, start);
            }
            afterBareString = true;
        }
        checkElementType(value.type(), start, source.position);
        charge(
                value instanceof StringTag(String text)
                        ? TreeQuota.ofString(text)
                        : TreeQuota.NUMBER + width(value.type()));
        return value;
    }

    private Tag readBare() {
        TagType wanted = modelType();
        return wanted.isNumber() ? bareValueReader.readAs(wanted) : bareValueReader.read("a value", TagType.INT);
    }

    private TagType modelType() {
        return model == null ? TagType.END : ModelTypes.typeAt(model, stack);
    }

    /** Before 1.21.5, the elements of a list have one type. */
    private void checkElementType(TagType type, int from, int to) {
        if (!grammar.hasModern() && !stack.isEmpty() && stack.getLast() instanceof ListFrame elements) {
            TagType first =
                    elements.list.isEmpty() ? type : elements.list.getFirst().type();
            if (first != type) {
                throw source.malformed(first.describe() + ", as the list's first element is", from, to);
            }
        }
    }

    /** Pushes a frame, and moves past its opening bracket. Always returns null, since no value is complete. */
    private @Nullable Tag open(ParserFrame frame, int bracket, int cost) {
        if (stack.size() == limits.maxDepth()) {
            String expected = "at most " + limits.maxDepth() + " nested lists and compounds (Limits.maxDepth)";
            throw source.error(Kind.LIMIT, expected, "more", bracket);
        }
        charge(cost);
        stack.add(frame);
        source.position = bracket + 1;
        lexer.skipSpace();
        return null;
    }

    private @Nullable Tag readArrayOrOpenList(int start) {
        boolean noSpaceAllowed = grammar == SnbtGrammar.CLASSIC;
        int letter = noSpaceAllowed ? start + 1 : lexer.spaceEnd(start + 1);
        int c = source.charAt(letter);
        int semicolon = noSpaceAllowed || !SnbtLexer.isWordChar(c) ? letter + 1 : lexer.spaceEnd(letter + 1);
        if (!SnbtLexer.isWordChar(c) || source.charAt(semicolon) != ';') {
            if (modelType().isArray()) {
                source.position = start + 1;
                return readArray(ModelTypes.elementOf(modelType()));
            }
            checkElementType(TagType.LIST, start, start + 1);
            return open(new ListFrame(), start, TreeQuota.LIST);
        }
        TagType element = switch (grammar.hasFtb() ? Character.toUpperCase(c) : c) {
            case 'B' -> TagType.BYTE;
            case 'I' -> TagType.INT;
            case 'L' -> TagType.LONG;
            default -> throw source.malformed("an array's type: B, I or L", letter, letter + 1);
        };
        checkElementType(toArray(element, ByteBuffer.allocate(0)).type(), start, semicolon + 1);
        source.position = semicolon + 1;
        return readArray(element);
    }

    private Tag readArray(TagType element) {
        charge(TreeQuota.ARRAY);
        ByteBuffer elements = ByteBuffer.allocate(INITIAL_ARRAY_BYTES);
        lexer.skipSpace();
        while (!lexer.take(']')) {
            charge(width(element));
            if (!elements.hasRemaining()) {
                elements = grown(elements);
            }
            if (span != null) {
                span = new TextSpan(span, source.position);
            }
            long value = bareValueReader.readElement(element);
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
        int capacity = (int) Math.min(2L * full.capacity(), MAX_ARRAY_BYTES);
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
        return NumberScanner.bits(number) / Byte.SIZE;
    }

    private @Nullable Tag openOperation(String name, int start) {
        TagType result = switch (name) {
            case "bool" -> TagType.BYTE;
            case "uuid" -> TagType.INT_ARRAY;
            default -> throw source.malformed("the operation bool or uuid", start, source.position);
        };
        return open(new OperationFrame(result), lexer.spaceEnd(source.position), 0);
    }

    private Tag closeOperation(OperationFrame operation, Tag argument) {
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
        int whole = argument instanceof LongTag(long value) ? (int) value : (int) BareValueReader.toDouble(argument);
        return ByteTag.of((byte) whole != 0);
    }

    private Tag toUuid(Tag argument) {
        try {
            UUID uuid = UUID.fromString(argument instanceof StringTag(String text) ? text : "");
            ByteBuffer bits = ByteBuffer.allocate(2 * Long.BYTES);
            bits.putLong(uuid.getMostSignificantBits()).putLong(uuid.getLeastSignificantBits());
            return toArray(TagType.INT, bits.flip());
        } catch (IllegalArgumentException e) {
            throw badArgument("a UUID in uuid()", argument);
        }
    }

    /** Returns an error whose position is the argument's last character. */
    private SnbtException badArgument(String expected, Tag argument) {
        String found = argument instanceof StringTag(String text)
                ? TextWindow.excerpt(text)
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
        stack.forEach(frame -> frame.appendStep(path));
        return path.toString();
    }
}
