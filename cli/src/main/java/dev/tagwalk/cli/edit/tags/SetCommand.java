package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.file.InputOptions;
import dev.tagwalk.cli.file.TypeCheck;
import dev.tagwalk.cli.world.ChunkLookup;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtException;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "set",
        description = {
            "Change a value in a file or a chunk, and nothing else. It is written at once, and the old value is printed.",
            "The file keeps its form. A number keeps its stored type unless VALUE has a suffix, and a string stays a string."
                    + " In a world, the old file or chunk goes to an undo folder."
        },
        footer = {
            "  tagwalk set world/level.dat Data.LevelName 'My world'",
            "  tagwalk set player.dat 'Pos[1]' -59.5",
            "  tagwalk set world InhabitedTime 72000 --chunk 3,-7"
        },
        preprocessor = SetCommand.NegativeValue.class)
public final class SetCommand implements Subcommand {
    private static final int MAX_PRINTED = 2000;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A binary NBT or SNBT file. For --chunk, a region file or a world.")
    private Path file = Path.of(".");

    @Parameters(
            index = "1",
            paramLabel = "PATH",
            description = "A path as in the game's /data command. Every match is set.")
    private String path = "";

    @Parameters(
            index = "2",
            paramLabel = "VALUE",
            description = "The new value, in SNBT. If it looks like an option, put -- before it.")
    private String value = "";

    @Option(
            names = "--change-type",
            description = "Store VALUE with the types that it is written with, whatever it replaces.")
    private boolean changeType;

    @Mixin
    private final FileChangeRunner change = new FileChangeRunner("set", false);

    @Mixin
    private final InputOptions input = new InputOptions();

    @Override
    public void run(Console console) {
        NbtPath compiled = InputOptions.compile(path);
        if (value.indexOf('\uFFFD') >= 0) {
            throw Failure.badData("expected a value that the locale can decode, found '" + value
                    + "'; use a UTF-8 locale, or \\u escapes in quotes");
        }
        change.options.apply = true;
        change.run(
                file,
                console,
                (world, _) -> plan(root -> replace(compiled, root), world, console),
                (changes, result) -> {
                    for (PathChange one : changes) {
                        console.out.line(Formats.printable(brief(one.before()) + " -> " + brief(one.after())));
                    }
                    result.printTo(console.out);
                });
    }

    private FilePlan<List<PathChange>> plan(BinaryEdit.TreeEdit edit, @Nullable TargetWorld world, Console console)
            throws IOException {
        FilePlan<List<PathChange>> plan = input.chunk == null
                ? FileEdit.plan(file, input, console, edit)
                : planChunk(input.chunk, new ChunkEdit(edit, input.limits()), world, console);
        if (plan.report().isEmpty()) {
            throw Failure.of(file, "nothing matches " + path + ", and set adds no new keys; nothing was changed");
        }
        return plan;
    }

    private FilePlan<List<PathChange>> planChunk(
            ChunkLookup at, ChunkEdit edit, @Nullable TargetWorld world, Console console) throws IOException {
        input.read(file, console, false, _ -> {}); // For the same errors and advice as the other commands give.
        Path region = ChunkEdit.regionOf(at, file, input.dimension());
        FilePlan.Chunks chunks = edit.planFor(region, List.of(new ChunkPosition(at.x(), at.z())));
        if (world != null) {
            world.findOtherFormats();
            world.requireAnvil(FileChangeRunner.addressOf(region, world));
        }
        ChunkBuffer chunk = ChunkBuffer.withLimits(input.limits());
        try (RegionFile stored = RegionFile.open(region)) {
            var _ = stored.read(at.x(), at.z(), chunk);
        }
        BinaryEdit.Result result = edit.apply(chunk);
        boolean same = Arrays.equals(chunk.array(), 0, chunk.size(), result.bytes(), 0, result.bytes().length);
        return FilePlan.ofRegions(same ? List.of() : List.of(chunks), result.changes());
    }

    private List<PathChange> replace(NbtPath compiled, Tag root) {
        List<PathChange> changes = compiled.replace(root, this::parseValue);
        if (!changeType) {
            changes.forEach(TypeCheck::requireSameShape);
        }
        return changes;
    }

    /** Reads VALUE in the light of what it replaces, so that a type changes only on request. */
    private Tag parseValue(Tag old) {
        boolean quoted = value.strip().startsWith("\"") || value.strip().startsWith("'");
        if (old instanceof StringTag && !quoted && !changeType) {
            return new StringTag(value); // Even if it looks like SNBT, as a name in brackets or JSON text does.
        }
        Tag tag;
        try {
            tag = changeType ? Snbt.fromString(value) : Snbt.fromStringLike(value, old);
        } catch (SnbtException e) {
            throw Failure.of(file, "VALUE cannot replace " + old.type().describe() + ": " + reason(e));
        }
        if (tag instanceof StringTag && !quoted && !changeType) {
            throw Failure.of(file, "expected " + old.type().describe() + ", found the word '" + value + "'");
        }
        return tag;
    }

    /** VALUE has no choice of grammar, so the library's advice to change it would mislead. */
    private static String reason(SnbtException error) {
        return "SnbtGrammar.CLASSIC".equals(error.setting())
                ? "expected a number, found " + error.found()
                : Failure.reason(error);
    }

    /** Prints a value on one line, and cuts a long one. */
    static String brief(@Nullable Tag tag) {
        String text = Snbt.toCompactString(Objects.requireNonNull(tag));
        return text.length() <= MAX_PRINTED ? text : text.substring(0, MAX_PRINTED) + "...";
    }

    /** Moves a value such as {@code -5b} or {@code -= Hub =-} behind {@code --}, so that it is not taken for an option. */
    static final class NegativeValue implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli gives a Stack, with the last argument at index 0.
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec argument, Map<String, Object> info) {
            for (int at = 0; at + 1 < args.size() && !args.contains("--"); at++) {
                OptionSpec before = command.optionsMap().get(args.get(at + 1));
                boolean ofOption = before != null && before.arity().max() > 0;
                if (args.get(at).matches("(?s)-[^-a-zA-Z].*") && !ofOption) {
                    args.addAll(0, List.of(args.remove(at), "--"));
                }
            }
            return false; // picocli goes on parsing.
        }
    }
}
