package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.InterruptOnExit;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.edit.change.ChangeOptions;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.file.InputOptions;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.ZipArchives;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Runs a command that is given a file: {@code set}, {@code remove} or {@code convert}. If the file is in a world, the
 * {@link ChangeRunner} changes it, under the world's lock and with an undo folder. Any other file is written directly.
 */
final class FileChangeRunner {
    /** Decides what to do. It only reads. The world is null if the file is in none. */
    interface Planner<R> {
        FilePlan<R> plan(@Nullable TargetWorld world, Progress progress) throws IOException;
    }

    /**
     * What became of a plan.
     *
     * @param copies the old files that were kept, where there is no world and so no undo folder
     */
    record Result(Outcome outcome, boolean inWorld, List<Path> copies) {
        void writeTo(JsonWriter json) {
            outcome.writeTo(json);
            json.name("copies").beginArray();
            copies.forEach(copy -> json.value(Formats.path(copy)));
            json.end();
        }

        /** Prints how to apply the plan, or how to undo it. */
        void printTo(StandardOutput out) {
            if (inWorld) {
                outcome.printTo(out);
            } else if (outcome.anyChanges() && !outcome.applied()) {
                out.line("Nothing was changed. Add --apply to do it.");
            }
            copies.forEach(copy -> out.line(Formats.printable("The old file is kept as " + Formats.path(copy))));
        }
    }

    /** A world's folder, and a path to a file that leads through it. */
    private record Place(Path world, Path file) {}

    @Option(
            names = "--undo-dir",
            paramLabel = "DIR",
            description =
                    "In a world: a new or empty folder for what is replaced. Default: a new one beside the world.")
    @Nullable
    Path undoDir;

    final ChangeOptions options = new ChangeOptions();

    private final String job;
    private final boolean alwaysKeepsCopy;
    private final List<Path> copies = new ArrayList<>();

    /** Takes the command's name, and whether it keeps a copy of every file that is in no world. */
    FileChangeRunner(String job, boolean alwaysKeepsCopy) {
        this.job = job;
        this.alwaysKeepsCopy = alwaysKeepsCopy;
    }

    /** Changes a file or a folder of regions, and then has the report printed. */
    <R> void run(Path file, Console console, Planner<R> planner, BiConsumer<R, Result> printer) {
        if (InputOptions.isStandard(file)) {
            throw Failure.usage(job + " changes a file in place, so it cannot read standard input");
        }
        if (ZipArchives.isInArchive(ZipArchives.resolve(file, console))) {
            throw Failure.of(file, "a file in a zip archive cannot be changed; unpack it first");
        }
        Place place;
        try {
            place = placeOf(file);
        } catch (IOException | UncheckedIOException e) {
            throw Failure.of(file, e);
        }
        if (place == null) {
            runOutsideWorld(file, console, planner, printer);
            return;
        }
        options.world = place.world;
        options.undoDir = undoDir;
        ChangeRunner.run(
                job,
                options,
                console,
                (target, progress) -> {
                    try {
                        return toPlan(planner.plan(target, progress), place.file, target);
                    } catch (NbtException e) {
                        throw Failure.of(file, e);
                    }
                },
                (report, outcome) -> printer.accept(report, new Result(outcome, true, List.of())));
    }

    /** Returns null if the file is in no world. A link may lead into one, or out of one to a shared folder. */
    private static @Nullable Place placeOf(Path file) throws IOException {
        Path absolute = file.toAbsolutePath();
        Path folder = WorldPaths.parent(absolute);
        boolean exists = Files.exists(file);
        if (exists ? !Files.isRegularFile(file) && !Files.isDirectory(file) : Files.notExists(folder)) {
            return null; // A pipe, a device, or a mistake.
        }
        Path real = exists ? file.toRealPath() : folder.toRealPath().resolve(absolute.getFileName());
        Path spelled = absolute.normalize(); // After a link, .. may make this another file.
        Path spelledFolder = WorldPaths.parent(spelled);
        boolean same = Files.exists(spelledFolder) && Files.isSameFile(spelledFolder, folder);
        for (Path path : same ? List.of(real, spelled) : List.of(real)) {
            Path world = WorldLayout.around(path);
            if (world != null) {
                return new Place(world, path);
            }
        }
        // As for prune, a folder with dimensions is a world even if it has no level.dat.
        return Files.isDirectory(real) && !WorldPaths.hasOnlyModFolders(World.at(real)) ? new Place(real, real) : null;
    }

