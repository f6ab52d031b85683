package dev.tagwalk.cli;

import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/** Reads the zlib chunks of a world's overworld with adventure-nbt, and none of Tagwalk's code. */
public final class RefereeWorld {
    /** One chunk, with its compressed size and the number of its sectors. */
    public record Chunk(String kind, int x, int z, int size, int sectors, CompoundBinaryTag root) {
        public CompoundBinaryTag level() {
            return root.getCompound("Level", root);
        }
    }

    /** In the order in which the commands read them. */
    public final List<Chunk> chunks = new ArrayList<>();

    final List<Path> files = new ArrayList<>();

    public RefereeWorld(Path world) throws IOException {
        for (String name : List.of("region", "entities", "poi")) {
            if (Files.isDirectory(world.resolve(name))) {
                try (Stream<Path> listed = Files.list(world.resolve(name))) {
                    for (Path file : listed.filter(path -> path.toString().endsWith(".mca"))
                            .sorted()
                            .toList()) {
                        read(file, name.equals("region") ? "terrain" : name);
                    }
                }
            }
        }
    }

    private void read(Path file, String kind) throws IOException {
        files.add(file);
        String[] name = file.getFileName().toString().split("\\.", -1);
        byte[] array = Files.readAllBytes(file);
        ByteBuffer bytes = ByteBuffer.wrap(array);
        Map<Integer, Chunk> bySector = new TreeMap<>();
        for (int slot = 0; slot < 1024 && array.length > 0; slot++) {
            int entry = bytes.getInt(4 * slot);
            int start = 4096 * (entry >>> 8);
            if (entry != 0) {
                int size = bytes.getInt(start) - 1;
                CompoundBinaryTag root = BinaryTagIO.unlimitedReader()
                        .read(new InflaterInputStream(new ByteArrayInputStream(array, start + 5, size + 1)));
                int x = 32 * Integer.parseInt(name[1]) + slot % 32;
                int z = 32 * Integer.parseInt(name[2]) + slot / 32;
                bySector.put(start, new Chunk(kind, x, z, size, entry & 0xFF, root));
            }
        }
        chunks.addAll(bySector.values());
    }

    /** Takes {@code corpus}, or a folder among the real samples. */
    public static Path folder(String name) {
        return name.equals("corpus") ? Fixtures.WORLD : Samples.real(name);
    }
}
