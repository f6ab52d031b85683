package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.cursor.CursorAccess;

/** Opens a parser to the fast paths of the tree and chunk packages. */
final class ParserAccess extends CursorAccess {
    private final BinaryParser parser;
    private final CursorCheck check;

    ParserAccess(BinaryParser parser, CursorCheck check) {
        this.check = check;
        this.parser = parser;
    }

    @Override
    public int peekId() {
        assert check.moves("its cursor's peek()");
        parser.in.prefetching = false;
        try {
            return parser.peek();
        } finally {
            parser.in.prefetching = true;
        }
    }

    @Override
    public byte[] array() {
        return parser.in.buffer;
    }

    @Override
    public NumberEncoding numbers() {
        return parser.in.numbers;
    }

    @Override
    public int position() {
        return parser.in.position;
    }

    @Override
    public int limit() {
        return parser.in.limit;
    }

    @Override
    public void compact() {
        parser.in.compact();
    }

    @Override
    public boolean extendTo(long end) {
        return parser.in.extendTo(end);
    }

    @Override
    public int depth() {
        return parser.nesting.depth;
    }

    @Override
    public boolean isBetweenDocuments() {
        return parser.nesting.depth == 0 && parser.pending == BinaryParser.NONE;
    }

    @Override
    public void skipTo(int position) {
        assert check.stays();
        parser.in.position = position;
        parser.pending = BinaryParser.NONE;
    }

    @Override
    public void setKnownList(int start, int end) {
        parser.knownListStart = start;
        parser.knownListEnd = end;
    }

    @Override
    public void denyBorrowing() {
        parser.in.borrowable = false;
    }

    @Override
    public void expireWith(Lifetime content) {
        assert check.inputLasts(content);
    }
}
