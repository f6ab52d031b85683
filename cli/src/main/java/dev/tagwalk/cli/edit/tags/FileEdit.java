package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.FileForm;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.tags.BinaryEdit.Result;
import dev.tagwalk.cli.edit.tags.BinaryEdit.TreeEdit;
import dev.tagwalk.cli.file.InputOptions;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtEditor;
import dev.tagwalk.snbt.SnbtException;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the new bytes of a binary or SNBT file, which keeps its form. It writes nothing. */
final class FileEdit {
    private static final int BEDROCK_HEADER = 8;

    private final Path file;
    private final InputOptions input;
    private final TreeEdit edit;

    /** Null for SNBT. */
    private @Nullable FileForm form;

    private int roots;

    private FileEdit(Path file, InputOptions input, TreeEdit edit) {
        this.file = file;
        this.input = input;
        this.edit = edit;
    }

    /** Returns a plan whose report is the changes. If the bytes stay the same, it has nothing to write. */
    static FilePlan<List<PathChange>> plan(Path file, InputOptions input, Console console, TreeEdit edit)
            throws IOException {
        return new FileEdit(file, input, edit).plan(console);
    }

    private FilePlan<List<PathChange>> plan(Console console) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw Failure.of(file, "expected a regular file, found a pipe or a device");
        }
        // Reading it as the other commands do gives the same errors and advice.
        input.read(file, console, false, document -> {
            roots = document.skipRoots();
            form = document.binaryForm();
        });
        byte[] stored = Files.readAllBytes(file);
        Compression compression = form != null
                ? form.compression()
                : Objects.requireNonNullElse(input.compression, Compression.detect(stored, 0, stored.length));
        byte[] original;
        try (InputStream in = compression.decompress(new ByteArrayInputStream(stored))) {
            original = in.readAllBytes();
        }
        Result result = form != null ? editBinary(original, form) : editText(original);
        if (Arrays.equals(original, result.bytes())) {
            return FilePlan.ofRegions(List.of(), result.changes());
        }
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(compressed)) {
            out.write(result.bytes());
        }
        return FilePlan.ofFile(compressed::writeTo, result.changes());
    }

    private Result editBinary(byte[] original, FileForm form) {
        int header = form.headerVersion().isPresent() ? BEDROCK_HEADER : 0;
        Result result = BinaryEdit.run(original, header, roots, form.dialect(), input.limits(), edit);
        if (header > 0) {
            ByteBuffer fields = ByteBuffer.wrap(result.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            fields.putInt(Integer.BYTES, fields.getInt(Integer.BYTES) + result.bytes().length - original.length);
        }
        return result;
    }

    /** Makes the change in binary first, so that the same rules hold. The edited text must read as the same tree. */
    private Result editText(byte[] original) {
        SnbtGrammar grammar = Objects.requireNonNullElse(input.grammar, SnbtGrammar.ANY);
        SnbtEditor editor = new SnbtEditor(original, grammar, input.limits());
        NbtWriter writer = new NbtWriter(Dialect.JAVA, input.limits());
        editor.root().write(writer);
        Result binary = BinaryEdit.run(writer.toByteArray(), 0, 1, Dialect.JAVA, input.limits(), edit);
        for (PathChange change : binary.changes()) {
            if (change.after() == null) {
                editor.remove(change.location());
            } else if (!change.after().equals(change.before())) {
                editor.replace(change.location(), change.after());
            }
        }
        byte[] edited = editor.toBytes();
        Tag wanted = Tag.read(new NbtCursor(Dialect.JAVA, input.limits()).wrap(binary.bytes()));
        try {
            if (Snbt.fromSlice(edited, grammar, input.limits()).equals(wanted)) {
                return new Result(edited, binary.changes());
            }
        } catch (SnbtException _) {
            // Its position would be in a text that the user has never seen.
        }
        throw Failure.of(file, "the result cannot be written in this file's grammar; edit the text by hand");
    }
}
