package dev.tagwalk.snbt;

import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.snbt.ParserFrame.CompoundFrame;
import dev.tagwalk.snbt.ParserFrame.ListFrame;
import dev.tagwalk.snbt.ParserFrame.OperationFrame;
import dev.tagwalk.snbt.SnbtLexer.Gap;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds one tree from text. It keeps its own stack and does not recurse, so no depth can overflow the thread's stack.
 * It counts the tree's memory as the game does.
 */
final class SnbtParser {
    /** In FTB's files, an entry with one of these values is absent. */
    private static final Set<String> FTB_ABSENT_WORDS = Set.of("null", "end", "END");

    private final TextWindow source;
    private final SnbtGrammar grammar;
    private final Limits limits;
    private final TreeQuota quota;
    private final SnbtLexer lexer;
    private final PlainNumberReader plainNumber;
    /** Created on first use. Most texts have no bare value but plain numbers. */
    private @Nullable BareValueReader bareValueReader;
    /** The innermost open frame. */
    private @Nullable ParserFrame top;

    private int depth;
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
        plainNumber = new PlainNumberReader(source, grammar);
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
        TextSpan root = new TextSpan(null, source.stringIndex());
        span = root;
        var _ = readValue();
        root.end = source.stringIndex();
        return root;
    }

    /** Reads a value, and stops just after it. */
    Tag readValue() {
        lexer.skipStart();
        Tag value = readOrOpen();
        for (ParserFrame frame = top; frame != null; frame = top) {
            if (value != null && frame instanceof OperationFrame operation) {
                value = closeOperation(operation, value);
                continue;
            }
            if (value != null) {
                add(frame, value);
                skipSeparator(frame.closingBracket);
            }
            value = frame instanceof OperationFrame || !lexer.take(frame.closingBracket)
                    ? readMember(frame)
                    : close(frame);
        }
        return Objects.requireNonNull(value);
    }

    private void add(ParserFrame frame, Tag value) {
        if (frame instanceof ListFrame elements) {
            charge(TreeQuota.LIST_ELEMENT);
            elements.add(value);
        } else if (frame instanceof CompoundFrame entries && entries.key != null) {
            entries.compound.put(entries.key, value);
            entries.key = null;
        }
    }

    private Tag close(ParserFrame frame) {
        pop(frame);
        return frame instanceof CompoundFrame entries ? entries.compound : ((ListFrame) frame).finish();
    }

    private void pop(ParserFrame frame) {
        top = frame.parent;
        depth--;
        afterBareString = false;
    }

    /** Moves from the end of a member to the next one, or to the closing bracket. */
    private void skipSeparator(char closingBracket) {
        source.discardConsumed();
        if (span != null || !lexer.takeWithSpace(',')) {
            skipAnySeparator(closingBracket);
        }
    }

    private void skipAnySeparator(char closingBracket) {
        int end = source.stringIndex();
        Gap gap = lexer.skipSpace();
        if (span != null) {
            span.end = end;
            span.comma = source.peek() == ',' ? source.stringIndex() : TextSpan.NO_COMMA;
            span = span.parent;
        }
        if (lexer.take(',')) {
            lexer.skipSpace();
        } else if (source.peek() != closingBracket) {
            checkMissingComma(gap, closingBracket);
        }
    }

    private void checkMissingComma(Gap gap, char closingBracket) {
        boolean commaIsOptional = switch (grammar) {
            case FTB -> true;
            // In [hello world], missing quotes are more likely than a missing comma, so it is an error.
            case ANY -> gap == Gap.LINE_BREAK || (gap == Gap.BLANK && !afterBareString);
            case MODERN, CLASSIC -> false;
        };
        if (!commaIsOptional || source.peek() == TextWindow.END) {
            throw lexer.unexpected("',' or '" + closingBracket + "'");
        }
    }

    /** Reads the next entry or element. Returns null if that opened a frame, or if it is an absent FTB entry. */
    private @Nullable Tag readMember(ParserFrame frame) {
        if (span != null && !(frame instanceof OperationFrame)) {
            span = new TextSpan(span, source.stringIndex());
        }
        if (frame instanceof CompoundFrame entries) {
            String key = readKey();
            entries.key = key;
            if (!lexer.takeWithSpace(':')) {
                skipAnyColon();
            }
            if (span != null) {
                span.key = key;
                span.valueStart = source.stringIndex();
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

    private void skipAnyColon() {
        lexer.skipSpace();
        if (!lexer.take(':') && !(grammar.hasFtb() && lexer.take('='))) {
            throw lexer.unexpected("':'");
        }
        lexer.skipSpace();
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
            return open(new CompoundFrame(top), start, TreeQuota.COMPOUND);
        } else if (c == '[') {
            return readArrayOrOpenList(start);
        } else if (SnbtLexer.isQuote(c)) {
            String text = lexer.readQuoted();
            return accept(new StringTag(text), TagType.STRING, start, TreeQuota.ofString(text));
        } else if (model == null && plainNumber.scan(TagType.INT)) {
            return acceptNumber(plainNumber.take(), plainNumber.type, start);
        }
        return readBareOrOpenOperation(start);
    }

    private @Nullable Tag readBareOrOpenOperation(int start) {
        if (atFtbAbsentWord()) {
            throw lexer.unexpected("a value (only a compound's entry can be absent)");
        }
        TagType wanted = modelType();
        Tag value =
                wanted.isNumber() ? bareValues().readAs(wanted) : bareValues().read("a value", TagType.INT);
        if (!(value instanceof StringTag(String word))) {
            return acceptNumber(value, value.type(), start);
        } else if (grammar.hasModern() && source.charAt(lexer.spaceEnd(source.position)) == '(') {
            return openOperation(word, start);
        }
        afterBareString = true;
        return accept(value, TagType.STRING, start, TreeQuota.ofString(word));
    }

    private BareValueReader bareValues() {
        if (bareValueReader == null) {
            bareValueReader = new BareValueReader(source, lexer, grammar);
        }
        return bareValueReader;
    }

    private Tag acceptNumber(Tag value, TagType type, int start) {
        return accept(value, type, start, TreeQuota.NUMBER + NumberScanner.width(type));
    }

    /** Checks a string or number that ends at the position, and returns it. */
    private Tag accept(Tag value, TagType type, int start, long cost) {
        checkElementType(type, start, source.position);
        charge(cost);
        return value;
    }

    private TagType modelType() {
        return model == null ? TagType.END : ModelTypes.typeAt(model, ParserFrame.stack(top));
    }

    /** Before 1.21.5, the elements of a list have one type. */
    private void checkElementType(TagType type, int from, int to) {
        if (!grammar.hasModern() && top instanceof ListFrame elements) {
            TagType first =
                    elements.list.isEmpty() ? type : elements.list.getFirst().type();
            if (first != type) {
                throw source.malformed(first.describe() + ", as the list's first element is", from, to);
            }
        }
    }

    /** Pushes a frame, and moves past its opening bracket. Always returns null, since no value is complete. */
    private @Nullable Tag open(ParserFrame frame, int bracket, int cost) {
        if (depth == limits.maxDepth()) {
            String expected = "at most " + limits.maxDepth() + " nested lists and compounds (Limits.maxDepth)";
            throw source.error(Kind.LIMIT, expected, "more", bracket).initSetting("Limits.maxDepth");
        }
        charge(cost);
        top = frame;
        depth++;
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
            return open(new ListFrame(top), start, TreeQuota.LIST);
        }
        TagType element = switch (grammar.hasFtb() ? Character.toUpperCase(c) : c) {
            case 'B' -> TagType.BYTE;
            case 'I' -> TagType.INT;
            case 'L' -> TagType.LONG;
            default -> throw source.malformed("an array's type: B, I or L", letter, letter + 1);
        };
        checkElementType(ArrayBuilder.typeOf(element), start, semicolon + 1);
        source.position = semicolon + 1;
        return readArray(element);
    }

    private Tag readArray(TagType element) {
        charge(TreeQuota.ARRAY);
        ArrayBuilder elements = new ArrayBuilder(element);
        int width = NumberScanner.width(element);
        TagType defaultType = grammar == SnbtGrammar.CLASSIC ? TagType.INT : element;
        lexer.skipSpace();
        while (!lexer.take(']')) {
            charge(width);
            if (!elements.makeRoom()) {
                throw source.error(Kind.LIMIT, "an array under 2 GiB", "a longer one", source.position);
            }
            if (span != null) {
                span = new TextSpan(span, source.stringIndex());
            }
            if (plainNumber.scan(defaultType) && plainNumber.type == element) {
                elements.add(plainNumber.value);
                source.position = plainNumber.end;
            } else {
                elements.add(bareValues().readElement(element, defaultType));
            }
            skipSeparator(']');
            if (span == null && source.peek() != ']') {
                int affordable = (int) Math.min(elements.room(), quota.remaining() / width);
                charge((long) width * plainNumber.readElements(elements, affordable));
                source.discardConsumed();
                lexer.skipSpace();
            }
        }
        return elements.build();
    }

    private @Nullable Tag openOperation(String name, int start) {
        TagType result = switch (name) {
            case "bool" -> TagType.BYTE;
            case "uuid" -> TagType.INT_ARRAY;
            default -> throw source.malformed("the operation bool or uuid", start, source.position);
        };
        return open(new OperationFrame(top, result), lexer.spaceEnd(source.position), 0);
    }

    private Tag closeOperation(OperationFrame operation, Tag argument) {
        Tag value = operation.result == TagType.BYTE
                ? Operations.bool(argument, source)
                : Operations.uuid(argument, source);
        lexer.skipSpace();
        if (lexer.take(',')) {
            lexer.skipSpace();
        }
        if (!lexer.take(')')) {
            throw lexer.unexpected("')'");
        }
        pop(operation);
        return value;
    }

    private void charge(long cost) {
        if (!quota.spend(cost)) {
            throw source.error(Kind.LIMIT, quota.describeLimit(), "a larger one", source.position);
        }
    }

    private String path() {
        StringBuilder path = new StringBuilder();
        ParserFrame.stack(top).forEach(frame -> frame.appendStep(path));
        return path.toString();
    }
}
