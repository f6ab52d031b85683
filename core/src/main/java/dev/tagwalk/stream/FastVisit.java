package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtVisitor.Step;

/**
 * Visits Java NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it
 * returns, and {@link Walk} takes one step. Depth and names are stored as it goes, because a view that fails to decode
 * inside the visitor needs its path; a store that nothing waits for is nearly free.
 */
final class FastVisit {
    private FastVisit() {}

    /**
     * Starts between values. Ends at {@code depth}, or between values, or at a value whose name has been visited.
     * Returns what the visitor asked for that is yet to be done.
     */
    static Step run(Parser parser, NbtVisitor visitor, int depth) {
        Input in = parser.in;
        Nesting nesting = parser.nesting;
        LiveString name = parser.name;
        LiveString string = parser.string;
        SliceArray array = parser.array;
        name.aim(0, 0);
        name.attach(in);
        string.attach(in);
        long arrayShift = array.attach(in);
        byte[] bytes = in.buffer;
        int limit = in.limit;
        int at = in.position;
        Frame frame = nesting.top();
        while (true) {
            int id;
            Step step;
            if (frame.remaining == Frame.COMPOUND) {
                if (at >= limit) {
                    return leave(parser, at, Parser.NONE, Step.CONTINUE);
                }
                id = bytes[at];
                if (id == Ids.END) {
                    at++;
                    frame = frame.parent;
                    nesting.depth = frame.depth;
                    step = visitor.visitCompoundEnd();
                    if (step == Step.STOP || frame.depth == depth) {
                        return leave(parser, at, Parser.NONE, Walk.afterValue(step));
                    }
                    continue;
                }
                int size = limit - at < 3 ? TextEncoding.MAX_BYTES : BigEndian.getLength(bytes, at + 1);
                if (size > limit - at - 3 || !Ids.isValue(id)) {
                    return leave(parser, at, Parser.NONE, Step.CONTINUE);
                }
                frame.nameAt = at + 3;
                frame.nameSize = size;
                name.aim(at + 3, size);
                at += 3 + size;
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
                    return leave(parser, at, Parser.NONE, Walk.afterValue(step));
                }
                continue;
            }

            int room = limit - at;
            if (id == Ids.STRING) {
                int size = room < 2 ? TextEncoding.MAX_BYTES : BigEndian.getLength(bytes, at);
                if (size > room - 2) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                string.aim(at + 2, size);
                at += 2 + size;
                step = visitor.visitString(string);
            } else if (id == Ids.COMPOUND || id == Ids.LIST) {
                Frame child = frame.child;
                if (child == null || (id == Ids.LIST && !isListHeader(bytes, at, room))) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                frame = child;
                nesting.depth = child.depth;
                if (id == Ids.COMPOUND) {
                    child.openCompound();
                    step = visitor.visitCompound();
                } else {
                    child.openList(bytes[at], BigEndian.getInt(bytes, at + 1));
                    at += 5;
                    step = visitor.visitList(TagType.of(child.elementId), child.size);
                }
                if (step == Step.SKIP) {
                    return leave(parser, at, Parser.NONE, step);
                }
            } else if (id <= Ids.DOUBLE) {
                if (room < Ids.width(id)) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                step = visitNumber(visitor, id, bytes, at);
                at += Ids.width(id);
            } else {
                int length = room < 4 ? -1 : BigEndian.getInt(bytes, at);
                long span = Integer.toUnsignedLong(length) * Ids.width(id);
                if (span > room - 4) {
                    return leave(parser, at, id, Step.CONTINUE);
                }
                array.aim(id, arrayShift + at + 4, length);
                at += 4 + (int) span;
                in.position = at; // For the offset in an error about the array's type.
                step = visitor.visitArray(array);
            }
            if (step == Step.STOP) {
                return leave(parser, at, Parser.NONE, step);
            }
        }
    }

    private static boolean isListHeader(byte[] bytes, int at, int room) {
        if (room < 5) {
            return false;
        }
        int size = BigEndian.getInt(bytes, at + 1);
        return Ids.isValue(bytes[at]) ? size >= 0 : bytes[at] == Ids.END && size == 0;
    }

    private static Step visitNumber(NbtVisitor visitor, int id, byte[] bytes, int at) {
        return switch (id) {
            case Ids.BYTE -> visitor.visitByte(bytes[at]);
            case Ids.SHORT -> visitor.visitShort(BigEndian.getShort(bytes, at));
            case Ids.INT -> visitor.visitInt(BigEndian.getInt(bytes, at));
            case Ids.LONG -> visitor.visitLong(BigEndian.getLong(bytes, at));
            case Ids.FLOAT -> visitor.visitFloat(Float.intBitsToFloat(BigEndian.getInt(bytes, at)));
            default -> visitor.visitDouble(Double.longBitsToDouble(BigEndian.getLong(bytes, at)));
        };
    }

    private static Step leave(Parser parser, int position, int pending, Step step) {
        parser.in.position = position;
        parser.pending = pending;
        parser.nesting.moveTo(parser.nesting.depth);
        return step;
    }
}
