package dev.tagwalk.chunk;

import dev.tagwalk.internal.encode.CellsEdit;
import dev.tagwalk.internal.encode.ChunkDraft;
import dev.tagwalk.internal.encode.SectionEdit;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/** Copies a reader's chunk into a writer's draft. */
final class DraftCopier {
    private DraftCopier() {}

    /** Returns why a chunk cannot be edited, or null if it can. */
    static @Nullable NbtException findObstacle(ChunkView view) {
        if (!hasCurrentLayout(view)) {
            String found = "an older one, with data version " + view.dataVersion
                    + "; run the game's server with --forceUpgrade on a copy of the world";
            return new NbtException(NbtException.Kind.UNSUPPORTED, "the layout of 1.18 or later", found, "", -1);
        } else if (view.input.origin.misplaced) {
            String found = "one that says it is at " + view.x + ", " + view.z + ", where a save would replace another";
            return new NbtException(NbtException.Kind.MISMATCH, "a chunk in its own place", found, "", -1);
        }
        for (int i = 0; i < view.warnings().size(); i++) {
            ChunkWarning warning = view.warnings().get(i);
            if (warning.losesData()) {
                String found = warning.found() + "; a save could destroy it, so restore the chunk from a backup";
                return new NbtException(NbtException.Kind.MALFORMED, warning.expected(), found, warning.path(), -1);
            }
        }
        return null;
    }

    private static boolean hasCurrentLayout(ChunkView view) {
        for (int i = 0; i < view.sectionCount; i++) {
            Section.Form form = view.sections[i].form;
            if (form == Section.Form.FLAT || form == Section.Form.NUMERIC || !view.sectionsKey.equals("sections")) {
                return false;
            }
        }
        return !view.isInLevel()
                && (view.dataVersion >= DataVersions.ROOT_LAYOUT || view.dataVersion == DataVersions.NONE);
    }

    static void copy(ChunkView view, ChunkDraft draft) {
        ChunkInput input = view.input;
        draft.copy(view.x, view.z, view.dataVersion, input.bytes, input.start, input.start + input.length);
        draft.hasWarnings = !view.warnings().isEmpty();
        draft.biomesRead = input.wants(ChunkPart.BIOMES);
        draft.hasFineBiomes = view.dataVersion > DataVersions.LAST_COARSE_BIOMES && storesFineBiomes(view);
        draft.status = view.status;
        draft.finished = view.hasFinishedStatus();
        draft.terrainComplete = view.isTerrainComplete();
        draft.bottom = view.world.editableBottom();
        draft.top = view.world.editableTop();
        draft.heightKnown = view.world.isEditableRangeCertain();
        draft.startsAtBottom = view.world.bottom() == draft.bottom;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            copy(section, draft.add(section.y), -input.start, draft.hasFineBiomes);
        }
    }

    /** {@code shift} is added to positions. */
    private static void copy(Section from, SectionEdit to, int shift, boolean hasFineBiomes) {
        to.reset(from.y);
        to.start = from.start + shift;
        to.end = from.end + shift;
        copy(from.blocks, to.blocks, shift);
        copy(hasFineBiomes ? from.noiseBiomes : from.biomes, to.coarseBiomes, shift);
        if (hasFineBiomes) {
            copy(from.biomes, to.fineBiomes, shift);
        }
        to.skyLight.reset(from.skyLight.at < 0 ? -1 : from.skyLight.at + shift);
        to.blockLight.reset(from.blockLight.at < 0 ? -1 : from.blockLight.at + shift);
    }

    private static void copy(Cells from, CellsEdit to, int shift) {
        if (from.paletteSize > 0) {
            boolean misstored = from.convertedLongs != null || (from.bits() > 0 && from.dataLongs != from.longCount());
            to.setStored(from.palette, from.paletteSize, from.paletteAt + shift, from.packed, misstored);
        }
    }

    private static boolean storesFineBiomes(ChunkView view) {
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.biomes.paletteSize > 0) {
                return section.biomes.size() == SectionShape.CELLS;
            } else if (section.noiseBiomes.paletteSize > 0) {
                return true;
            }
        }
        return view.dataVersion >= DataVersions.FINE_BIOMES;
    }
}
