package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command that changes a world: it takes the lock, has the plan made, applies it, and has it printed. Without
 * {@code --apply}, nothing is locked or written. The report comes last, so its reader cannot stop the change.
 */
public final class ChangeRunner {
    /** Decides what to do. It only reads. */
    public interface Planner<R> {
        Plan<R> plan(TargetWorld world, Progress progress) throws IOException;
    }

    /** Prints a plan's report, and sets the exit status. */
    public interface Printer<R> {
        void print(R report, Outcome outcome);
    }

    private final String job;
    private final ChangeOptions options;
    private final Console console;

    /** Set from the moment at which the world may have changed. */
    private @Nullable Path undoFolder;

    private ChangeRunner(String job, ChangeOptions options, Console console) {
        this.job = job;
        this.options = options;
        this.console = console;
    }

    /**
     * Runs a command. If that fails, the message says what state the world is in.
     *
     * @param job names what is done, such as {@code prune}. A run that stopped is continued by the next of that name.
     */
    public static <R> void run(
            String job, ChangeOptions options, Console console, Planner<R> planner, Printer<R> printer) {
        if (options.threads < 1) {
            throw Failure.usage("--threads must be at least 1, but is " + options.threads);
        }
        console.out.continueAfterClosedPipe();
        new ChangeRunner(job, options, console).run(planner, printer);
    }

    private <R> void run(Planner<R> planner, Printer<R> printer) {
        Plan<R> plan = planAndApply(planner);
        try {
            printer.print(
                    plan.report(),
                    new Outcome(options.world, options.apply, !plan.steps().isEmpty(), undoFolder));
            console.out.flush();
        } catch (Failure e) {
            throw undoFolder == null
                    ? e
                    : Failure.badData(Failure.reason(e) + "; the change itself is complete. To undo it: "
                            + Outcome.undoCommand(options.world, undoFolder));
        }
    }

    private <R> Plan<R> planAndApply(Planner<R> planner) {
        try {
            TargetWorld world = new TargetWorld(options.world);
            if (options.undoDir != null) {
                UndoWriter.requireUsable(options.undoDir, world, job);
            }
            try (Closeable _ = options.apply ? world.layout.lock() : () -> {}) {
                Plan<R> plan = planner.plan(world, this::showProgress);
                // With --undo-dir, a script can restore from the folder even if nothing changed.
                if (options.apply && (options.undoDir != null || !plan.steps().isEmpty())) {
                    apply(plan, world);
                }
                return plan;
            }
        } catch (Failure e) {
            throw undoFolder == null ? e : Failure.badData(Failure.reason(e) + stateAfterFailure());
        } catch (IOException | UncheckedIOException | NbtException | OutOfMemoryError e) {
            Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
            Object file = cause instanceof FileSystemException named && named.getFile() != null
                    ? named.getFile()
                    : options.world;
            throw Failure.of(file, e, stateAfterFailure());
        }
    }

    private void apply(Plan<?> plan, TargetWorld world) throws IOException {
        try (UndoWriter undo = UndoWriter.open(options.undoDir, world, job, plan.steps())) {
            PlanApplier applier = new PlanApplier(plan.steps(), undo, this::showProgress);
            applier.save(options.threads);
            undoFolder = undo.folder.root();
            console.hint("changing the world; the undo folder is " + undoFolder);
            applier.change();
        }
    }

    private ProgressDisplay showProgress(String activity, long bytes) {
        return new ProgressDisplay(console, activity, bytes);
    }

    private String stateAfterFailure() {
        if (undoFolder == null) {
            return options.apply ? "; nothing was changed" : "";
        }
        return "; the world may be partly changed, and nothing is lost. Before you start the server, run the command"
                + " again to finish, or undo it with: " + Outcome.undoCommand(options.world, undoFolder);
    }
}
