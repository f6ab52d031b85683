package dev.tagwalk.cli.file;

import dev.tagwalk.DetectionException;
import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.FileForm;
import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtInput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.world.ChunkLookup;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.ZipArchives;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSyntaxException;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the commands that read one document open it. */
public final class InputOptions {
    /** A command's work on the open document. */
    public interface Use {
        void accept(InputDocument document) throws IOException;
    }

    public static final String FILE_HELP =
            "A binary NBT or SNBT file, or - for standard input. For chunks, a region file or a world. It may be in a zip.";

    /** More than detection reads before it says that a stream is text. */
    private static final int LOOKAHEAD = 1 << 20;

    /** The flag for each {@link NbtException#setting()}. */
    private static final Map<String, String> FLAGS = Map.of(
            "Limits.maxDepth", "--max-depth",
            "SnbtGrammar.CLASSIC", "--grammar classic",
            "FileOptions.withTrailingBytesIgnored", "--ignore-trailing-bytes");

    @Option(
            names = "--chunk",
            paramLabel = "X,Z",
            description = "Read this chunk of a region or world. Chunk coordinates are block coordinates over 16.")
    public @Nullable ChunkLookup chunk;

    @Option(
            names = "--dimension",
            paramLabel = "ID",
            description = "The dimension for --chunk. Default: overworld, or the only one.")
    public List<String> dimensions = new ArrayList<>();

    @Option(
            names = "--dialect",
            paramLabel = "DIALECT",
            description = "The input is java, java-network, bedrock or bedrock-network. Default: detected.")
    public @Nullable Dialect dialect;

    @Option(
            names = "--input-compression",
            paramLabel = "KIND",
            description = "The input's compression is none, gzip, zlib or lz4. Default: detected.")
    public @Nullable Compression compression;

    @Option(
            names = "--grammar",
            paramLabel = "GRAMMAR",
            description = "The input is SNBT in this grammar: any (the default), modern, classic or ftb.")
    public @Nullable SnbtGrammar grammar;

    @Option(
            names = "--ignore-trailing-bytes",
            description = "Read only the first root of a binary file and ignore what follows it, as the game does.")
    public boolean trailingBytesIgnored;

    @Option(names = "--max-depth", paramLabel = "N", description = "How deep the input may nest. Default: 512.")
    public int maxDepth = Limits.DEFAULT.maxDepth();

    /** Reads the PATH of a command. */
    public static NbtPath compile(String path) {
        try {
            return NbtPath.compile(path);
        } catch (PathSyntaxException e) {
            throw Failure.usage("'" + path + "': " + Failure.reason(e));
        }
    }

    public static boolean isStandard(Path file) {
        return file.toString().equals("-");
    }

    public static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    public static String nameOf(Path file) {
        return isStandard(file) ? "standard input" : Formats.path(file);
    }

    public @Nullable String dimension() {
        return dimensions.isEmpty() ? null : dimensions.getFirst();
    }

    public Limits limits() {
        if (maxDepth < 1) {
            throw Failure.usage("--max-depth must be at least 1, but is " + maxDepth);
        }
        return Limits.DEFAULT.withMaxDepth(maxDepth);
    }

    /**
     * Opens the document for a command, and gives any error the file's name.
     *
     * @param verify whether to go through a binary file first: skipping is far quicker than printing, so damage near
     *     the end of a large file is found early, and before half of it is printed
     */
    public void read(Path given, Console console, boolean verify, Use use) {
        checkUsage(given);
        Path file = isStandard(given) ? given : ZipArchives.resolve(given, console);
        Object name = isStandard(file) ? nameOf(file) : file;
        try {
            if (chunk != null) {
                use.accept(openChunk(chunk, file, console));
            } else if (isStandard(file)) {
                useStream(console.in, false, use);
            } else if (Files.isRegularFile(file) && !mustBeText(file)) {
                useFile(file, verify, use);
            } else if (Files.isDirectory(file)) {
                throw Failure.of(
                        file,
                        "expected a file, found a folder; pick a chunk of a world with --chunk X,Z, or use 'get --each-chunk'");
            } else {
                try (InputStream in = Files.newInputStream(file)) {
                    useStream(in, mustBeText(file), use);
                }
            }
        } catch (CorruptChunkException e) {
            SelectedRegion region =
                    new SelectedRegion(Objects.requireNonNullElse(e.file(), Path.of(nameOf(file))), null, null);
            throw Failure.badData(withFlag(Finding.ofChunk(region, e).text(1), e));
        } catch (DetectionException e) {
            throw Failure.of(name, e, advice(e));
        } catch (NbtException e) {
            throw Failure.of(name, withFlag(Failure.reason(e), e));
        } catch (IOException | UncheckedIOException | OutOfMemoryError e) {
            throw Failure.of(name, e);
        }
    }

