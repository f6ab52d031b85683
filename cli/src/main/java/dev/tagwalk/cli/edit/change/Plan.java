package dev.tagwalk.cli.edit.change;

import dev.tagwalk.region.RegionKind;
import java.util.List;

/**
 * What a command would do to a world.
 *
 * @param steps for the {@link PlanApplier}, which takes them in this order. A file has at most one. Order them so that
 *     a run that stops between any two is finished by planning again.
 * @param report the same for people and scripts, which the command's printer prints
 */
public record Plan<R>(List<Step> steps, R report) {
    /** Terrain changes last. If a run is stopped, the next one then still finds the chunks that it had begun. */
    public static final List<RegionKind> KIND_ORDER = List.of(RegionKind.POI, RegionKind.ENTITIES, RegionKind.TERRAIN);
}
