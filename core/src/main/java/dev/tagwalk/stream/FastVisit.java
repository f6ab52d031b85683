package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.stream.NbtVisitor.Step;

/**
 * Visits NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it
 * returns, and {@link VisitorDriver} takes one step. It stores the depth and the names as it goes, because a view that
 * fails to decode inside the visitor needs its path. Those stores cost almost nothing, since no later instruction waits
 * for them.
 */
final class FastVisit {
    private FastVisit() {}

    /**
     * Starts between values. Ends at {@code depth}, or between values, or at a value whose name has been visited.
     * Returns the visitor's last answer if the caller must still act on it, and otherwise {@code CONTINUE}.
     */
    static Step run(BinaryParser parser, NbtVisitor visitor, int depth) {
        InputWindow in = parser.in;
        NestingStack nesting = parser.nesting;
        WindowStringView name = parser.name;
        WindowStringView string = parser.string;
        MemoryArrayView array = parser.array;
        if (!name.isIn(in)) {
            if (nesting.top().remaining >= 0) {
                return Step.CONTINUE; // The list's name has been copied out of the window, and must stay valid.
            }
            name.pointAt(0, 0);
        }
        name.attach(in);
        string.attach(in);
        long arrayShift = array.attach(in);
        byte[] bytes = in.buffer;
        NumberEncoding numbers = in.numbers;
        int textHeader = numbers.textHeader();
        int limit = in.limit;
        int at = in.position;
        NestingFrame frame = nesting.top();
        while (true) {
            int id;
            Step step;
            if (frame.remaining == NestingFrame.COMPOUND) {
                if (at >= limit) {
                    return leave(parser, at, BinaryParser.NONE, Step.CONTINUE);
                }
                id = bytes[at];
                if (id == TagIds.END) {
                    at++;
                    frame = frame.parent;
                    nesting.depth = frame.depth;
                    step = visitor.visitCompoundEnd();
                    if (step == Step.STOP || frame.depth == depth) {
                        return leave(parser, at, BinaryParser.NONE, VisitorDriver.afterValue(step));
                    }
                    continue;
                }
                int header = 1 + textHeader;
                int size = limit - at < header ? -1 : numbers.textSize(bytes, at + 1);
                if (size < 0 || size > limit - at - header || !TagIds.isValue(id)) {
                    return leave(parser, at, BinaryParser.NONE, Step.CONTINUE);
                }
                frame.nameAt = at + header;
                frame.nameSize = size;
                name.pointAt(at + header, size);
                at += header + size;
                step = visitor.visitName(name);
                if (step != Step.CONTINUE) {
                    return leave(parser, at, id, step);
                }
            } else if (frame.remaining > 0) {
                frame.remaining--;
                id = frame.elementId;
            } else {
                frame = frame.parent;
                nesting.depth = frame.depth;
                step = visitor.visitListEnd();
                if (step == Step.STOP || frame.depth == depth) {
                    return leave(parser, at, BinaryParser.NONE, VisitorDriver.afterValue(step));
                }
                continue;
            }

            int room = limit - at;
            if (id == TagIds.STRING) {
                int size = room < textHeader ? -1 : numbers.textSize(bytes, at);
                if (size < 0 || size > room - textHeader) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                string.pointAt(at + textHeader, size);
                at += textHeader + size;
                step = visitor.visitString(string);
            } else if (id == TagIds.COMPOUND || id == TagIds.LIST) {
                NestingFrame child = frame.child;
                int countSize = id == TagIds.LIST ? listCountSize(numbers, bytes, at, limit) : 0;
                if (child == null || countSize < 0) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                frame = child;
                nesting.depth = child.depth;
                if (id == TagIds.COMPOUND) {
                    child.openCompound();
                    step = visitor.visitCompound();
                } else {
                    child.openList(bytes[at], numbers.getCount(bytes, at + 1));
                    at += 1 + countSize;
                    step = visitor.visitList(TagType.of(child.elementId), child.size);
                }
                if (step == Step.SKIP) {
                    return leave(parser, at, BinaryParser.NONE, step);
                }
            } else if (TagIds.isVarint(numbers, id)) {
                int size = id <= TagIds.LONG ? Varints.sizeIfShort(bytes, at, limit) : -1;
                if (size < 0) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                int value = (int) Varints.fromZigzag(Varints.getShort(bytes, at, size));
                at += size;
                step = id == TagIds.INT ? visitor.visitInt(value) : visitor.visitLong(value);
            } else if (id <= TagIds.DOUBLE) {
                if (room < TagIds.width(id)) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                step = visitNumber(visitor, id, numbers, bytes, at);
                at += TagIds.width(id);
            } else {
                int header = numbers.countSize(bytes, at, limit);
                int length = header < 0 ? -1 : numbers.getCount(bytes, at);
                long span = Integer.toUnsignedLong(length) * TagIds.width(id);
                if (span > room - header) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                array.pointAt(id, arrayShift + at + header, length);
                at += header + (int) span;
                in.position = at; // For the offset in an error about the array's type.
                step = visitor.visitArray(array);
            }
            if (step == Step.STOP) {
                return leave(parser, at, BinaryParser.NONE, step);
            }
        }
    }

    /** Returns how many bytes a list's count takes, or -1 unless its header is whole and valid. */
    private static int listCountSize(NumberEncoding numbers, byte[] bytes, int at, int limit) {
        int countSize = numbers.countSize(bytes, at + 1, limit);
        if (countSize < 0) {
            return -1;
        }
        int count = numbers.getCount(bytes, at + 1);
        boolean valid = TagIds.isValue(bytes[at]) ? count >= 0 : bytes[at] == TagIds.END && count == 0;
        return valid ? countSize : -1;
    }

    private static Step visitNumber(NbtVisitor visitor, int id, NumberEncoding numbers, byte[] bytes, int at) {
        return switch (id) {
            case TagIds.BYTE -> visitor.visitByte(bytes[at]);
            case TagIds.SHORT -> visitor.visitShort(numbers.getShort(bytes, at));
            case TagIds.INT -> visitor.visitInt(numbers.getFixedInt(bytes, at));
            case TagIds.LONG -> visitor.visitLong(numbers.getFixedLong(bytes, at));
            case TagIds.FLOAT -> visitor.visitFloat(Float.intBitsToFloat(numbers.getFixedInt(bytes, at)));
            default -> visitor.visitDouble(Double.longBitsToDouble(numbers.getFixedLong(bytes, at)));
        };
    }

    private static Step leave(BinaryParser parser, int position, int pending, Step step) {
        parser.in.position = position;
        parser.pending = pending;
        parser.nesting.moveTo(parser.nesting.depth);
        return step;
    }
}
