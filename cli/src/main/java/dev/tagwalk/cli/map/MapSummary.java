package dev.tagwalk.cli.map;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.WorldScan;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the command says about the picture that it wrote.
 *
 * @param height in pixels, with the legend
 * @param blocks what the map shows, from the picture's top left corner
 */
record MapSummary(Path image, @Nullable String dimension, int width, int height, int scale, Area blocks) {
    void print(Console console, WorldScan scan, boolean asJson) {
        if (asJson) {
            JsonWriter json = new JsonWriter(console.out).beginObject();
            json.put("image", image).put("dimension", dimension);
            json.put("width", width).put("height", height).put("scale", scale);
            json.name("bounds").beginRow().put("minX", blocks.minX()).put("minZ", blocks.minZ());
            json.put("maxX", blocks.maxX()).put("maxZ", blocks.maxZ()).end();
            scan.writeTotals(json, scan.chunks);
            json.end();
            console.out.endLine();
        } else {
            console.out.line(Formats.printable(image + ": " + width + " x " + height + " pixels, "
                    + Formats.count(scale, "block") + " per pixel"));
            console.out.line(Formats.printable((dimension == null ? "" : dimension + ", ") + "x " + blocks.minX()
                    + " to " + blocks.maxX() + ", z " + blocks.minZ() + " to " + blocks.maxZ() + ": "
                    + Formats.count(scan.chunks, "chunk") + ", " + scan.describeUnread()));
        }
        console.out.flush();
    }
}
