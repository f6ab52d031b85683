package dev.tagwalk.cli.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.DetectionException;
import dev.tagwalk.FileForm;
import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtFile;
import dev.tagwalk.NbtInput;
import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.snbt.SnbtPrinter;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code convert}, and the bytes that they ask for. */
public final class Conversion {
    enum Format {
        NBT,
        SNBT
    }

    @Parameters(index = "0", paramLabel = "IN", description = InputOptions.FILE_HELP)
    private Path in = Path.of("-");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write, which may be IN, or - for standard output.")
    private Path out = Path.of("-");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "nbt or snbt. Default: snbt if OUT ends in .snbt, and otherwise nbt.")
    private @Nullable Format format;

    @Option(
            names = "--to-dialect",
            paramLabel = "DIALECT",
            description = "Write java, java-network, bedrock or bedrock-network. From SNBT to a new file: java.")
    private @Nullable Dialect dialect;

    @Option(
            names = "--compression",
            paramLabel = "KIND",
            description = "Write with none, gzip, zlib or lz4. From SNBT to a new java file: gzip.")
    private @Nullable Compression compression;

    @Option(names = "--root-name", paramLabel = "NAME", description = "Name the root.")
    private @Nullable String rootName;

    @Option(
            names = "--level-header",
            paramLabel = "VERSION",
            description = "Write the header of a Bedrock level.dat with this storage version, or 0 for no header.")
    private @Nullable Integer headerVersion;

    @Option(names = "--compact", description = "Write SNBT on one line, with no spaces.")
    private boolean compact;

    @Option(
            names = "--change-type",
            description = "Replace OUT even with JSON, or with text in which a value has another shape than in OUT.")
    private boolean changeType;

    @Mixin
    private final InputOptions input = new InputOptions();

    /** Returns the file that is to be written, or {@code -}. */
    public Path out() {
        return out;
    }

    public boolean writesText() {
        return format == null ? InputOptions.hasExtension(out, ".snbt") : format == Format.SNBT;
    }

    /** Reads IN, and writes OUT's new bytes to a stream. OUT itself must still be as it was. */
    public void writeTo(OutputStream stream, Console console) {
        if (InputOptions.hasExtension(in, ".json") && rootToKeep() != null) {
            throw Failure.of(
                    out,
                    "JSON has no types, so " + InputOptions.nameOf(in) + " would lose those of this file; edit SNBT"
                            + " instead, or " + TypeCheck.OVERRIDE);
        }
        input.read(in, console, writesText(), document -> {
            if (document instanceof InputDocument.Text text) {
                checkTypes(text.tag);
            }
            try {
                if (writesText()) {
                    writeText(document, stream, console);
                } else {
                    writeBinary(document, stream);
                }
            } catch (IOException | UncheckedIOException e) {
                throw Failure.of(out, "cannot be written from " + InputOptions.nameOf(in) + ": " + Failure.reason(e));
            }
        });
    }

    private void checkTypes(Tag given) {
        Tag stored = rootToKeep();
        try {
            if (stored != null) {
                TypeCheck.requireSameShape(stored, given);
            }
        } catch (NbtException e) {
            throw Failure.of(out, "cannot be replaced by " + InputOptions.nameOf(in) + ": " + Failure.reason(e));
        }
    }

    /** Returns the compound or list in OUT whose types are to be kept, or null if there is none. */
    private @Nullable Tag rootToKeep() {
        if (changeType || InputOptions.isStandard(out) || !Files.isRegularFile(out)) {
            return null;
        }
        try {
            FileOptions options = FileOptions.DEFAULT.withLimits(input.limits()).withTrailingBytesIgnored(true);
            Tag root = FileForm.detect(out).isPresent()
                    ? NbtFile.read(out, options).root()
                    : Snbt.fromFile(out, SnbtGrammar.ANY, input.limits());
            return root instanceof CompoundTag || root instanceof ListTag ? root : null;
        } catch (NbtException _) {
            return null; // Replacing a damaged file is one of the uses of this command.
        } catch (IOException e) {
            throw Failure.of(out, e);
        }
    }

    public void checkUsage(Console console) {
        boolean text = writesText();
        if (text && (dialect != null || compression != null || rootName != null || headerVersion != null)) {
            throw Failure.usage(out + ": SNBT has no dialect, compression, root name or header to set");
        } else if (!text && compact) {
            throw Failure.usage(out + ": --compact is for SNBT, and this would be binary");
        } else if (headerVersion != null && (headerVersion < 0 || headerVersion > 255)) {
            throw Failure.usage("--level-header must be from 0 to 255, but is " + headerVersion);
        } else if (format == null && InputOptions.hasExtension(out, ".json")) {
            throw Failure.usage(out + ": convert writes NBT or SNBT; for JSON, use 'tagwalk dump --format json'");
        } else if (InputOptions.hasExtension(out, RegionName.EXTENSION)) {
            throw Failure.usage(out + ": convert writes one document, not a region");
        } else if (!text && InputOptions.isStandard(out) && console.outIsTerminal) {
            throw Failure.usage("binary NBT is not for a terminal; redirect the output, or add --format snbt");
        } else if (!InputOptions.isStandard(out) && Files.isDirectory(out)) {
            throw Failure.of(out, "expected a file to write, found a folder");
        }
    }

    private void writeBinary(InputDocument document, OutputStream stream) throws IOException {
        NbtOutput.Content<NbtWriter> content = writer -> {
            while (document.nextRoot()) {
                document.accept(writer);
            }
        };
        // "Absent" is the same byte in every dialect, and takes no name.
        FileForm form = document.isAbsent() ? form(document).withDialect(Dialect.JAVA_NETWORK) : form(document);
        NbtOutput.write(stream, form, input.limits(), content);
    }

    private FileForm form(InputDocument document) throws IOException {
        boolean fromText = document instanceof InputDocument.Text;
        // Text has no dialect, so there --dialect can only mean the output's.
        Dialect wanted = dialect == null && fromText ? input.dialect : dialect;
        Optional<FileForm> existing = existingForm(document, wanted);
        FileForm form = existing.orElse(document.form);
        form = wanted == null ? form : form.withDialect(wanted);
        if (compression != null) {
            form = form.withCompression(compression);
        } else if (fromText && existing.isEmpty() && form.dialect() != Dialect.JAVA) {
            form = form.withCompression(Compression.NONE);
        }
        if (rootName != null) {
            if (form.dialect() == Dialect.JAVA_NETWORK && !rootName.isEmpty()) {
                throw Failure.usage(out + ": the java-network dialect has no root name");
            }
            form = form.withRootName(rootName);
        }
        if (headerVersion != null) {
            if (form.dialect() != Dialect.BEDROCK && headerVersion != 0) {
                throw Failure.usage(out + ": --level-header needs --to-dialect bedrock");
            }
            form = form.withHeaderVersion(headerVersion == 0 ? OptionalInt.empty() : OptionalInt.of(headerVersion));
        }
        return form;
    }

    /** Returns the form of the binary file that is about to be replaced, so that whatever reads it still can. */
    private Optional<FileForm> existingForm(InputDocument document, @Nullable Dialect wanted) throws IOException {
        if (InputOptions.isStandard(out) || !Files.isRegularFile(out)) {
            return Optional.empty();
        }
        if (document instanceof InputDocument.Binary
                && !InputOptions.isStandard(in)
                && Files.exists(in)
                && Files.isSameFile(in, out)) {
            return Optional.of(document.form); // The input's options may have settled what detection cannot.
        }
        try {
            return FileForm.detect(out);
        } catch (DetectionException e) {
            if (e.problem() == DetectionException.Problem.REGION) {
                throw Failure.of(out, "this is a region file, and convert writes one document");
            }
            if (wanted == null) {
                String dialects = e.dialects().stream().map(Formats::of).collect(Collectors.joining(" or "));
                throw Failure.of(out, "its dialect cannot be told, and so not kept; add --to-dialect " + dialects);
            }
            Dialect read = e.dialects().contains(wanted) ? wanted : e.dialects().getLast();
            try (NbtInput old = NbtInput.open(out, FileOptions.DEFAULT.withDialect(read))) {
                return Optional.of(old.form());
            } catch (NbtException cut) {
                return Optional.empty();
            }
        }
    }

    private void writeText(InputDocument document, OutputStream stream, Console console) throws IOException {
        print(document, stream);
        String options = optionsToRestore(document.form);
        if (!options.isEmpty() && input.chunk == null) {
            console.hint("SNBT does not record the form of " + InputOptions.nameOf(in)
                    + "; converting back onto it keeps that form, and a new file needs" + options);
        }
    }

    private static String optionsToRestore(FileForm form) {
        boolean java = form.dialect() == Dialect.JAVA;
        Compression usual = java ? Compression.GZIP : Compression.NONE;
        OptionalInt header = form.headerVersion();
        return (java ? "" : " --to-dialect " + Formats.of(form.dialect()))
                + (form.compression() == usual ? "" : " --compression " + Formats.of(form.compression()))
                + (header.isEmpty() ? "" : " --level-header " + header.getAsInt())
                + (form.rootName().isEmpty()
                        ? ""
                        : " --root-name '" + form.rootName().replace("'", "'\\''") + "'");
    }

    private void print(InputDocument document, OutputStream stream) throws IOException {
        Writer writer = new OutputStreamWriter(stream, UTF_8);
        if (!document.nextRoot() || document.isAbsent()) {
            throw Failure.of(InputOptions.nameOf(in), "it says \"absent\", which SNBT cannot");
        }
        document.accept(compact ? SnbtPrinter.compact(writer) : SnbtPrinter.pretty(writer));
        if (document.nextRoot()) {
            throw Failure.of(
                    InputOptions.nameOf(in),
                    "it has several roots and an SNBT file holds one; 'tagwalk dump' prints them all");
        }
        writer.append('\n').flush();
    }
}
