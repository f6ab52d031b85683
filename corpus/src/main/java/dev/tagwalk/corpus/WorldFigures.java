package dev.tagwalk.corpus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/**
 * Measures the properties of a world's finished chunks that decide how fast they are to read. They show how close the
 * corpus is to real worlds.
 */
final class WorldFigures {
    private record MeasuredChunk(CompoundBinaryTag root, int stored, int inflated) {
        Stream<CompoundBinaryTag> sections() {
            return root.getList("sections").stream().map(CompoundBinaryTag.class::cast);
        }

        IntStream palettes(String container) {
            return sections()
                    .mapToInt(section ->
                            section.getCompound(container).getList("palette").size());
        }
    }

    private final List<MeasuredChunk> chunks = new ArrayList<>();

    WorldFigures(Path world) throws IOException {
        try (Stream<Path> files = Files.list(world.resolve("region"))) {
            for (Path region :
                    files.filter(file -> file.toString().endsWith(".mca")).toList()) {
                for (byte[] zlib : ZlibRegions.read(region)) {
                    add(zlib);
                }
            }
        }
        if (chunks.isEmpty()) {
            throw new IOException(world + " has no finished chunks of 1.18 or later");
        }
    }

    private void add(byte[] zlib) throws IOException {
        try (var in = new InflaterInputStream(new ByteArrayInputStream(zlib))) {
            byte[] plain = in.readAllBytes();
            CompoundBinaryTag root = BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(plain));
            if (List.of("full", "minecraft:full").contains(root.getString("Status"))) {
                chunks.add(new MeasuredChunk(root, zlib.length, plain.length));
            }
        }
    }

    double tags() {
        return mean(chunk -> tags(chunk.root));
    }

    double paletteEntries() {
        return mean(chunk -> chunk.palettes("block_states").sum());
    }

    double compression() {
        return mean(MeasuredChunk::inflated) / mean(MeasuredChunk::stored);
    }

    /** Returns a Markdown table with a column for each world. */
    static String table(List<Path> worlds) throws IOException {
        var columns = new ArrayList<WorldFigures>();
        var table = new StringBuilder("| Finished chunks |");
        for (Path world : worlds) {
            columns.add(new WorldFigures(world));
            table.append(" `" + world.toAbsolutePath().normalize().getFileName() + "` |");
        }
        table.append("\n|---|").append("--:|".repeat(columns.size())).append('\n');
        table.append(row("Chunks", 0, columns, world -> world.chunks.size()));
        table.append(row("Tags per chunk", 0, columns, WorldFigures::tags));
        table.append(row("Stored bytes per chunk", 0, columns, world -> world.mean(MeasuredChunk::stored)));
        table.append(row("Inflated bytes per chunk", 0, columns, world -> world.mean(MeasuredChunk::inflated)));
        table.append(row("Compression ratio", 2, columns, WorldFigures::compression));
        table.append(row("Block palette entries per chunk", 0, columns, WorldFigures::paletteEntries));
        table.append(row("Biome palette entries per chunk", 0, columns, WorldFigures::biomeEntries));
        table.append(row("Sections with 1 block state", 1, columns, world -> world.sections(1, 1)));
        table.append(row("Sections with 2 to 8", 1, columns, world -> world.sections(2, 8)));
        table.append(row("Sections with 9 to 16", 1, columns, world -> world.sections(9, 16)));
        table.append(row("Sections with more", 1, columns, world -> world.sections(17, Integer.MAX_VALUE)));
        table.append(row("Light arrays per chunk", 1, columns, WorldFigures::lightArrays));
        return table.toString();
    }

    private static String row(
            String label, int decimals, List<WorldFigures> worlds, ToDoubleFunction<WorldFigures> figure) {
        return worlds.stream()
                .map(world -> String.format(Locale.ROOT, "%,." + decimals + "f", figure.applyAsDouble(world)))
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |\n"));
    }

    private double biomeEntries() {
        return mean(chunk -> chunk.palettes("biomes").sum());
    }

    private double sections(int least, int most) {
        return mean(chunk -> (double) chunk.palettes("block_states")
                .filter(size -> size >= least && size <= most)
                .count());
    }

    double lightArrays() {
        return mean(chunk -> (double) chunk.sections()
                .flatMap(section -> section.keySet().stream())
                .filter(key -> key.endsWith("Light"))
                .count());
    }

    private double mean(ToDoubleFunction<MeasuredChunk> figure) {
        return chunks.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static int tags(BinaryTag tag) {
        return 1
                + switch (tag) {
                    case CompoundBinaryTag compound ->
                        compound.stream()
                                .mapToInt(entry -> tags(entry.getValue()))
                                .sum();
                    case ListBinaryTag list ->
                        list.stream().mapToInt(WorldFigures::tags).sum();
                    default -> 0;
                };
    }
}
