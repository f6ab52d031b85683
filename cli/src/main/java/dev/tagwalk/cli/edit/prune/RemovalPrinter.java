package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.region.ChunkPosition;

/** The parts that the reports of {@code prune} and {@code delete} share. */
final class RemovalPrinter {
    private RemovalPrinter() {}

    /** Starts the JSON object with the terrain chunks that go, by region. */
    static ResultPrinter listRegions(Console console, Removals removals) {
        ResultPrinter results = new ResultPrinter(console, "regions");
        removals.terrain.forEach((region, slots) -> results.addJson(row -> {
            region.selected().writeTo(row);
            row.name("removed").beginArray();
            for (int slot : slots.stream().toArray()) {
                ChunkPosition chunk = region.chunk(slot);
                row.values(chunk.x(), chunk.z());
            }
            row.end();
        }));
        return results;
    }

    static void writeTotals(JsonWriter json, Removals removals) {
        json.put("removed", removals.terrainChunks).put("removedEntityChunks", removals.entityChunks);
        json.put("removedPoiChunks", removals.poiChunks).put("freedBytes", removals.freedBytes);
    }

    /** Returns what follows the number of terrain chunks. */
    static String describeRest(Removals removals) {
        return ", with " + Formats.number(removals.entityChunks) + " entity and "
                + Formats.count(removals.poiChunks, "POI chunk") + ", which frees "
                + Formats.bytes(removals.freedBytes);
    }
}
