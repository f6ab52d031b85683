package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.region.ChunkPosition;
import java.util.List;

/** The parts that the reports of {@code prune} and {@code delete} share. */
final class RemovalPrinter {
    private RemovalPrinter() {}

    /** Prints what could not be read on standard error, and sets the exit status. */
    static void printFindings(Console console, List<Finding> findings) {
        FindingGroups groups = new FindingGroups((finding, count) -> console.note(finding.text(count)));
        for (Finding finding : findings) {
            if (finding.type() != Finding.Type.WARNING) {
                console.markBadData();
            }
            groups.add(finding);
        }
        groups.flush();
    }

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
