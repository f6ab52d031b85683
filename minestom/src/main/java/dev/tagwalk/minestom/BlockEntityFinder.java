package dev.tagwalk.minestom;

import static net.minestom.server.instance.Chunk.CHUNK_SECTION_SIZE;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import net.minestom.server.coordinate.CoordConversion;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.DynamicChunk;
import net.minestom.server.instance.block.Block;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks of a chunk that have tags or a handler. Any block may, and Minestom shows its list of them only to
 * subclasses. So that list is read by reflection. Where it cannot be, the chunk is asked about every block, which takes
 * about as long as all the rest of an unchanged chunk's save.
 */
final class BlockEntityFinder {
    /** Empty for a chunk class that may keep its blocks elsewhere, and if Minestom is a module that is not open. */
    private static final ClassValue<Optional<Field>> LIST = new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
            try {
                Class<?> getter = type.getMethod(
                                "getBlock", int.class, int.class, int.class, Block.Getter.Condition.class)
                        .getDeclaringClass();
                return Optional.of(DynamicChunk.class.getDeclaredField("entries"))
                        .filter(list -> getter == DynamicChunk.class && Map.class.isAssignableFrom(list.getType()))
                        .filter(Field::trySetAccessible);
            } catch (NoSuchMethodException | NoSuchFieldException _) {
                return Optional.empty(); // A later Minestom.
            }
        }
    };

    private BlockEntityFinder() {}

    /** Returns them by {@link SaveSnapshot#place}. The caller holds the chunk's lock. */
    static SortedMap<Integer, Block> find(Chunk chunk) {
        SortedMap<Integer, Block> found = new TreeMap<>();
        LIST.get(chunk.getClass())
                .ifPresentOrElse(list -> readList(chunk, list, found), () -> askAboutEveryBlock(chunk, found));
        return found;
    }

    private static void readList(Chunk chunk, Field list, Map<Integer, Block> found) {
        try {
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) list.get(chunk)).entrySet()) {
                int index = (Integer) entry.getKey();
                int x = CoordConversion.chunkBlockIndexGetX(index);
                int z = CoordConversion.chunkBlockIndexGetZ(index);
                add(x, CoordConversion.chunkBlockIndexGetY(index), z, (Block) entry.getValue(), found);
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("the field was accessible before", e);
        }
    }

    private static void askAboutEveryBlock(Chunk chunk, Map<Integer, Block> found) {
        for (int y = CHUNK_SECTION_SIZE * chunk.getMinSection(); y < CHUNK_SECTION_SIZE * chunk.getMaxSection(); y++) {
            for (int z = 0; z < CHUNK_SECTION_SIZE; z++) {
                for (int x = 0; x < CHUNK_SECTION_SIZE; x++) {
                    add(x, y, z, chunk.getBlock(x, y, z, Block.Getter.Condition.CACHED), found);
                }
            }
        }
    }

    private static void add(int x, int y, int z, @Nullable Block block, Map<Integer, Block> found) {
        if (block != null && (block.nbt() != null || block.handler() != null)) {
            found.put(SaveSnapshot.place(x, y, z), block);
        }
    }
}
