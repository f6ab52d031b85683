package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtVisitor.Step;

/**
 * Visits Java NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it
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
                int size =
                        limit - at < TagIds.ENTRY_HEADER ? TextEncoding.MAX_BYTES : BigEndian.getLength(bytes, at + 1);
                if (size > limit - at - TagIds.ENTRY_HEADER || !TagIds.isValue(id)) {
                    return leave(parser, at, BinaryParser.NONE, Step.CONTINUE);
                }
                frame.nameAt = at + TagIds.ENTRY_HEADER;
                frame.nameSize = size;
                name.pointAt(at + TagIds.ENTRY_HEADER, size);
                at += TagIds.ENTRY_HEADER + size;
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
                int size = room < 2 ? TextEncoding.MAX_BYTES : BigEndian.getLength(bytes, at);
                if (size > room - 2) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                string.pointAt(at + 2, size);
                at += 2 + size;
                step = visitor.visitString(string);
            } else if (id == TagIds.COMPOUND || id == TagIds.LIST) {
                NestingFrame child = frame.child;
                if (child == null || (id == TagIds.LIST && !isListHeader(bytes, at, room))) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                frame = child;
                nesting.depth = child.depth;
                if (id == TagIds.COMPOUND) {
                    child.openCompound();
                    step = visitor.visitCompound();
                } else {
                    child.openList(bytes[at], BigEndian.getInt(bytes, at + 1));
                    at += TagIds.LIST_HEADER;
                    step = visitor.visitList(TagType.of(child.elementId), child.size);
                }
                if (step == Step.SKIP) {
                    return leave(parser, at, BinaryParser.NONE, step);
                }
            } else if (id <= TagIds.DOUBLE) {
                if (room < TagIds.width(id)) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                step = visitNumber(visitor, id, bytes, at);
                at += TagIds.width(id);
            } else {
                int length = room < 4 ? -1 : BigEndian.getInt(bytes, at);
                long span = Integer.toUnsignedLong(length) * TagIds.width(id);
                if (span > room - 4) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                array.pointAt(id, arrayShift + at + 4, length);
                at += 4 + (int) span;
                in.position = at; // For the offset in an error about the array's type.
                step = visitor.visitArray(array);
            }
            if (step == Step.STOP) {
                return leave(parser, at, BinaryParser.NONE, step);
            }
        }
    }

    private static boolean isListHeader(byte[] bytes, int at, int room) {
        if (room < TagIds.LIST_HEADER) {
            return false;
        }
        int size = BigEndian.getInt(bytes, at + 1);
        return TagIds.isValue(bytes[at]) ? size >= 0 : bytes[at] == TagIds.END && size == 0;
    }

    private static Step visitNumber(NbtVisitor visitor, int id, byte[] bytes, int at) {
        return switch (id) {
            case TagIds.BYTE -> visitor.visitByte(bytes[at]);
            case TagIds.SHORT -> visitor.visitShort(BigEndian.getShort(bytes, at));
            case TagIds.INT -> visitor.visitInt(BigEndian.getInt(bytes, at));
            case TagIds.LONG -> visitor.visitLong(BigEndian.getLong(bytes, at));
            case TagIds.FLOAT -> visitor.visitFloat(Float.intBitsToFloat(BigEndian.getInt(bytes, at)));
            default -> visitor.visitDouble(Double.longBitsToDouble(BigEndian.getLong(bytes, at)));
        };
    }

    private static Step leave(BinaryParser parser, int position, int pending, Step step) {
        parser.in.position = position;
        parser.pending = pending;
        parser.nesting.moveTo(parser.nesting.depth);
        return step;
    }
}
