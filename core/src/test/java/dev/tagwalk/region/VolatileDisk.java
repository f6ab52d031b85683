package dev.tagwalk.region;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A disk that knows what a power cut could leave of one folder. Until its file is synced, each block of 512 bytes that
 * was written may or may not have arrived. So may each change of a name, until the folder is synced.
 */
class VolatileDisk extends FaultyDisk {
    /** Bytes that were written, or with none, the size that the file was cut to. */
    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
    private record Block(int position, byte[] bytes) {}

    private static final class Content {
        byte[] synced = new byte[0];
        final List<Block> unsynced = new ArrayList<>();

        byte[] with(BooleanSupplier arrives) {
            byte[] bytes = synced.clone();
            for (Block block : unsynced) {
                if (block.bytes == null) {
                    bytes = arrives.getAsBoolean() ? Arrays.copyOf(bytes, block.position) : bytes;
                } else if (arrives.getAsBoolean()) {
                    int end = block.position + block.bytes.length;
                    bytes = end > bytes.length ? Arrays.copyOf(bytes, end) : bytes;
                    System.arraycopy(block.bytes, 0, bytes, block.position, block.bytes.length);
                }
            }
            return bytes;
        }
    }

    private final Map<Path, Content> names = new HashMap<>();
    private final Map<Path, Content> syncedNames = new HashMap<>();
    private final List<Consumer<Map<Path, Content>>> unsyncedNames = new ArrayList<>();

    /** Takes a file that was there before as durable. */
    void adopt(Path file) throws IOException {
        Content content = new Content();
        content.synced = Files.readAllBytes(file);
        names.put(file, content);
        syncedNames.put(file, content);
    }

    /** Writes one possible outcome of a power cut into an empty folder. */
    void cutPower(Path image, BooleanSupplier arrives) throws IOException {
        Map<Path, Content> left = new HashMap<>(syncedNames);
        unsyncedNames.stream().filter(change -> arrives.getAsBoolean()).forEach(change -> change.accept(left));
        for (Path file : left.keySet().stream().sorted().toList()) {
            Files.write(image.resolve(file.getFileName()), left.get(file).with(arrives));
        }
    }

    private void rename(Consumer<Map<Path, Content>> change) {
        change.accept(names);
        unsyncedNames.add(change);
    }

    @Override
    public Handle open(Path file, Mode mode) throws IOException {
        before("open");
        if (!names.containsKey(file)) {
            Content created = new Content();
            rename(folder -> folder.put(file, created));
        }
        Content content = names.get(file);
        return new Handle(file, mode) {
            @Override
            public void write(long position, byte[] bytes, int offset, int length) throws IOException {
                before("write");
                super.write(position, bytes, offset, length);
                for (int at = 0; at < length; at += 512) {
                    content.unsynced.add(new Block(
                            (int) position + at,
                            Arrays.copyOfRange(bytes, offset + at, offset + Math.min(at + 512, length))));
                }
            }

            @Override
            public void truncate(long size) throws IOException {
                before("truncate");
                super.truncate(size);
                content.unsynced.add(new Block((int) size(), null));
            }

            @Override
            public void sync() throws IOException {
                before("sync");
                content.synced = content.with(() -> true);
                content.unsynced.clear();
            }
        };
    }

    @Override
    public void replace(Path source, Path target) throws IOException {
        super.replace(source, target);
        Content content = names.get(source);
        rename(folder -> {
            folder.remove(source);
            folder.put(target, content);
        });
    }

    @Override
    public void delete(Path file) throws IOException {
        super.delete(file);
        rename(folder -> folder.remove(file));
    }

    @Override
    public void syncFolder(Path folder) throws IOException {
        super.syncFolder(folder);
        unsyncedNames.forEach(change -> change.accept(syncedNames));
        unsyncedNames.clear();
    }
}
