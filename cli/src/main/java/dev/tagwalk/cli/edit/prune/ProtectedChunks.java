package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.internal.versions.WorldSpawn;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The chunks of one dimension that {@code prune} keeps however briefly they were visited: the spawn and the
 * force-loaded chunks. A file that is there and cannot be understood stops the run, since it may name any chunk.
 */
final class ProtectedChunks {
    /** The default of the game rule {@code spawnChunkRadius}, in the versions that have it. */
    private static final int SPAWN_RADIUS = 2;

    private static final int MAX_SPAWN_RADIUS = 32;

    final ChunkSet chunks = new ChunkSet();
    final List<Finding> warnings = new ArrayList<>();

    private final Dimension dimension;

    /** Reads the files of a dimension and of its world. */
    ProtectedChunks(TargetWorld world, Dimension dimension) {
        this.dimension = dimension;
        readLevel(
                world.folder,
                dimension.id().equals(DimensionIds.OVERWORLD) || !world.dimensions.containsKey(DimensionIds.OVERWORLD));
        List<Path> folders = world.foldersOf(dimension);
        folders.subList(0, folders.size() - 1).forEach(folder -> readLevel(folder, true));
        read(WorldFiles.paperOverrides(dimension.folder()), root -> {
            if (root.getCompound("data").containsKey("spawn")) {
                addSpawn(root.getCompound("data"), true);
            }
        });
        for (Path file : WorldFiles.tickets(dimension.folder())) {
            read(file, root -> addTickets(root.getCompound("data")));
        }
        Path forge = WorldFiles.oldForgeTickets(dimension.folder());
        read(forge, root -> addOldForgeTickets(root, forge));
    }

    private void readLevel(Path folder, boolean isOwn) {
        Path file = WorldFiles.level(folder);
        if (Files.notExists(file) && Files.exists(WorldFiles.previousSave(file))) {
            throw unreadable(file, "it is missing, and level.dat_old is the game's copy of it");
        }
        read(file, root -> addSpawn(DataTags.compound(root, "Data"), isOwn));
    }

    private static void read(Path file, Consumer<CompoundTag> use) {
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try {
            use.accept(DataTags.read(file));
        } catch (IOException | NbtException e) {
            throw unreadable(file, Failure.reason(e));
        }
    }

    private static Failure unreadable(Path file, String reason) {
        return Failure.of(
                file,
                reason + "; it says which chunks must stay, so nothing is pruned until you put back a sound copy");
    }

    /**
     * From 1.21.9 the spawn is a compound that names its dimension. It also counts in the file's own dimension, which a
     * server with many worlds may know by another name. Without any spawn, the game uses 0, 0.
     */
    private void addSpawn(CompoundTag data, boolean isOwn) {
        WorldSpawn spawn = WorldSpawn.of(data);
        if (spawn != null && (isOwn || dimension.id().equals(spawn.dimension()))) {
            chunks.addSquare(spawn.x() >> 4, spawn.z() >> 4, spawnRadius(data));
        } else if (isOwn) {
            chunks.addSquare(0, 0, spawnRadius(data));
        }
    }

    private static int spawnRadius(CompoundTag data) {
        return data.get("GameRules") instanceof CompoundTag rules
                        && rules.get("spawnChunkRadius") instanceof StringTag(String text)
                        && text.matches("\\d{1,9}")
                ? Math.clamp(Integer.parseInt(text), SPAWN_RADIUS, MAX_SPAWN_RADIUS)
                : SPAWN_RADIUS;
    }

    /**
     * {@code Forced} lists the chunks from 1.13, and {@code tickets} from 1.21.5. Mod loaders add keys of their own.
     */
    private void addTickets(CompoundTag data) {
        for (Map.Entry<String, Tag> entry : data.asMap().entrySet()) {
            switch (entry.getKey()) {
                case "Forced" -> Arrays.stream(data.getLongArray("Forced")).forEach(this::addPacked);
                case "tickets" -> DataTags.compounds(data, "tickets").forEach(this::addTicket);
                default -> addEveryLong(entry.getValue());
            }
        }
    }

    private void addTicket(CompoundTag ticket) {
        if (ticket.get("chunk_pos") instanceof LongTag(long packed)) {
            addPacked(packed); // The form of the first snapshots with tickets.
        } else {
            int[] position = DataTags.ints(ticket, "chunk_pos", 2);
            chunks.addSquare(position[0], position[1], 0);
        }
    }

    /** Forge and NeoForge have changed their layout several times, but the only longs in it are packed positions. */
    private void addEveryLong(Tag tag) {
        switch (tag) {
            case LongTag(long packed) -> addPacked(packed);
            case LongArrayTag(long[] packed) -> Arrays.stream(packed).forEach(this::addPacked);
            case CompoundTag compound -> compound.asMap().values().forEach(this::addEveryLong);
            case ListTag list -> list.forEach(this::addEveryLong);
            default -> {}
        }
    }

    /**
     * Before 1.13 Forge stores a position only for an entity's ticket. For the others, each mod works out its chunks.
     */
    private void addOldForgeTickets(CompoundTag root, Path file) {
        long unplaced = 0;
        for (CompoundTag owner : DataTags.compounds(root, "TicketList")) {
            for (CompoundTag ticket : DataTags.compounds(owner, "Tickets")) {
                if (ticket.containsKey("chunkX")) {
                    chunks.addSquare(ticket.getInt("chunkX"), ticket.getInt("chunkZ"), 0);
                } else {
                    unplaced++;
                }
            }
        }
        if (unplaced > 0) {
            warnings.add(Finding.warning(
                    file,
                    dimension.id(),
                    "only the mods know which chunks are loaded by " + Formats.count(unplaced, "ticket")
                            + " here, so these stay only if players spent time in them"));
        }
    }

    /** The game packs x into the low half of a long, and z into the high half. */
    private void addPacked(long position) {
        chunks.addSquare((int) position, (int) (position >> 32), 0);
    }
}
