package dev.tagwalk.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** The command behind {@code corpus/run}. */
public final class Corpus {
    static final long SEED = 0x7A6_3A1C;

    private static final String USAGE = """
            Usage: corpus/run generate DIR       write world/, documents/ and expected.json into DIR
                   corpus/run compare WORLD...   print the figures of each world's finished chunks
            """;

    private Corpus() {}

    /** Runs the command. */
    public static void main(String[] args) {
        try {
            if (args.length == 2 && args[0].equals("generate")) {
                for (var file : files().entrySet()) {
                    Path path = Path.of(args[1], file.getKey());
                    Files.createDirectories(path.toAbsolutePath().getParent());
                    Files.write(path, file.getValue());
                }
            } else if (args.length > 1 && args[0].equals("compare")) {
                System.out.print(WorldFigures.table(
                        Arrays.stream(args).skip(1).map(Path::of).toList()));
            } else if (Arrays.asList(args).contains("--help")) {
                System.out.print(USAGE);
            } else {
                System.err.print(USAGE);
                System.exit(2);
            }
        } catch (IOException e) {
            System.err.println("corpus: " + e.getMessage() + (e instanceof NoSuchFileException ? ": not found" : ""));
            System.exit(1);
        }
    }

    /** Returns every generated file, by its path under {@code corpus/}. */
    static SortedMap<String, byte[]> files() throws IOException {
        var chunks = new ArrayList<TerrainChunk>();
        for (int z = 0; z < 16; z++) {
            for (int x = -8; x < 12; x++) {
                chunks.add(new TerrainChunk(x, z));
            }
        }
        var lighting = new TerrainLighting(chunks);
        var counts = new ExpectedCounts();
        var regions = new TreeMap<String, SortedMap<Integer, byte[]>>();
        for (TerrainChunk terrain : chunks) {
            int x = terrain.chunkX;
            int z = terrain.chunkZ;
            counts.add(terrain);
            regions.computeIfAbsent("world/region/r." + (x >> 5) + "." + (z >> 5) + ".mca", _ -> new TreeMap<>())
                    .put((x & 31) + 32 * (z & 31), RepeatableEncoder.zlib(ChunkTagBuilder.of(terrain, lighting)));
        }
        var files = new TreeMap<String, byte[]>();
        regions.forEach((name, slots) -> files.put(name, ZlibRegions.toFile(slots)));
        files.put("expected.json", counts.toJson().getBytes(UTF_8));
        files.put("world/level.dat", RepeatableEncoder.gzip(CorpusDocuments.level()));
        files.put("documents/player.dat", RepeatableEncoder.gzip(CorpusDocuments.player(new Random(SEED))));
        files.put("documents/item.nbt", RepeatableEncoder.plain(CorpusDocuments.item(new Random(SEED))));
        return files;
    }
}
