package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtException.Kind;

/** Keeps a writer to the grammar: ids and names where they belong, and lists that hold what they declared. */
final class Emitter {
    final Output out;
    final Payloads payloads;
    final Nesting nesting;

    private final boolean namedRoot;
    private final long maxDocumentBytes;
    /**
     * The id precedes the name but is known only with the value, so a name leaves a byte free at this position; else
     * -1. Nothing drains in between.
     */
    private int idAt = -1;

    private long documentStart;

    Emitter(Dialect dialect, Limits limits) {
        nesting = new Nesting(limits.maxDepth());
        out = new Output(dialect, nesting);
        payloads = new Payloads(out);
        namedRoot = dialect != Dialect.JAVA_NETWORK;
        maxDocumentBytes = limits.maxDocumentBytes();
    }

    void reset() {
        nesting.moveTo(0);
        idAt = -1;
        documentStart = 0;
    }

    /** Returns whether the next call starts a document. */
    boolean isOutside() {
        return nesting.depth == 0 && idAt < 0;
    }

    void name(CharSequence name) {
        Frame frame = beforeName();
        if (namedRoot || frame.depth > 0) {
            long start = out.offset();
            afterName(frame, start, payloads.putText(1, name));
        } else {
            out.putByte(Ids.END);
            idAt = out.position - 1;
        }
    }

    void name(Names names, int index) {
        if (out.java && nesting.depth > 0) {
            Frame frame = beforeName();
            byte[] bytes = names.javaBytes(index);
            long start = out.offset();
            afterName(frame, start, payloads.putEncoded(1, bytes, 0, bytes.length));
        } else {
            name(names.get(index));
        }
    }

    private Frame beforeName() {
        Frame frame = nesting.top();
        if (idAt >= 0 || frame.remaining >= 0) {
            throw mismatch(idAt >= 0 ? "a value" : "a list element", "a name");
        }
        frame.nameAt = Frame.NO_NAME;
        return frame;
    }

    private void afterName(Frame frame, long start, int size) {
        idAt = out.position - (int) (out.offset() - start);
        frame.nameAt = out.position - size;
        frame.nameSize = size;
    }

    void beginValue(int id) {
        if (idAt < 0) {
            Frame frame = nesting.top();
            if (frame.remaining > 0 && frame.elementId == id) {
                frame.remaining--;
                return;
            }
            nameRootOrFail(frame, id);
        }
        out.buffer[idAt] = (byte) id;
        idAt = -1;
    }

    private void nameRootOrFail(Frame frame, int id) {
        if (frame.remaining == Frame.COMPOUND) {
            frame.nameAt = Frame.NO_NAME;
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
        out.drain();
    }

    void absent() {
        if (!isOutside()) {
            throw mismatch("a value", TagType.END.describe());
        }
        out.putByte(Ids.END);
        endDocument();
    }

    void beginCompound() {
        beginValue(Ids.COMPOUND);
        checkDepth();
        nesting.push().openCompound();
    }

    void endCompound() {
        if (idAt >= 0 || nesting.top().remaining != Frame.COMPOUND) {
            throw mismatch(idAt >= 0 ? "a value" : "an open compound", "the end of a compound");
        }
        nesting.pop();
        out.putByte(Ids.END);
        endValue();
    }

    void beginList(int elementId, int size) {
        beginValue(Ids.LIST);
        checkDepth();
        if (size < 0) {
            throw mismatch("a list size of 0 or more", Integer.toString(size));
        }
        if (size > 0 && elementId == Ids.END) {
            throw mismatch("no elements in a list of End", "a size of " + size);
        }
        out.putByte(elementId);
        out.putInt(size);
        nesting.push().openList(elementId, size);
    }

    void endList() {
        Frame frame = nesting.top();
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
            throw out.error(Kind.LIMIT, nesting.describeLimit(), "more");
        }
    }

    private static String elements(int count) {
        return "the " + (count == 1 ? "1 element" : count + " elements") + " that the list declared";
    }

    NbtException mismatch(String expected, String found) {
        return out.error(Kind.MISMATCH, expected, found);
    }
}