    /** Names the command's flag in place of the library's setting, if the error has one. */
    private static String withFlag(String message, NbtException error) {
        String setting = error.setting();
        return setting == null ? message : message.replace(setting, FLAGS.getOrDefault(setting, setting));
    }

    private void checkUsage(Path file) {
        var _ = limits();
        if (dimensions.size() > 1) {
            throw Failure.usage(
                    "a chunk is in one dimension, but --dimension is given " + dimensions.size() + " times");
        }
        if (dimension() != null && (chunk == null || isStandard(file))) {
            throw Failure.usage("--dimension needs --chunk and a world");
        }
        if (chunk != null) {
            requireChunkForm("--chunk");
        }
    }

    /** Refuses the options that make no sense with {@code --each-chunk}. */
    public void requireEachChunk(Path file) {
        if (chunk != null || isStandard(file)) {
            throw Failure.usage(
                    "--each-chunk reads all of a world or region file, so it takes neither --chunk nor standard input");
        }
        requireChunkForm("--each-chunk");
    }

    /** Refuses the options that describe a file's form, given the option that reads chunks. */
    private void requireChunkForm(String option) {
        if (grammar != null || compression != null || (dialect != null && dialect != Dialect.JAVA)) {
            throw Failure.usage(
                    "a chunk is Java NBT and names its own compression, so " + option + " takes no other form");
        }
    }

    private boolean mustBeText(Path file) {
        return grammar != null || (dialect == null && hasExtension(file, ".snbt"));
    }

    private InputDocument openChunk(ChunkLookup position, Path file, Console console) throws IOException {
        ChunkBuffer buffer = isStandard(file)
                ? position.read(console.in.readAllBytes(), nameOf(file), limits())
                : position.read(file, dimension(), limits(), console);
        NbtCursor cursor = new NbtCursor(Dialect.JAVA, limits()).wrap(buffer.array(), 0, buffer.size());
        FileForm form = FileForm.DEFAULT
                .withCompression(buffer.compression())
                .withRootName(cursor.name().toString());
        return new InputDocument.Chunk(cursor, form);
    }

    private void useFile(Path file, boolean verify, Use use) throws IOException {
        try (NbtInput first = NbtInput.open(file, fileOptions())) {
            if (!verify) {
                use.accept(new InputDocument.Binary(first));
                return;
            }
            while (first.hasNext()) {
                first.cursor().skip();
            }
            FileOptions known = fileOptions().withDialect(first.form().dialect());
            try (NbtInput second = NbtInput.open(file, known)) {
                use.accept(new InputDocument.Binary(second));
            }
        } catch (DetectionException e) {
            requireText(e);
            try (InputStream in = Files.newInputStream(file)) {
                useStream(in, true, use);
            }
        }
    }

    private void useStream(InputStream stream, boolean isText, Use use) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(LOOKAHEAD);
        if (!isText && grammar == null) {
            try (NbtInput input = NbtInput.open(in, fileOptions())) {
                use.accept(new InputDocument.Binary(input));
                return;
            } catch (DetectionException e) {
                requireText(e);
                in.reset();
            }
        }
        byte[] magic = in.readNBytes(8);
        in.reset();
        Compression around = compression != null ? compression : Compression.detect(magic, 0, magic.length);
        try (InputStream text = around.decompress(in)) {
            SnbtGrammar chosen = Objects.requireNonNullElse(grammar, SnbtGrammar.ANY);
            use.accept(new InputDocument.Text(Snbt.fromStream(text, chosen, limits()), limits()));
        }
    }

    private static void requireText(DetectionException error) {
        if (error.problem() != Problem.TEXT) {
            throw error;
        }
    }

    private FileOptions fileOptions() {
        return FileOptions.DEFAULT
                .withDialect(dialect)
                .withCompression(compression)
                .withTrailingBytesIgnored(trailingBytesIgnored)
                .withLimits(limits());
    }

    private static String advice(DetectionException error) {
        return switch (error.problem()) {
            case REGION -> "; pick one with --chunk X,Z";
            case AMBIGUOUS ->
                " with --dialect "
                        + String.join(
                                " or ",
                                error.dialects().stream().map(Formats::of).toList());
            default -> "";
        };
    }
}
