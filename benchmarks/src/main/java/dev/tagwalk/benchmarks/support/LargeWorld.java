package dev.tagwalk.benchmarks.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * A world of 20,000 chunks for timing whole commands, made by repeating the sample's chunks. Each copy stores
 * its own position, as a real chunk does. Its {@code InhabitedTime} is an hour or more in a square in the middle of
 * each region (a player's base), and under a minute elsewhere. Only {@code xPos}, {@code zPos} and
 * {@code InhabitedTime} are overwritten, so the keys keep the game's order.
 */
public final class LargeWorld {
    private static final int TAG_INT = 3;
    private static final int TAG_LONG = 4;
    private static final int REGIONS = 20;
    private static final int CHUNKS_PER_REGION = 1000;
    private static final int REGIONS_PER_ROW = 8;

    /** The spawn's x and z, in blocks. It is near a corner where four regions meet. */
    private static final int SPAWN = 500;

    private static final int BASE_FROM = 11;
    private static final int BASE_TO = 20;
    private static final int TICKS_PER_MINUTE = 1200;

    /** A chunk's NBT, with one char for each byte, and the offsets of the three numbers to overwrite. */
    private record Template(String nbt, int xPos, int zPos, int inhabitedTime) {
        static Template of(byte[] nbt) {
            String text = new String(nbt, ISO_8859_1);
            return new Template(
                    text,
                    find(text, TAG_INT, "xPos"),
                    find(text, TAG_INT, "zPos"),
                    find(text, TAG_LONG, "InhabitedTime"));
        }

        private static int find(String nbt, int type, String key) {
            String entry = (char) type + "\0" + (char) key.length() + key;
            int at = nbt.indexOf(entry);
            if (at < 0 || at != nbt.lastIndexOf(entry)) {
                throw new NotApplicableException("it needs chunks with one " + key);
            }
            return at + entry.length();
        }
    }

    private LargeWorld() {}

    /** Returns the world's folder. The first call for a sample writes it, and the later forks share it. */
    public static Path of(Sample sample) throws IOException {
        Path world = sample.world().resolveSibling("large-world");
        return Files.exists(world) ? world : Files.move(write(sample), world);
    }

    private static Path write(Sample sample) throws IOException {
        if (IntStream.range(0, sample.size())
                .anyMatch(i -> sample.tree(i).getList("sections").isEmpty())) {
            throw new NotApplicableException("the job on adventure-nbt reads only chunks from 1.18 on");
        }
        List<Template> templates = Stream.of(sample.chunks()).map(Template::of).toList();
        Path world = sample.scratch();
        Path folder = Files.createDirectory(world.resolve("region"));
        CompoundBinaryTag spawn = CompoundBinaryTag.builder()
                .putInt("SpawnX", SPAWN)
                .putInt("SpawnZ", SPAWN)
                .build();
        BinaryTagIO.writer()
                .write(
                        CompoundBinaryTag.empty().put("Data", spawn),
                        world.resolve("level.dat"),
                        BinaryTagIO.Compression.GZIP);
        IntStream.range(0, REGIONS)
                .parallel()
                .forEach(index -> IoSupplier.get(() -> writeRegion(folder, index, templates)));
        return world;
    }

    private static Path writeRegion(Path folder, int index, List<Template> templates) throws IOException {
        ChunkCoordinates corner = new ChunkCoordinates(
                ChunkCoordinates.REGION_WIDTH * (index % REGIONS_PER_ROW),
                ChunkCoordinates.REGION_WIDTH * (index / REGIONS_PER_ROW));
        var chunks = new TreeMap<Integer, byte[]>();
        for (int slot = 0; slot < CHUNKS_PER_REGION; slot++) {
            Template template = templates.get((index * CHUNKS_PER_REGION + slot) % templates.size());
            ChunkCoordinates position = corner.plusSlot(slot);
            boolean inBase = Math.min(slot % ChunkCoordinates.REGION_WIDTH, slot / ChunkCoordinates.REGION_WIDTH)
                            >= BASE_FROM
                    && Math.max(slot % ChunkCoordinates.REGION_WIDTH, slot / ChunkCoordinates.REGION_WIDTH) <= BASE_TO;
            byte[] nbt = template.nbt().getBytes(ISO_8859_1);
            ByteBuffer.wrap(nbt)
                    .putInt(template.xPos(), position.x())
                    .putInt(template.zPos(), position.z())
                    .putLong(template.inhabitedTime(), (inBase ? 60L * TICKS_PER_MINUTE : 0) + slot % TICKS_PER_MINUTE);
            var zlib = new ByteArrayOutputStream();
            try (var out = new DeflaterOutputStream(zlib)) {
                out.write(nbt);
            }
            chunks.put(slot, zlib.toByteArray());
        }
        Path file = folder.resolve(corner.regionName());
        PeerRegionFile.write(file, chunks);
        return file;
    }
}
