package dev.tagwalk.benchmarks.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tagwalk.benchmarks.support.Io;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.PlainRegion;
import dev.tagwalk.benchmarks.support.Position;
import dev.tagwalk.benchmarks.support.Sample;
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
 * A large world for timing {@code stats} and {@code prune}, made of the sample's chunks over and over. Each copy names its
 * own position, as a real chunk does, and has a time inhabited: an hour or more in a square in the middle of each region,
 * and under a minute elsewhere. Only those three numbers are changed, so the keys keep the game's order.
 */
final class PlayedWorld {
    static final int CHUNKS_PER_REGION = 1000;
    private static final int REGIONS_PER_ROW = 8;

    /** In blocks: near a corner of four regions.  */
    private static final int SPAWN = 500;

    private static final int BASE_FROM = 11;
    private static final int BASE_TO = 20;
    private static final int TICKS_PER_MINUTE = 1200;

    /** A chunk's NBT, with a char for each byte, and where in it the three numbers are. */
    private record Template(String nbt, int xPos, int zPos, int inhabitedTime) {
        static Template of(byte[] nbt) {
            String text = new String(nbt, ISO_8859_1);
            return new Template(text, find(text, 3, "xPos"), find(text, 3, "zPos"), find(text, 4, "InhabitedTime"));
        }

        private static int find(String nbt, int type, String key) {
            String entry = (char) type + "\0" + (char) key.length() + key;
            int at = nbt.indexOf(entry);
            if (at < 0 || at != nbt.lastIndexOf(entry)) {
                throw new NotApplicable("timing prune needs chunks with one " + key);
            }
            return at + entry.length();
        }
    }

    private PlayedWorld() {}

    /** Writes the world into a new scratch folder, and returns that. */
    static Path write(Sample sample, int regions) throws IOException {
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
        IntStream.range(0, regions).parallel().forEach(index -> Io.get(() -> writeRegion(folder, index, templates)));
        return world;
    }

    private static Path writeRegion(Path folder, int index, List<Template> templates) throws IOException {
        Position corner = new Position(32 * (index % REGIONS_PER_ROW), 32 * (index / REGIONS_PER_ROW));
        var chunks = new TreeMap<Integer, byte[]>();
        for (int slot = 0; slot < CHUNKS_PER_REGION; slot++) {
            Template template = templates.get((index * CHUNKS_PER_REGION + slot) % templates.size());
            Position position = corner.plusSlot(slot);
            boolean inBase = Math.min(slot % 32, slot / 32) >= BASE_FROM && Math.max(slot % 32, slot / 32) <= BASE_TO;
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
        PlainRegion.write(file, chunks);
        return file;
    }
}
