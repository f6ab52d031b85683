package dev.tagwalk.stream;

import java.util.ArrayList;
import java.util.List;

/** The stack of marked values, to which {@link NbtCursor#rewind} returns. */
final class ParserMarks {
    private static final class Mark {
        /** The offset of the value's name, which the value follows. */
        long offset;

        long documentEnd;
        int nameSize;
        int id;
        int depth;
        int remaining;
    }

    /** The depth of the innermost mark, or -1. That list or compound must stay open. */
    int depth = -1;

    private final BinaryParser parser;
    private final List<Mark> marks = new ArrayList<>();
    private int count;

    ParserMarks(BinaryParser parser) {
        this.parser = parser;
    }

    void clear() {
        count = 0;
        depth = -1;
    }

    void push() {
        if (parser.peek() == TagIds.END && parser.nesting.depth > 0) {
            throw parser.unexpected("a value");
        }
        if (count == marks.size()) {
            marks.add(new Mark());
        }
        InputWindow in = parser.in;
        NestingFrame frame = parser.nesting.top();
        Mark mark = marks.get(count++);
        mark.nameSize = frame.remaining < 0 ? frame.nameSize : 0;
        mark.offset = in.offset() - mark.nameSize;
        mark.documentEnd = in.documentEnd;
        mark.id = parser.pending;
        mark.remaining = frame.remaining;
        mark.depth = frame.depth;
        depth = frame.depth;
        if (count == 1 && in.streaming) {
            in.keepFrom = mark.offset;
        }
    }

    void rewind() {
        Mark mark = innermost();
        InputWindow in = parser.in;
        parser.nesting.moveTo(mark.depth);
        in.seek(mark.offset);
        in.endDocumentAt(mark.documentEnd);
        in.require(mark.nameSize, "a name");
        NestingFrame frame = parser.nesting.top();
        frame.remaining = mark.remaining;
        parser.startValue(frame, mark.id, mark.nameSize);
    }

    void pop() {
        innermost();
        count--;
        depth = count == 0 ? -1 : innermost().depth;
        if (count == 0) {
            parser.in.keepFrom = Long.MAX_VALUE;
        }
    }

    private Mark innermost() {
        if (count == 0) {
            throw new IllegalStateException("no value is marked");
        }
        return marks.get(count - 1);
    }
}
