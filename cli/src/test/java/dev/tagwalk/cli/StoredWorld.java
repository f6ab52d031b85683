package dev.tagwalk.cli;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTagIO;

/** Reads what the region files under a folder store, byte by byte and with none of Tagwalk's code. */
final class StoredWorld {
    private StoredWorld() {}

    /** Returns each chunk's timestamp and stored bytes by a key such as {@code region 3,-7}, and each external file. */
    static Map<String, String> chunks(Path world) throws IOException {
        Map<String, String> chunks = new TreeMap<>();
        for (Path file : files(world)) {
            String[] name = file.getFileName().toString().split("\\.", -1);
            String folder = world.relativize(file.getParent()).toString().replace('\\', '/');
            if (file.toString().endsWith(".mcc")) {
                chunks.put(folder + " " + file.getFileName(), digest(Files.readAllBytes(file)));
            } else if (file.toString().endsWith(".mca") && Files.size(file) >= 8192) {
                ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
                for (int slot = 0; slot < 1024; slot++) {
                    int start = 4096 * (bytes.getInt(4 * slot) >>> 8);
                    if (start != 0) {
                        int x = 32 * Integer.parseInt(name[1]) + slot % 32;
                        int z = 32 * Integer.parseInt(name[2]) + slot / 32;
                        byte[] stored = new byte[4 + bytes.getInt(start)];
                        bytes.get(start, stored);
                        chunks.put(folder + " " + x + "," + z, bytes.getInt(4096 + 4 * slot) + " " + digest(stored));
                    }
                }
            }
        }
        return chunks;
    }

    /** Returns every file's content but the lock's. */
    static Map<Path, String> contents(Path world) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        for (Path file : files(world)) {
            contents.put(world.relativize(file), digest(Files.readAllBytes(file)));
        }
        return contents;
    }

    static long size(Path world) throws IOException {
        return files(world).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    static Path copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path target = to.resolve(from.relativize(file));
            Files.createDirectories(target.getParent());
            Files.write(target, Files.readAllBytes(file));
        }
        return to;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> Files.isRegularFile(file) && !file.endsWith("session.lock"))
                    .toList();
        }
    }

    private static String digest(byte[] bytes) {
        return UUID.nameUUIDFromBytes(bytes).toString();
    }

    /** Appends a zlib chunk to its region in a folder. */
    static void put(Path folder, int x, int z, String snbt) throws IOException {
        put(folder, x, z, 2, Fixtures.zlib(Fixtures.tag(snbt)));
    }

    /** Appends a chunk, with a timestamp of its own. With an id over 128, the payload goes to an external file. */
    static void put(Path folder, int x, int z, int id, byte[] payload) throws IOException {
        Files.createDirectories(folder);
        byte[] inline = id > 128 ? new byte[0] : payload;
        if (id > 128) {
            Files.write(folder.resolve("c." + x + "." + z + ".mcc"), payload);
        }
        Path path = folder.resolve("r." + (x >> 5) + "." + (z >> 5) + ".mca");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            int first = (int) Math.max(2, file.length() / 4096);
            int count = Math.ceilDiv(inline.length + 5, 4096);
            int slot = (x & 31) + 32 * (z & 31);
            file.setLength(4096L * (first + count));
            file.seek(4096L * first);
            file.writeInt(inline.length + 1);
            file.write(id);
            file.write(inline);
            file.seek(4L * slot);
            file.writeInt(first << 8 | count);
            file.seek(4096 + 4L * slot);
            file.writeInt(1_600_000_000 + first);
        }
    }

    static String terrain(int x, int z, long ticks) {
        return "{DataVersion:3953,xPos:%d,zPos:%d,InhabitedTime:%dL,sections:[]}".formatted(x, z, ticks);
    }

    static String entities(int x, int z) {
        return "{DataVersion:3953,Position:[I;%d,%d],Entities:[{id:'minecraft:pig'}]}".formatted(x, z);
    }

    static Path data(Path file, String snbt) throws IOException {
        Files.createDirectories(file.getParent());
        BinaryTagIO.writer().write(Fixtures.tag(snbt), file, BinaryTagIO.Compression.GZIP);
        return file;
    }
}
