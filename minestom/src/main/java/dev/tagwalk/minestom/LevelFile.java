package dev.tagwalk.minestom;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A world's {@code level.dat}, which holds its instances' tags. A save applies an instance's changes to the file as it
 * is then. So an instance that never loaded the file cannot empty it, nor can one dimension undo another's changes.
 */
final class LevelFile {
    /** The loaders of one world's dimensions share the file, and know nothing of each other. */
    private static final Object LOCK = new Object();

    private final Path file;
    /** What each instance held when it was last loaded or saved. Guarded by the lock. */
    private final Map<Instance, CompoundBinaryTag> bases = new WeakHashMap<>();

    LevelFile(Path world) {
        file = world.resolve("level.dat");
    }

    void load(Instance instance) throws IOException {
        synchronized (LOCK) {
            byte[] stored = read();
            if (stored != null) {
                CompoundBinaryTag tags = TagMerge.forHandler(decode(open(stored)));
                instance.tagHandler().updateContent(tags);
                bases.put(instance, tags);
            }
        }
    }

    /** Returns whether the instance has tags, or had some. */
    boolean needsSave(Instance instance) {
        synchronized (LOCK) {
            return bases.containsKey(instance)
                    || !instance.tagHandler().asCompound().isEmpty();
        }
    }

    /** A file that cannot be read is not replaced, and neither is its backup. */
    void save(Instance instance) throws IOException {
        synchronized (LOCK) {
            CompoundBinaryTag live = TagMerge.current(instance.tagHandler());
            NbtWriter writer = new NbtWriter();
            byte[] stored = read();
            if (stored == null) {
                AdventureNbt.write(live, writer);
            } else {
                decode(open(stored));
                NbtCursor cursor = open(stored);
                writer.name(cursor.name()).beginCompound();
                cursor.beginCompound();
                CompoundBinaryTag base = bases.getOrDefault(instance, CompoundBinaryTag.empty());
                TagMerge.writeEntries(cursor, base, live, true, Set.of(), writer);
                writer.endCompound();
                replace(file.resolveSibling("level.dat_old"), stored);
            }
            Compressor compressor = new Compressor();
            int size = compressor.compress(Compression.GZIP, writer.array(), 0, (int) writer.size());
            replace(file, Arrays.copyOf(compressor.array(), size));
            syncFolder();
            bases.put(instance, live);
        }
    }

    private byte @Nullable [] read() throws IOException {
        int limit = new Decompressor().maxSize();
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > limit) {
                String found = Files.size(file) + " bytes";
                throw named(new NbtException(NbtException.Kind.LIMIT, "at most " + limit + " bytes", found, "", -1));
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
            throw named(e);
        }
    }

    private CompoundBinaryTag decode(NbtCursor cursor) {
        try {
            return AdventureNbt.readCompound(cursor);
        } catch (NbtException e) {
            throw named(e);
        }
    }

    private NbtException named(NbtException e) {
        NbtException named = new NbtException(e.kind(), e.expected(), e.found() + " in " + file, e.path(), e.offset());
        named.setStackTrace(e.getStackTrace());
        return named;
    }

    /** At every moment the target is wholly old or wholly new. */
    private void replace(Path target, byte[] bytes) throws IOException {
        Path temporary = file.resolveSibling("level.dat_new");
        try {
            Files.deleteIfExists(temporary);
            try (FileChannel out =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                    out.write(rest);
                }
                out.force(true);
            }
            Files.move(temporary, target, ATOMIC_MOVE);
        } catch (IOException e) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    private void syncFolder() throws IOException {
        FileChannel folder;
        try {
            folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."));
        } catch (IOException e) {
            return; // Windows cannot open a folder.
        }
        try (folder) {
            folder.force(true);
        }
    }
}
