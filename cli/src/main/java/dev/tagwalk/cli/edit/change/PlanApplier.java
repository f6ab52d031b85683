package dev.tagwalk.cli.edit.change;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.Step.ChangeChunks;
import dev.tagwalk.cli.edit.change.Step.ReplaceFile;
import dev.tagwalk.cli.edit.change.Step.ReplaceRegion;
import dev.tagwalk.cli.edit.change.UndoFolder.Form;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Carries out a plan in two phases. {@link #save} copies all that will be replaced, and its replacement, to the undo
 * folder, and only reads the world. {@link #change} then writes the world from those copies. So a plan takes little
 * memory, and what was not saved cannot be changed.
 */
final class PlanApplier {
    private final List<Step> steps;
    private final UndoWriter undo;
    private final UndoFolder folder;
    private final Progress progress;
    private final long bytes;

    PlanApplier(List<Step> steps, UndoWriter undo, Progress progress) {
        this.steps = steps;
        this.undo = undo;
        this.progress = progress;
        folder = undo.folder;
        bytes = steps.stream().mapToLong(step -> WorldScan.sizeOf(step.file())).sum();
        if (steps.stream().map(Step::file).distinct().count() != steps.size()) {
            throw new IllegalArgumentException("a plan has two steps for one file");
        }
    }

    /** Fills the undo folder, and makes it durable. */
    void save(int threads) throws IOException {
        for (Step step : steps) {
            requireWritable(step);
        }
        try (ProgressDisplay task = progress.start("Saving", bytes)) {
            OrderedTasks.forEach(steps, threads, this::isInDamagedFile, (step, damaged) -> {
                try {
                    save(step, damaged);
                } catch (IOException e) {
                    throw named(e, folder.root());
                }
                task.advance(WorldScan.sizeOf(step.file()));
            });
        }
        undo.seal();
    }

    /** Fails in the first phase, so that the run does not stop with the world half changed. */
    private static void requireWritable(Step step) throws IOException {
        Path existing = WorldPaths.parent(step.file());
        while (Files.notExists(existing)) {
            existing = WorldPaths.parent(existing);
        }
        boolean exists = Files.exists(step.file());
        if (exists && !Files.isWritable(step.file())) {
            throw new AccessDeniedException(step.file().toString());
        }
        if (!(exists && step instanceof ChangeChunks) && !Files.isWritable(existing)) {
            throw new AccessDeniedException(existing.toString());
        }
    }

    /** The JDK's error for a full disk names no file. */
    private static IOException named(IOException error, Path file) {
        return error instanceof FileSystemException
                ? error
                : new FileSystemException(file.toString(), null, error.getMessage());
    }

    /** Returns whether a step could lose more of a file than the chunks that it names, so that all must be copied. */
    private boolean isInDamagedFile(Step step) throws IOException {
        if (undo.continues || !(step instanceof ChangeChunks change) || Files.notExists(step.file())) {
            return false;
        }
        RegionKind kind = change.region().kind();
        ChunkBuffer chunk = new ChunkBuffer();
        try (RegionContents current = new RegionContents(change.region())) {
            for (int slot : current.slots.stream().toArray()) {
                if (current.read(slot, chunk, kind::declarePosition) && chunk.isMisplaced()) {
                    return true;
                }
            }
            return !current.overlaps().isEmpty();
        } catch (NbtException _) {
            return true;
        }
    }

    private void save(Step step, boolean damaged) throws IOException {
        switch (step) {
            case ChangeChunks change -> {
                if (!undo.continues) {
                    saveOld(change.region(), damaged ? Form.DAMAGED : Form.CHUNKS, change.changed());
                }
                saveNew(change);
            }
            case ReplaceRegion(RegionAddress region, var content) -> {
                if (!undo.continues) {
                    saveOld(region, Form.WHOLE, new BitSet());
                }
                Path written = folder.written(region, Form.WHOLE);
                NbtOutput.createFolders(written);
                RegionFiles.delete(region, written);
                content.writeTo(written);
            }
            case ReplaceFile(Path file, var content) -> {
                String name = undo.world.nameOf(file);
                if (!undo.continues) {
                    RegionFiles.mirror(file, folder.before(name));
                    undo.index.files.put(name, RegionFiles.checksum(List.of(folder.before(name))));
                }
                Files.deleteIfExists(folder.written(name));
                if (content != null) {
                    NbtOutput.createFolders(WorldPaths.parent(folder.written(name)));
                    NbtOutput.replace(folder.written(name), content::writeTo);
                }
            }
        }
    }

    private void saveOld(RegionAddress region, Form form, BitSet slots) throws IOException {
        Path before = folder.before(region, form);
        if (form != Form.CHUNKS) {
            RegionFiles.mirror(region, region.folder(), before);
        } else if (!slots.isEmpty()) {
            NbtOutput.createFolders(before);
            try (RegionContents current = new RegionContents(region);
                    RegionWriter writer = RegionWriter.open(before, Durability.ON_FLUSH)) {
                if (current.headerDamage != null) {
                    throw current.headerDamage;
                }
                for (int slot : slots.stream().filter(current.slots::get).toArray()) {
                    writer.putRaw(current.requireRaw(slot));
                }
            }
        }
        long checksum = RegionFiles.checksum(region, before);
        undo.index.regions.put(UndoIndex.Key.of(region), new UndoIndex.Entry(form, slots, checksum));
    }

    private void saveNew(ChangeChunks change) throws IOException {
        RegionAddress region = change.region();
        Path written = folder.written(region, Form.CHUNKS);
        if (change.replaced().isEmpty()) {
            return;
        }
        NbtOutput.createFolders(written);
        try (RegionWriter writer = RegionWriter.open(written, Durability.ON_FLUSH)) {
            change.content().writeTo(writer);
        }
        try (RegionContents saved = new RegionContents(region, written)) {
            if (!change.replaced().stream().allMatch(saved.slots::get)) {
                throw new FileSystemException(
                        change.file().toString(), null, "a new chunk is missing; its source has just changed");
            }
        }
    }

    /** Changes the world. */
    void change() throws IOException {
        Set<Path> cleaned = new HashSet<>();
        try (ProgressDisplay task = progress.start("Writing", bytes)) {
            for (Step step : steps) {
                long size = WorldScan.sizeOf(step.file());
                try {
                    // The last check before a file changes: the undo folder must give back what the world has now.
                    if (!undo.covers(step)) {
                        throw new FileSystemException(
                                step.file().toString(),
                                null,
                                "it differs from its copy in the undo folder, and is left as it is");
                    }
                    if (cleaned.add(WorldPaths.parent(step.file()))) {
                        RegionFiles.deleteTemporaryFiles(WorldPaths.parent(step.file()));
                    }
                    change(step);
                } catch (IOException e) {
                    throw named(e, step.file());
                }
                task.advance(size);
            }
        }
        undo.finish();
    }

    private void change(Step step) throws IOException {
        switch (step) {
            case ChangeChunks change -> changeChunks(change);
            case ReplaceRegion(RegionAddress region, var _) ->
                RegionFiles.mirror(region, folder.written(region, Form.WHOLE), region.folder());
            case ReplaceFile(Path file, var _) -> RegionFiles.mirror(folder.written(undo.world.nameOf(file)), file);
        }
    }

    private void changeChunks(ChangeChunks change) throws IOException {
        RegionAddress region = change.region();
        try (RegionContents written = new RegionContents(region, folder.written(region, Form.CHUNKS));
                RegionWriter writer = RegionWriter.open(region.folder(), Durability.ON_FLUSH)) {
            for (int slot : change.replaced().stream().toArray()) {
                writer.putRaw(written.requireRaw(slot));
            }
            for (int slot : change.removed().stream().toArray()) {
                ChunkPosition chunk = region.chunk(slot);
                writer.delete(chunk.x(), chunk.z());
            }
            if (change.shrink()) {
                writer.shrinkRegion(region.x(), region.z());
            }
        }
    }
}
