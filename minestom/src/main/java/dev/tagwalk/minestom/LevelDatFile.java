package dev.tagwalk.minestom;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.internal.versions.WorldSpawn;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A world's {@code level.dat}, which holds the tags of its instances. A save reads the file again and applies only the
 * instance's own changes. So an instance that never loaded the file cannot empty it, and one dimension cannot undo
 * another's changes. The file is replaced atomically, and keeps its link, mode and owner.
 */
final class LevelDatFile {
    private static final int LOCK_COUNT = 256;

    /**
     * Each dimension has its own loader, but they share the file. So locks are static, and chosen by the world's path.
     */
    private static final Object[] LOCKS =
            Stream.generate(Object::new).limit(LOCK_COUNT).toArray();

    private final Path file;
    /** What each instance held when it was last loaded or saved. */
    private final Map<Instance, CompoundBinaryTag> bases = Collections.synchronizedMap(new WeakHashMap<>());

    LevelDatFile(Path world) {
        file = world.resolve(WorldLayout.LEVEL);
    }

    void load(Instance instance) throws IOException {
        synchronized (lock()) {
            byte[] stored = read();
            if (stored != null) {
                CompoundBinaryTag tags = TagMerge.forHandler(decode(open(stored)));
                instance.tagHandler().updateContent(tags);
                bases.put(instance, tags);
            }
        }
    }

    Optional<Pos> spawn(Key dimension) throws IOException {
        byte[] stored = read();
        WorldSpawn spawn = stored == null ? null : readSpawn(open(stored));
        if (spawn == null || !spawn.dimension().equals(dimension.asString())) {
            return Optional.empty();
        }
        return Optional.of(new Pos(spawn.x() + 0.5, spawn.y(), spawn.z() + 0.5, spawn.yaw(), spawn.pitch()));
    }

    private @Nullable WorldSpawn readSpawn(NbtCursor cursor) {
        try {
            return Tag.read(cursor) instanceof CompoundTag root && root.get("Data") instanceof CompoundTag data
                    ? WorldSpawn.of(data)
                    : null;
        } catch (NbtException e) {
            throw withFileName(e);
        }
    }

    /** Returns whether the instance has tags, or had some. */
    boolean needsSave(Instance instance) {
        return bases.containsKey(instance)
                || !instance.tagHandler().asCompound().isEmpty();
    }

    private Object lock() throws IOException {
        try {
            Path world = file.toAbsolutePath().resolveSibling(".").toRealPath();
            return LOCKS[Math.floorMod(world.hashCode(), LOCKS.length)];
        } catch (NoSuchFileException e) {
            return this; // Saves create the folder first, so this is a load, and it will find no file.
        }
    }

    /** A file that cannot be read is not replaced, and neither is its backup. */
    void save(Instance instance) throws IOException {
        synchronized (lock()) {
            CompoundBinaryTag live = TagMerge.current(instance.tagHandler());
            NbtWriter writer = new NbtWriter();
            byte[] stored = read();
            if (stored == null) {
                AdventureNbt.write(live, writer);
            } else {
                decode(open(stored)); // Throws before anything is written if the file is damaged.
                NbtCursor cursor = open(stored);
                writer.name(cursor.name()).beginCompound();
                cursor.beginCompound();
                CompoundBinaryTag base = bases.getOrDefault(instance, CompoundBinaryTag.empty());
                TagMerge.writeEntries(cursor, base, live, true, writer);
                writer.endCompound();
                NbtOutput.replace(file.resolveSibling(WorldLayout.LEVEL_BACKUP), out -> out.write(stored));
            }
            Compressor compressor = new Compressor();
            int size = compressor.compress(Compression.GZIP, writer.array(), 0, (int) writer.size());
            NbtOutput.replace(file, out -> out.write(compressor.array(), 0, size));
            bases.put(instance, live);
        }
    }

    private byte @Nullable [] read() throws IOException {
        int limit = new Decompressor().maxSize();
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > limit) {
                String found = Files.size(file) + " bytes";
                throw withFileName(
                        new NbtException(NbtException.Kind.LIMIT, "at most " + limit + " bytes", found, "", -1));
            }
            return in.readAllBytes();
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    private NbtCursor open(byte[] stored) {
        try {
            Decompressor decompressor = new Decompressor();
            int size = decompressor.decompress(Compression.detect(stored, 0, stored.length), stored, 0, stored.length);
            return new NbtCursor().wrap(decompressor.array(), 0, size);
        } catch (NbtException e) {
            throw withFileName(e);
        }
    }

    private CompoundBinaryTag decode(NbtCursor cursor) {
        try {
            return AdventureNbt.readCompound(cursor);
        } catch (NbtException e) {
            throw withFileName(e);
        }
    }

    private NbtException withFileName(NbtException e) {
        String found = e.found() + " in " + file + " (restore it from level.dat_old or a backup)";
        NbtException error = new NbtException(e.kind(), e.expected(), found, e.path(), e.offset());
        error.setStackTrace(e.getStackTrace());
        return error;
    }
}
