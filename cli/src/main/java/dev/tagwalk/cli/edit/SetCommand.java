package dev.tagwalk.cli.edit;

import dev.tagwalk.FileForm;
import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.InterruptOnExit;
import dev.tagwalk.cli.file.InputOptions;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.ChunkLookup;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.ZipArchives;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSyntaxException;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes a value in a file or a chunk, and nothing else. */
public final class SetCommand implements Subcommand {
    private static final int BEDROCK_HEADER = 8;
    private static final int MAX_PRINTED = 2000;

    private Path file = Path.of(".");
    private String path = "";
    private String value = "";
    private final InputOptions input = new InputOptions();

    private @Nullable FileForm form;
    private int roots;
    private List<BinaryEdit.Change> changes = List.of();

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Change a value in a file or a chunk, and nothing else. It is written at once, and the old value is printed.",
                "The file keeps its form. A number keeps its stored type unless VALUE has a suffix, and a string stays a string.");
        syntax.examples(
                "tagwalk set world/level.dat Data.LevelName 'My world'",
                "tagwalk set player.dat 'Pos[1]' -59.5",
                "tagwalk set world InhabitedTime 72000 --chunk 3,-7");
        syntax.parameter(
                "FILE",
                text -> file = Values.path(text),
                "A binary NBT or SNBT file. For --chunk, a region file or a world.");
        syntax.parameter("PATH", text -> path = text, "A path as in the game's /data command. Every match is set.");
        syntax.signedParameter("VALUE", text -> value = text, "The new value, in SNBT.");
        input.declare(syntax);
    }

    @Override
    public void run(Console console) {
        NbtPath compiled;
        try {
            compiled = NbtPath.compile(path);
        } catch (PathSyntaxException e) {
            throw Failure.usage(Failure.reason(e));
        }
        if (InputOptions.isStandard(file)) {
            throw Failure.usage("set changes a file in place, so it cannot read standard input");
        }
        if (ZipArchives.isInArchive(ZipArchives.resolve(file, console))) {
            throw Failure.of(file, "a file in a zip archive cannot be changed; unpack it first");
        }
        try (Closeable _ = lockWorld()) {
            // Reading it as the other commands do gives the same errors and advice.
            input.read(file, console, false, document -> {
                roots = document.skipRoots();
                form = document.binaryForm();
            });
            if (input.chunk != null) {
                setInChunk(input.chunk, compiled);
            } else if (form != null) {
                setInBinary(compiled, form);
            } else {
                setInText(compiled);
            }
        } catch (IOException | UncheckedIOException | NbtException e) {
            throw Failure.of(file, e);
        }
        for (BinaryEdit.Change change : changes) {
            console.out.line(Escapes.printable(brief(change.before()) + " -> " + brief(change.after())));
        }
    }

    /** A running game would soon write over the change, so a file in a world is changed under that world's lock. */
    private Closeable lockWorld() throws IOException {
        for (Path above = file.toRealPath(); above != null; above = above.getParent()) {
            if (Files.exists(above.resolve("session.lock")) && Files.exists(above.resolve("level.dat"))) {
                return World.at(above).lock();
            }
        }
        return () -> {};
    }

    private byte[] edit(byte[] nbt, int offset, Dialect dialect, NbtPath compiled) {
        BinaryEdit edit = new BinaryEdit(nbt, dialect, input.limits(), compiled, value);
        byte[] edited = edit.run(offset, roots);
        changes = edit.changes;
        if (changes.isEmpty()) {
            throw Failure.of(file, "nothing matches " + path + ", and set adds no new keys; nothing was changed");
        }
        // The new value may, for one, be nested too deeply for its place.
        NbtCursor cursor = new NbtCursor(dialect, input.limits());
        for (int root = 0, at = offset; root < roots; root++, at += (int) cursor.offset()) {
            cursor.wrap(edited, at, edited.length - at).skip();
        }
        return edited;
    }

    private void setInChunk(ChunkLookup position, NbtPath compiled) throws IOException {
        String name = RegionAddress.fileName(position.x() >> 5, position.z() >> 5);
        if (!Files.isDirectory(file) && !file.endsWith(name)) {
            throw Failure.of(
                    file, "expected the name " + name + ", by which the game finds this chunk; rename it first");
        }
        Path folder =
                Files.isDirectory(file) ? ChunkLookup.regionFolder(file, input.dimension()) : WorldPaths.parent(file);
        try (RegionWriter writer = RegionWriter.open(folder, Durability.EACH_WRITE)) {
            ChunkBuffer chunk = new ChunkBuffer();
            if (!writer.read(position.x(), position.z(), chunk)) {
                throw Failure.of(file, "there is no chunk at " + position.x() + ", " + position.z());
            }
            byte[] edited = edit(Arrays.copyOf(chunk.array(), chunk.size()), 0, Dialect.JAVA, compiled);
            writer.put(position.x(), position.z(), edited, 0, edited.length, chunk.compression());
        }
    }

    private void setInBinary(NbtPath compiled, FileForm form) throws IOException {
        int header = form.headerVersion().isPresent() ? BEDROCK_HEADER : 0;
        byte[] original = readFile(form.compression());
        byte[] edited = edit(original, header, form.dialect(), compiled);
        if (header > 0) {
            ByteBuffer fields = ByteBuffer.wrap(edited).order(ByteOrder.LITTLE_ENDIAN);
            fields.putInt(Integer.BYTES, fields.getInt(Integer.BYTES) + edited.length - original.length);
        }
        writeFile(edited, form.compression());
    }

    /** Makes the change in binary first. The edited text must then read as the same tree. */
    private void setInText(NbtPath compiled) throws IOException {
        Compression compression = input.compression;
        if (compression == null) {
            byte[] start = readFile(Compression.NONE);
            compression = Compression.detect(start, 0, start.length);
        }
        byte[] bytes = readFile(compression);
        String text = new String(bytes, StandardCharsets.UTF_8);
        SnbtGrammar grammar = Objects.requireNonNullElse(input.grammar, SnbtGrammar.ANY);
        Limits limits = input.limits();
        NbtWriter binary = new NbtWriter(Dialect.JAVA, limits);
        Snbt.fromSlice(bytes, grammar, limits).write(binary);
        Tag wanted = Tag.read(
                new NbtCursor(Dialect.JAVA, limits).wrap(edit(binary.toByteArray(), 0, Dialect.JAVA, compiled)));
        boolean isUtf8 = Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8));
        byte[] edited =
                isUtf8 ? new TextEdit(text, grammar, limits).apply(changes).getBytes(StandardCharsets.UTF_8) : null;
        if (edited == null || !Snbt.fromSlice(edited, grammar, limits).equals(wanted)) {
            throw Failure.of(file, "this text cannot be edited in place; rewrite it with 'tagwalk convert' first");
        }
        writeFile(edited, compression);
    }

    private byte[] readFile(Compression compression) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw Failure.of(file, "expected a regular file, found a pipe or a device");
        }
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = compression.decompress(stored)) {
            return in.readAllBytes();
        }
    }

    private void writeFile(byte[] content, Compression compression) throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(stored)) {
            out.write(content);
        }
        try (InterruptOnExit _ = new InterruptOnExit()) {
            NbtOutput.replace(file, stored::writeTo);
        }
    }

    private static String brief(Tag tag) {
        String text = Snbt.toCompactString(tag);
        return text.length() <= MAX_PRINTED ? text : text.substring(0, MAX_PRINTED) + "...";
    }
}
