package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtVisitor.Step;

/** Sends a parser's next value to a visitor. {@link FastVisit} does what it can, and this takes the other steps. */
final class VisitorDriver {
    private VisitorDriver() {}

    /** Returns false if the visitor stopped. */
    static boolean run(BinaryParser parser, NbtVisitor visitor) {
        if (parser.peek() == TagIds.END) {
            parser.takeAbsent();
            return visitor.visitAbsent() != Step.STOP;
        }
        try {
            return walk(parser, visitor);
        } catch (RuntimeException | Error e) {
            parser.pending = BinaryParser.FAILED;
            throw e;
        }
    }

    private static boolean walk(BinaryParser parser, NbtVisitor visitor) {
        NestingStack nesting = parser.nesting;
        int depth = nesting.depth;
        Step step = depth == 0 ? visitor.visitRoot(parser.name()) : Step.CONTINUE;
        while (step != Step.STOP) {
            if (step == Step.SKIP) {
                if (parser.pending >= 0) {
                    parser.skipValue();
                } else {
                    parser.skipTo(nesting.depth - 1);
                }
                step = Step.CONTINUE;
            } else if (parser.pending >= 0) {
                step = visitValue(parser, visitor);
            } else if (nesting.depth == depth) {
                return true;
            } else {
                step = FastVisit.run(parser, visitor, depth);
                if (step == Step.CONTINUE && parser.pending < 0 && nesting.depth > depth) {
                    step = visitNameOrEnd(parser, visitor);
                }
            }
        }
        parser.stop(depth);
        return false;
    }

    private static Step visitNameOrEnd(BinaryParser parser, NbtVisitor visitor) {
        boolean compound = parser.nesting.top().remaining == NestingFrame.COMPOUND;
        if (parser.hasNext()) {
            return compound ? visitor.visitName(parser.name()) : Step.CONTINUE;
        }
        parser.pop();
        return afterValue(compound ? visitor.visitCompoundEnd() : visitor.visitListEnd());
    }

    private static Step visitValue(BinaryParser parser, NbtVisitor visitor) {
        return switch (parser.pending) {
            case TagIds.COMPOUND -> {
                parser.openCompound();
                yield visitor.visitCompound();
            }
            case TagIds.LIST -> {
                NestingFrame list = parser.openList();
                yield visitor.visitList(TagType.of(list.elementId), list.size);
            }
            case TagIds.STRING -> afterValue(visitor.visitString(parser.readString()));
            case TagIds.BYTE_ARRAY, TagIds.INT_ARRAY, TagIds.LONG_ARRAY -> {
                Step step = afterValue(visitor.visitArray(parser.readArray()));
                if (step != Step.STOP) {
                    parser.catchUp();
                }
                yield step;
            }
            default -> afterValue(visitNumber(parser, visitor));
        };
    }

    private static Step visitNumber(BinaryParser parser, NbtVisitor visitor) {
        InputWindow in = parser.in;
        int id = parser.pending;
        parser.pending = BinaryParser.NONE;
        return switch (id) {
            case TagIds.BYTE -> visitor.visitByte(in.readByte("a byte"));
            case TagIds.SHORT -> visitor.visitShort(in.readShort("a short"));
            case TagIds.INT -> visitor.visitInt(in.readInt("an int"));
            case TagIds.LONG -> visitor.visitLong(in.readLong("a long"));
            case TagIds.FLOAT -> visitor.visitFloat(Float.intBitsToFloat(in.readFixedInt("a float")));
            default -> visitor.visitDouble(Double.longBitsToDouble(in.readFixedLong("a double")));
        };
    }

    /** Turns {@code SKIP} into {@code CONTINUE}, since there is nothing left to skip after a value. */
    static Step afterValue(Step step) {
        return step == Step.STOP ? step : Step.CONTINUE;
    }
}
