package dev.tagwalk.cli.file;

import dev.tagwalk.FileForm;
import dev.tagwalk.NbtInput;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The roots of a binary file, a chunk or SNBT text, to be read once, in turn. */
public abstract sealed class InputDocument {
    final FileForm form;

    private boolean begun;

    private InputDocument(FileForm form) {
        this.form = form;
    }

    /** Moves to the next root, which the caller must then read. Only false means that the input was sound. */
    boolean nextRoot() throws IOException {
        boolean first = !begun;
        begun = true;
        return first;
    }

    /** Reads past all roots, which verifies them, and returns how many there are. */
    public int skipRoots() throws IOException {
        int count = 0;
        for (; nextRoot(); count++) {
            cursor().skip();
        }
        return count;
    }

    /** Returns how the input is stored, or null if it is SNBT. */
    public @Nullable FileForm binaryForm() {
        return this instanceof Text ? null : form;
    }

    /** Returns a cursor at the root. */
    abstract NbtCursor cursor();

    void accept(NbtVisitor visitor) {
        cursor().accept(visitor);
    }

    /** Returns whether the root is a lone End byte. */
    boolean isAbsent() {
        return cursor().peek() == TagType.END;
    }

    static final class Binary extends InputDocument {
        private final NbtInput input;

        Binary(NbtInput input) {
            super(input.form());
            this.input = input;
        }

        @Override
        boolean nextRoot() throws IOException {
            return input.hasNext();
        }

        @Override
        NbtCursor cursor() {
            return input.cursor();
        }
    }

    /** As in the game, bytes after the root are ignored. */
    static final class Chunk extends InputDocument {
        private final NbtCursor cursor;

        Chunk(NbtCursor cursor, FileForm form) {
            super(form);
            this.cursor = cursor;
        }

        @Override
        NbtCursor cursor() {
            return cursor;
        }
    }

    static final class Text extends InputDocument {
        final Tag tag;
        private final Limits limits;

        Text(Tag tag, Limits limits) {
            super(FileForm.DEFAULT);
            this.tag = tag;
            this.limits = limits;
        }

        @Override
        NbtCursor cursor() {
            NbtWriter writer = new NbtWriter(Dialect.JAVA, limits);
            tag.write(writer);
            return new NbtCursor(Dialect.JAVA, limits).wrap(writer.array(), 0, (int) writer.size());
        }

        @Override
        void accept(NbtVisitor visitor) {
            tag.accept(visitor);
        }

        @Override
        boolean isAbsent() {
            return false;
        }
    }
}
