package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/** Damages a folder's region 0, 0 byte by byte, and runs {@code repair} on the result. A slot is a chunk's x. */
final class Damage {
    private Damage() {}

    static void edit(Path folder, Consumer<ByteBuffer> change) throws IOException {
        Path file = folder.resolve("r.0.0.mca");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        change.accept(bytes);
        Files.write(file, bytes.array());
    }

    static int start(ByteBuffer region, int slot) {
        return 4096 * (region.getInt(4 * slot) >>> 8);
    }

    /** Fills the first sector of some chunks with zeros, so that nothing can find them again. */
    static void wipe(Path folder, int... slots) throws IOException {
        for (int slot : slots) {
            edit(folder, region -> region.put(start(region, slot), new byte[4096]));
        }
    }

    /** Changes the checksum of a zlib chunk. */
    static void rot(Path folder, int slot) throws IOException {
        edit(folder, region -> {
            int last = start(region, slot) + 3 + region.getInt(start(region, slot));
            region.put(last, (byte) ~region.get(last));
        });
    }

    static void point(Path folder, int slot, int sector, int count) throws IOException {
        edit(folder, region -> region.putInt(4 * slot, sector << 8 | count));
    }

    static void swap(Path folder, int one, int other) throws IOException {
        edit(folder, region -> {
            int entry = region.getInt(4 * one);
            region.putInt(4 * one, region.getInt(4 * other)).putInt(4 * other, entry);
        });
    }

    static byte[] zlib(byte[] nbt) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(nbt);
        }
        return bytes.toByteArray();
    }

    /** Reads a zlib chunk as strictly as the game does, text included. */
    static CompoundBinaryTag read(Path folder, int slot) throws IOException {
        ByteBuffer region = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("r.0.0.mca")));
        int start = start(region, slot);
        if (4 + region.getInt(start) > 4096 * (region.getInt(4 * slot) & 0xFF)) {
            throw new IOException("the length does not fit the sectors");
        }
        return BinaryTagIO.unlimitedReader()
                .read(new InflaterInputStream(
                        new ByteArrayInputStream(region.array(), start + 5, region.getInt(start) - 1)));
    }

    /** Runs a command on files that look idle, so that it does not wait for a server to finish a save. */
    static Run run(String command, Path world, Object... options) throws IOException {
        try (Stream<Path> files = Files.walk(world)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(1_700_000_000_000L));
            }
        }
        return Run.of(
                Stream.concat(Stream.of(command, world), Stream.of(options)).toArray());
    }

    /** Returns each problem as its folder or file, x, type and, for a repair, action. */
    static List<String> problems(Run run) {
        List<String> found = new ArrayList<>();
        for (JsonElement element : run.json().getAsJsonArray("problems")) {
            Map<String, JsonElement> row = element.getAsJsonObject().asMap();
            Path file = Path.of(row.get("file").getAsString());
            String place = file.toString().endsWith(".mca")
                    ? file.getParent().getFileName() + " " + row.get("x")
                    : file.getFileName().toString();
            found.add(place + " " + row.get("problem").getAsString()
                    + (row.containsKey("action") ? " " + row.get("action").getAsString() : ""));
        }
        return found;
    }

    /**
     * Repairs a world, and returns the problems with their actions. It also asserts that the report alone changes nothing
     * and says the same, that undoing gives the same bytes, and that a repair which leaves nothing passes {@code check}.
     */
    static List<String> repair(Path world, Object... options) throws IOException {
        Map<Path, String> before = StoredWorld.contents(world);
        Run report = run("repair", world, with(options, "--json"));
        assertEquals("", report.err);
        assertEquals(before, StoredWorld.contents(world));

        Path undo = Files.createTempDirectory(world.getParent(), "undo");
        Run applied = run("repair", world, with(options, "--json", "--apply", "--undo-dir", undo));
        assertEquals("", applied.err);
        assertEquals(report.json().get("problems"), applied.json().get("problems"));
        assertEquals(applied.json().get("left").getAsInt() == 0 ? 0 : 1, applied.status);
        if (applied.status == 0) {
            assertEquals(List.of(), problems(run("check", world, "--json")));
            assertEquals("Nothing to repair.\n", run("repair", world, options).out);
        }
        Map<Path, String> after = StoredWorld.contents(world);

        Path redo = Files.createTempDirectory(world.getParent(), "redo");
        run("restore", world, undo, "--apply", "--undo-dir", redo).ok();
        assertEquals(before, StoredWorld.contents(world));
        run("restore", world, redo, "--apply").ok();
        assertEquals(after, StoredWorld.contents(world));
        return problems(applied);
    }

    private static Object[] with(Object[] options, Object... more) {
        return Stream.concat(Stream.of(options), Stream.of(more)).toArray();
    }
}
