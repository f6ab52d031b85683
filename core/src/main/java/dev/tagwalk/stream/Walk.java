package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtVisitor.Step;

/** Sends the value at a parser to a visitor. */
final class Walk {
    private Walk() {}

    /** Returns false if the visitor stopped. */
    static boolean run(Parser parser, NbtVisitor visitor) {
        if (parser.peek() == Ids.END) {
            parser.takeAbsent();
            return visitor.visitAbsent() != Step.STOP;
        }
        try {
            return walk(parser, visitor);
        } catch (RuntimeException | Error e) {
            parser.pending = Parser.FAILED;
            throw e;
        }
    }

    private static boolean walk(Parser parser, NbtVisitor visitor) {
        Nesting nesting = parser.nesting;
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
                step = parser.java ? FastVisit.run(parser, visitor, depth) : Step.CONTINUE;
                if (step == Step.CONTINUE && parser.pending < 0 && nesting.depth > depth) {
                    step = visitNameOrEnd(parser, visitor);
                }
            }
        }
        parser.stop(depth);
        return false;
    }

    private static Step visitNameOrEnd(Parser parser, NbtVisitor visitor) {
        boolean compound = parser.nesting.top().remaining == Frame.COMPOUND;
        if (parser.hasNext()) {
            return compound ? visitor.visitName(parser.name()) : Step.CONTINUE;
        }
        parser.pop();
        return afterValue(compound ? visitor.visitCompoundEnd() : visitor.visitListEnd());
    }

    private static Step visitValue(Parser parser, NbtVisitor visitor) {
        return switch (parser.pending) {
            case Ids.COMPOUND -> {
                parser.openCompound();
                yield visitor.visitCompound();
            }
            case Ids.LIST -> {
                Frame list = parser.openList();
                yield visitor.visitList(TagType.of(list.elementId), list.size);
            }
            case Ids.STRING -> afterValue(visitor.visitString(parser.readString()));
            case Ids.BYTE_ARRAY, Ids.INT_ARRAY, Ids.LONG_ARRAY -> {
                Step step = afterValue(visitor.visitArray(parser.readArray()));
                if (step != Step.STOP) {
                    parser.settle();
                }
                yield step;
            }
            default -> afterValue(visitNumber(parser, visitor));
        };
    }

    private static Step visitNumber(Parser parser, NbtVisitor visitor) {
        Input in = parser.in;
        int id = parser.pending;
        parser.pending = Parser.NONE;
        return switch (id) {
            case Ids.BYTE -> visitor.visitByte(in.readByte("a byte"));
            case Ids.SHORT -> visitor.visitShort(in.readShort("a short"));
            case Ids.INT -> visitor.visitInt(in.readInt("an int"));
            case Ids.LONG -> visitor.visitLong(in.readLong("a long"));
            case Ids.FLOAT -> visitor.visitFloat(Float.intBitsToFloat(in.readFixedInt("a float")));
            default -> visitor.visitDouble(Double.longBitsToDouble(in.readFixedLong("a double")));
        };
    }

    /** A finished value leaves nothing to skip. */
    static Step afterValue(Step step) {
        return step == Step.STOP ? step : Step.CONTINUE;
    }
}
