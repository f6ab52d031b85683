package dev.tagwalk.cli.map;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.InterruptOnExit;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.map.TileStore.Tile;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.RegionBounds;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.internal.layout.DimensionIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Draw a dimension from above, as terrain or as a heat map.",
        footer = {
            "  tagwalk map world map.png",
            "  tagwalk map world spawn.png --bounds -500,-500,499,499",
            "  tagwalk map backup.zip visits.png --heat inhabited --dimension nether"
        })
public final class MapCommand implements Subcommand {
    /** What a heat map shows. */
    enum Heat {
        INHABITED,
        SIZE
    }

    /** The longest side of any picture. It keeps a few rows within a small heap. */
    private static final int MAX_SIDE = 65_536;

    /** A map is sparse if less than this share of it is drawn. */
    private static final double SPARSE = 0.02;

    @Parameters(
            index = "0",
            paramLabel = "WORLD",
            description = "A world, a dimension's folder, a folder of regions or a region file, also inside a zip.")
    private Path world = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT.png", description = "The picture to write or replace.")
    private Path output = Path.of("");

    @Option(
            names = "--heat",
            paramLabel = "WHAT",
            description = "Colour chunks by 'inhabited', the time that players spent near them, or by 'size'.")
    private @Nullable Heat heat;

    @Option(
            names = "--bounds",
            paramLabel = "X1,Z1,X2,Z2",
            description = "Draw the blocks between two corners. Default: all chunks.")
    private @Nullable Area bounds;

    @Option(
            names = "--scale",
            paramLabel = "N",
            description = "How many blocks a pixel is wide. Default: a power of two that fits " + Projection.FITTED_SIDE
                    + " pixels.")
    private @Nullable Integer scale;

    @Option(
            names = "--max-y",
            paramLabel = "Y",
            description = "Look down from this height, or from the first opening below it. Default: from the sky, or"
                    + " from under the Nether's roof.")
    private @Nullable Integer maxY;

    @Option(
            names = "--dimension",
            paramLabel = "ID",
            description = "Such as the_nether or mymod:moon. Default: the overworld, or the only one.")
    private @Nullable String dimension;

    @Option(names = "--json", description = "Print one JSON object that describes the picture.")
    private boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads read. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public void run(Console console) {
        checkOptions();
        WorldSelection selection = select(console);
        List<SelectedRegion> all = ofOneDimension(selection.regions);
        String shown = all.getFirst().dimension();
        Projection projection = project(all);
        WorldScan scan = RegionBounds.scanWithin(bounds, console, all, selection.warnings, threads);

        try (TileStore store = new TileStore(projection, output)) {
            MapCanvas canvas = new MapCanvas(store, output);
            drawChunks(scan, canvas, shown);
            List<Tile> tiles = store.finish();
            if (tiles.isEmpty()) {
                Area extent = RegionBounds.extentOf(all);
                throw Failure.of(
                        world,
                        "no chunks to draw"
                                + (bounds == null || extent == null
                                        ? ""
                                        : " within the bounds; the regions lie within " + extent));
            }
            Area pixels = bounds != null
                    ? projection.pixelsOf(bounds)
                    : tiles.stream().map(Tile::pixels).reduce(Area::union).orElseThrow();
            MapRenderer renderer = new MapRenderer(store, tiles, pixels, projection.scale(), heatScale());
            write(renderer, console);
            MapSummary summary = new MapSummary(
                    output,
                    shown,
                    renderer.width(),
                    renderer.height(),
                    projection.scale(),
                    projection.blocksOf(pixels));
            summary.print(console, scan, json);
            if (canvas.hasUnreadable) {
                console.hint("what could not be read is drawn in magenta");
            }
            if (bounds == null && projection.scale() > 1 && isSparse(tiles, summary.blocks())) {
                console.note("the chunks lie far apart; for the busiest part, add --bounds " + BusiestArea.of(tiles));
            }
        } catch (IOException e) {
            throw Failure.of(output, e);
        }
    }

    private void checkOptions() {
        if (!String.valueOf(output.getFileName()).toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw Failure.usage("expected the picture's name to end in .png, found '" + output + "'");
        }
        if (scale != null && scale < 1) {
            throw Failure.usage("--scale must be at least 1, but is " + scale);
        }
        if (heat != null && maxY != null) {
            throw Failure.usage("--max-y is for terrain, and has no meaning with --heat");
        }
        if (Files.isDirectory(output)) {
            throw Failure.of(output, "expected a file, found a folder");
        }
    }

    private WorldSelection select(Console console) {
        WorldOptions options = new WorldOptions();
        options.paths = List.of(world);
        options.dimensions = dimension == null ? List.of() : List.of(dimension);
        options.threads = threads;
        return options.select(console, true);
    }

    private List<SelectedRegion> ofOneDimension(List<SelectedRegion> regions) {
        if (regions.stream().map(SelectedRegion::dimension).distinct().count() == 1) {
            return regions;
        }
        List<SelectedRegion> overworld = regions.stream()
                .filter(region -> DimensionIds.OVERWORLD.equals(region.dimension()))
                .toList();
        if (overworld.isEmpty()) {
            List<String> ids = regions.stream()
                    .map(SelectedRegion::dimension)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            throw Failure.usage(Failure.about(world, "choose one of " + String.join(", ", ids) + " with --dimension"));
        }
        return overworld;
    }

    private Projection project(List<SelectedRegion> regions) {
        Area extent = bounds != null ? bounds : RegionBounds.extentOf(regions);
        if (extent == null) {
            return new Projection(1, null);
        }
        if (scale == null) {
            return Projection.fitting(extent, bounds, Projection.FITTED_SIDE);
        }
        Projection projection = new Projection(scale, bounds);
        long side = projection.pixelsOf(extent).longerSide();
        if (side > MAX_SIDE) {
            throw Failure.usage("the picture would be " + Formats.number(side) + " pixels across, and the limit is "
                    + Formats.number(MAX_SIDE) + "; give narrower --bounds, or --scale "
                    + Projection.fitting(extent, bounds, MAX_SIDE).scale() + " or more");
        }
        return projection;
    }

    private void drawChunks(WorldScan scan, MapCanvas canvas, @Nullable String shown) {
        TerrainPainter terrain = new TerrainPainter(
                maxY == null ? OptionalInt.empty() : OptionalInt.of(maxY), !DimensionIds.OVERWORLD.equals(shown));
        scan.observe(finding -> {
            if (finding.type() != Finding.Type.WARNING && finding.type() != Finding.Type.LOST_BLOCKS) {
                canvas.mark(finding);
            }
        });
        scan.run("Drawing", () -> new ChunkPainter(canvas, terrain, heat));
        canvas.endFile();
    }

    /** The picture is replaced in one step, so a web server or a failed run never shows half of one. */
    private void write(MapRenderer renderer, Console console) throws IOException {
        long rowBytes = 4L * renderer.width();
        try (InterruptOnExit _ = new InterruptOnExit();
                ProgressDisplay progress = new ProgressDisplay(console, "Writing", rowBytes * renderer.height())) {
            NbtOutput.replace(output, out -> renderer.write(out, () -> progress.advance(rowBytes)));
        }
    }

    private @Nullable HeatScale heatScale() {
        return heat == null ? null : heat == Heat.SIZE ? HeatScale.SIZE : HeatScale.INHABITED;
    }

    private static boolean isSparse(List<Tile> tiles, Area blocks) {
        return 256.0 * tiles.stream().mapToLong(Tile::chunks).sum() < SPARSE * blocks.width() * blocks.height();
    }
}
