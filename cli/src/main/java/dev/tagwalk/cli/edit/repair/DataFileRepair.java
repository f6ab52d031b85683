package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.cli.world.DataFileVerifier;
import dev.tagwalk.cli.world.DataFileVerifier.Refusal;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.internal.layout.WorldFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans the repair of {@code level.dat}, a player or a file in {@code data}. */
final class DataFileRepair {
    private final RepairRequest request;
    private final Path file;
    private final DataFileVerifier verifier;
    private final Plan<RepairReport> plan = new Plan<>(new ArrayList<>(), new RepairReport());

    private DataFileRepair(RepairRequest request, DataFile data) {
        this.request = request;
        file = data.file();
        verifier = new DataFileVerifier(data);
    }

    /** Adds level.dat to a list that lacks it, if the world, its previous save or the backup has one. */
    static void addLevel(RepairRequest request, List<DataFile> files) throws IOException {
        Path level = WorldFiles.level(request.world().folder);
        boolean known = request.world().layout.dataFiles().contains(level)
                || (request.backup() != null && request.backup().copyOf(level) != null);
        if (known && files.stream().noneMatch(data -> data.file().equals(level))) {
            files.addFirst(new DataFile(level, null, false));
        }
    }

    static Plan<RepairReport> plan(RepairRequest request, DataFile data) throws IOException {
        DataFileRepair repair = new DataFileRepair(request, data);
        Finding problem = repair.verifier.check();
        if (problem != null && problem.type() != Finding.Type.WARNING) {
            repair.decide(problem);
        }
        return repair.plan;
    }

    private void decide(Finding problem) throws IOException {
        Refusal refusal = problem.type() == Finding.Type.REFUSED ? verifier.refusalOf(file) : null;
        if (refusal != null && refusal.nbt() != null) {
            plan.steps().add(new Step.ReplaceFile(file, this::rewrite));
            plan.report().add(problem, Remedy.REWRITTEN, refusal.losesBytes() ? ChunkMender.NOT_TEXT : "");
        } else if (refusal != null) {
            plan.report().add(problem, Remedy.LEFT, ChunkMender.TOO_LONG);
        } else if (problem.type() == Finding.Type.DAMAGED || Files.notExists(file)) {
            replace(problem);
        } else {
            plan.report().add(problem, Remedy.LEFT, "it may be sound");
        }
    }

    private void rewrite(OutputStream out) throws IOException {
        Refusal refusal = verifier.refusalOf(file);
        byte[] nbt = refusal == null ? null : refusal.nbt();
        if (nbt == null) {
            throw Failure.of(file, "it changed while it was read; nothing was changed in the world");
        }
        Compressor compressor = new Compressor();
        int size = compressor.compress(Compression.GZIP, nbt, 0, nbt.length);
        out.write(compressor.array(), 0, size);
    }

    /** The previous save comes first, as it does for the game. */
    private void replace(Finding problem) {
        Path previous = verifier.previousSave();
        Backup backup = request.backup();
        Path spare = backup == null ? null : backup.copyOf(file);
        if (previous != null) {
            copy(previous, problem, "by " + previous.getFileName());
        } else if (spare != null && verifier.isSound(spare)) {
            copy(spare, problem, "by the backup's copy");
        } else {
            plan.report().add(problem, Remedy.LEFT, adviceWithout(backup, spare));
        }
    }

    private static String adviceWithout(@Nullable Backup backup, @Nullable Path spare) {
        if (backup == null) {
            return "add --from BACKUP";
        }
        return (spare == null ? "the backup does not have it" : "the backup's copy is damaged too") + "; try another";
    }

    private void copy(Path source, Finding problem, String reason) {
        plan.steps().add(new Step.ReplaceFile(file, out -> Files.copy(source, out)));
        plan.report().add(problem, Remedy.REPLACED, reason);
    }
}
