package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.edit.RegionVerdicts.Verdict;
import dev.tagwalk.region.RegionKind;
import java.util.BitSet;
import java.util.Collection;
import java.util.StringJoiner;

/** What {@code prune} removes and keeps in one dimension, or in all. */
@SuppressWarnings("EnumOrdinal") // It only indexes an array in memory.
final class PruneTotals {
    // These three count what is removed.
    long bytes;
    long entityChunks;
    long poiChunks;

    /** The number of terrain chunks by the ordinal of their verdict. */
    private final long[] terrain = new long[Verdict.values().length];

    static PruneTotals sum(Collection<PruneTotals> parts) {
        PruneTotals sum = new PruneTotals();
        for (PruneTotals part : parts) {
            sum.bytes += part.bytes;
            sum.entityChunks += part.entityChunks;
            sum.poiChunks += part.poiChunks;
            for (int i = 0; i < sum.terrain.length; i++) {
                sum.terrain[i] += part.terrain[i];
            }
        }
        return sum;
    }

    /** Takes a region whose companions have been narrowed to the slots that are removed. */
    void add(RegionVerdicts region) {
        for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
            Verdict verdict = region.verdicts[slot];
            if (verdict != null) {
                terrain[verdict.ordinal()]++;
                bytes += verdict == Verdict.REMOVABLE ? region.sizes[slot] : 0;
            }
        }
        entityChunks += region.companions
                .getOrDefault(RegionKind.ENTITIES, new BitSet())
                .cardinality();
        poiChunks +=
                region.companions.getOrDefault(RegionKind.POI, new BitSet()).cardinality();
    }

    long removed() {
        return count(Verdict.REMOVABLE);
    }

    long chunks() {
        long chunks = 0;
        for (long count : terrain) {
            chunks += count;
        }
        return chunks;
    }

    private long count(Verdict verdict) {
        return terrain[verdict.ordinal()];
    }

    void writeTo(JsonWriter json) {
        json.put("chunks", chunks()).put("removed", removed()).put("removedBytes", bytes);
        json.put("removedEntityChunks", entityChunks).put("removedPoiChunks", poiChunks);
        json.name("kept").beginRow();
        json.put("inhabited", count(Verdict.INHABITED));
        json.put("spawnOrForced", count(Verdict.PROTECTED));
        json.put("margin", count(Verdict.MARGIN));
        json.put("unknownTime", count(Verdict.UNKNOWN_TIME));
        json.put("unreadable", count(Verdict.UNREADABLE)).end();
    }

    String describeKept() {
        StringJoiner kept = new StringJoiner(", ").setEmptyValue("none");
        for (Verdict verdict : Verdict.values()) {
            long count = count(verdict);
            String reason = switch (verdict) {
                case INHABITED -> "inhabited";
                case PROTECTED -> "at the spawn or force-loaded";
                case MARGIN -> "in the margin";
                case UNKNOWN_TIME -> "with no known time";
                case UNREADABLE -> "not readable";
                case REMOVABLE -> "";
            };
            if (count > 0 && !reason.isEmpty()) {
                kept.add(Formats.number(count) + " " + reason);
            }
        }
        return kept.toString();
    }
}
