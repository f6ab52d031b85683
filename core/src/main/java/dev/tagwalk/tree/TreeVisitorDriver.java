package dev.tagwalk.tree;

import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtVisitor.Step;

/** Sends a tree to a visitor. */
final class TreeVisitorDriver {
    private TreeVisitorDriver() {}

    /** Returns false if the visitor stopped. */
    static boolean run(Tag root, NbtVisitor visitor) {
        TreeReader reader = new TreeReader(root);
        do {
            Step step;
            if (reader.hasNext()) {
                step = visitName(reader, visitor);
                if (step == Step.SKIP) {
                    reader.skip();
                } else if (step == Step.CONTINUE) {
                    step = visitValue(reader, visitor);
                }
            } else {
                step = reader.inList() ? visitor.visitListEnd() : visitor.visitCompoundEnd();
                reader.close();
            }
            if (step == Step.STOP) {
                return false;
            }
        } while (!reader.isOutside());
        return true;
    }

    private static Step visitName(TreeReader reader, NbtVisitor visitor) {
        if (reader.isOutside()) {
            return visitor.visitRoot(reader.name());
        }
        return reader.inList() ? Step.CONTINUE : visitor.visitName(reader.name());
    }

    private static Step visitValue(TreeReader reader, NbtVisitor visitor) {
        return switch (reader.peek()) {
            case BYTE -> visitor.visitByte(reader.nextByte());
            case SHORT -> visitor.visitShort(reader.nextShort());
            case INT -> visitor.visitInt(reader.nextInt());
            case LONG -> visitor.visitLong(reader.nextLong());
            case FLOAT -> visitor.visitFloat(reader.nextFloat());
            case DOUBLE -> visitor.visitDouble(reader.nextDouble());
            case STRING -> visitor.visitString(reader.nextString());
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> visitor.visitArray(reader.nextArray());
            case LIST -> {
                int size = reader.beginList();
                yield opened(reader, visitor.visitList(reader.elementType(), size));
            }
            case COMPOUND -> {
                reader.beginCompound();
                yield opened(reader, visitor.visitCompound());
            }
            case END -> throw new AssertionError("a tree holds no End tag");
        };
    }

    private static Step opened(TreeReader reader, Step step) {
        if (step == Step.SKIP) {
            reader.close();
        }
        return step;
    }
}
