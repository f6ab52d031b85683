package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtException.Kind;

/** Writes ids, names and the bounds of lists and compounds, and refuses any call that would make the NBT invalid. */
final class OutputGrammar {
    final OutputBuffer out;
    final OutputEncoder encoder;
    final NestingStack nesting;

    private final boolean namedRoot;
    private final long maxDocumentBytes;
    /**
     * The position of the byte that is reserved for the next value's id, or -1. The id stands before the name, but is
     * known only when the value is written. The buffer is not flushed in between.
     */
    private int idAt = -1;

    private long documentStart;

    OutputGrammar(Dialect dialect, Limits limits) {
        nesting = new NestingStack(limits.maxDepth());
        out = new OutputBuffer(dialect, nesting);
        encoder = new OutputEncoder(out);
        namedRoot = dialect != Dialect.JAVA_NETWORK;
        maxDocumentBytes = limits.maxDocumentBytes();
    }

    void reset() {
        nesting.moveTo(0);
        idAt = -1;
        documentStart = 0;
    }

    /** Returns whether the next call starts a document. */
    boolean isBetweenDocuments() {
        return nesting.depth == 0 && idAt < 0;
    }

    void name(CharSequence name) {
        NestingFrame frame = beforeName();
        if (namedRoot || frame.depth > 0) {
            long start = out.offset();
            afterName(frame, start, encoder.putText(1, name));
        } else {
            out.putByte(TagIds.END);
            idAt = out.position - 1;
        }
    }

    void name(Names names, int index) {
        if (out.java && nesting.depth > 0) {
            NestingFrame frame = beforeName();
            byte[] bytes = names.javaBytes(index);
            long start = out.offset();
            afterName(frame, start, encoder.putEncoded(1, bytes, 0, bytes.length));
        } else {
            name(names.get(index));
        }
    }

    private NestingFrame beforeName() {
        assert out.threads.use();
        NestingFrame frame = nesting.top();
        if (idAt >= 0 || frame.remaining >= 0) {
            throw mismatch(idAt >= 0 ? "a value" : "a list element", "a name");
        }
        frame.nameAt = NestingFrame.NO_NAME;
        return frame;
    }

    private void afterName(NestingFrame frame, long start, int size) {
        idAt = out.position - (int) (out.offset() - start);
        frame.nameAt = out.position - size;
        frame.nameSize = size;
    }

    void beginValue(int id) {
        assert out.threads.use();
        if (idAt < 0) {
            NestingFrame frame = nesting.top();
            if (frame.remaining > 0 && frame.elementId == id) {
                frame.remaining--;
                return;
            }
            nameRootOrFail(frame, id);
        }
        out.buffer[idAt] = (byte) id;
        idAt = -1;
    }

    private void nameRootOrFail(NestingFrame frame, int id) {
        if (frame.remaining == NestingFrame.COMPOUND) {
            frame.nameAt = NestingFrame.NO_NAME;
            throw mismatch("a name", TagType.of(id).describe());
        } else if (frame.remaining == 0) {
            frame.remaining = frame.size; // So that the path names the list.
            throw mismatch(elements(frame.size), "more");
        } else if (frame.remaining > 0) {
            frame.remaining--;
            throw mismatch(
                    TagType.of(frame.elementId).describe(), TagType.of(id).describe());
        }
        name("");
    }

    void endValue() {
        if (nesting.depth == 0) {
            endDocument();
        }
    }

    private void endDocument() {
        long size = out.offset() - documentStart;
        if (size > maxDocumentBytes) {
            String expected = "a document of at most " + maxDocumentBytes + " bytes (Limits.maxDocumentBytes)";
            throw out.error(Kind.LIMIT, expected, "one of " + size);
        }
        documentStart = out.offset();
        out.flush();
    }

    void absent() {
        assert out.threads.use();
        if (!isBetweenDocuments()) {
            throw mismatch("a value", TagType.END.describe());
        }
        out.putByte(TagIds.END);
        endDocument();
    }

    void beginCompound() {
        beginValue(TagIds.COMPOUND);
        checkDepth();
        nesting.push().openCompound();
    }

    void endCompound() {
        assert out.threads.use();
        if (idAt >= 0 || nesting.top().remaining != NestingFrame.COMPOUND) {
            throw mismatch(idAt >= 0 ? "a value" : "an open compound", "the end of a compound");
        }
        nesting.pop();
        out.putByte(TagIds.END);
        endValue();
    }

    void beginList(int elementId, int size) {
        beginValue(TagIds.LIST);
        checkDepth();
        if (size < 0) {
            throw mismatch("a list size of 0 or more", Integer.toString(size));
        }
        if (size > 0 && elementId == TagIds.END) {
            throw mismatch("no elements in a list of End", "a size of " + size);
        }
        out.putByte(elementId);
        out.putInt(size);
        nesting.push().openList(elementId, size);
    }

    void endList() {
        assert out.threads.use();
        NestingFrame frame = nesting.top();
        if (frame.remaining < 0) {
            throw mismatch("an open list", "the end of a list");
        }
        nesting.pop();
        if (frame.remaining > 0) {
            throw mismatch(elements(frame.size), Integer.toString(frame.size - frame.remaining));
        }
        endValue();
    }

    private void checkDepth() {
        if (nesting.isFull()) {
            throw out.error(Kind.LIMIT, nesting.describeLimit(), "more").initSetting("Limits.maxDepth");
        }
    }

    private static String elements(int count) {
        return "the " + (count == 1 ? "1 element" : count + " elements") + " that the list declared";
    }

    NbtException mismatch(String expected, String found) {
        return out.error(Kind.MISMATCH, expected, found);
    }
}