    private static <R> Plan<R> toPlan(FilePlan<R> plan, Path file, TargetWorld world) throws IOException {
        List<Step> steps = new ArrayList<>();
        if (plan.content() != null) {
            steps.add(new Step.ReplaceFile(file, plan.content()));
        }
        for (FilePlan.Chunks chunks : plan.regions()) {
            BitSet slots = new BitSet();
            chunks.positions().forEach(chunk -> slots.set(Header.slot(chunk.x(), chunk.z())));
            steps.add(Step.ChangeChunks.replacing(addressOf(chunks.file(), world), slots, chunks.content()));
        }
        return new Plan<>(steps, plan.report());
    }

    /** Returns which of a world's regions a file is, however its path is spelled. */
    static RegionAddress addressOf(Path file, TargetWorld world) throws IOException {
        for (Dimension dimension : world.dimensions.values()) {
            for (RegionKind kind : RegionKind.values()) {
                RegionAddress address = RegionAddress.of(dimension, kind, file);
                if (address != null
                        && Files.exists(address.folder())
                        && Files.isSameFile(address.folder(), WorldPaths.parent(file))) {
                    return address;
                }
            }
        }
        throw Failure.of(
                file,
                "expected a region of one of the dimensions of " + world.folder
                        + ", found one that the game does not load; move it out of the world to change it");
    }

    /** Writes directly, whatever is around the file. */
    <R> void runOutsideWorld(Path file, Console console, Planner<R> planner, BiConsumer<R, Result> printer) {
        if (undoDir != null) {
            throw Failure.usage(Failure.about(file, "--undo-dir is for a world's files, and this is not one"));
        }
        console.out.continueAfterClosedPipe();
        FilePlan<R> plan;
        try {
            plan = planner.plan(null, (activity, bytes) -> new ProgressDisplay(console, activity, bytes));
            if (options.apply) {
                write(plan, file);
            }
        } catch (IOException | UncheckedIOException | NbtException | OutOfMemoryError e) {
            String kept = copies.isEmpty() ? "" : "; the old file is kept as " + copies.getLast();
            throw Failure.of(file, e, kept);
        }
        boolean anyChanges = plan.content() != null || !plan.regions().isEmpty();
        printer.accept(plan.report(), new Result(new Outcome(file, options.apply, anyChanges, null), false, copies));
    }

    private void write(FilePlan<?> plan, Path file) throws IOException {
        Step.Content<OutputStream> content = plan.content();
        if (content != null) {
            try (InterruptOnExit _ = new InterruptOnExit()) {
                NbtOutput.replace(file, out -> {
                    content.writeTo(out);
                    keepCopy(file); // Only now is it certain that there is something to replace it with.
                });
            }
        }
        for (FilePlan.Chunks chunks : plan.regions()) {
            Path folder = WorldPaths.parent(chunks.file());
            try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
                keepCopy(chunks.file());
                for (ChunkPosition chunk : chunks.positions()) {
                    keepCopy(folder.resolve(RegionName.externalName(chunk.x(), chunk.z())));
                }
                chunks.content().writeTo(writer);
            }
        }
    }

    /** A level.dat is kept in any case. It may be of a world that we do not know as one, such as Bedrock's. */
    private void keepCopy(Path file) throws IOException {
        if ((alwaysKeepsCopy || WorldFiles.isLevel(file)) && Files.isRegularFile(file)) {
            Path copy = file.resolveSibling(file.getFileName() + ".bak");
            for (int number = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); number++) {
                copy = file.resolveSibling(file.getFileName() + ".bak" + number);
            }
            RegionFiles.mirror(file, copy);
            copies.add(copy);
        }
    }
}
