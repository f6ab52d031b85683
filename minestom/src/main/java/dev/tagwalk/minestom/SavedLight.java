package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import java.util.Arrays;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * Gives a chunk that is being saved its light. The light in the files always belongs to the blocks in the files: a save
 * updates the stored light for the blocks that it changes, here and in the stored neighbours. So the order of saves does
 * not matter, and neither does the light in memory, unless it is the {@linkplain ServerLight server's own}.
 */
final class SavedLight {
    private final SaveSnapshot chunk;
    private final @Nullable DecodedChunk replaced;
    private final ChunkWriter out;
    private final boolean hasSky;

    /** Takes the stored chunk, if one can be read, and a writer that has been given the blocks. */
    SavedLight(Chunk live, SaveSnapshot chunk, @Nullable DecodedChunk replaced, ChunkWriter out) {
        this.chunk = chunk;
        this.replaced = replaced;
        this.out = out;
        hasSky = live.getInstance().getCachedDimensionType().hasSkylight();
    }

    /**
     * Sets the light. A chunk that has none in the file or in memory stays so, and the game lights it.
     *
     * @param blocksChanged true also if the chunk is written anew
     * @param cells room for a section's cells
     */
    void write(boolean blocksChanged, ServerLight server, LightUpdate.Neighbours neighbours, int[] cells) {
        out.confirmLight();
        if (replaced != null && replaced.tags.getBoolean(MissingLight.TAG)) {
            out.removeTag(MissingLight.TAG);
            update(false, neighbours, cells);
        } else if (replaced != null && replaced.hasLight()) {
            if (blocksChanged) {
                update(hasWholeLight(replaced), neighbours, cells);
            }
        } else if (!server.isAllOwn() && (chunk.hasLight() || chunk.lightOutdated())) {
            update(false, neighbours, cells);
        }
        server.writeOwn(out);
    }

    /** An unfinished chunk has only the light that its neighbours have sent it. */
    private static boolean hasWholeLight(DecodedChunk stored) {
        String status = stored.view.status();
        return (status == null || ChunkEncoder.isFull(status))
                && stored.view.warnings().isEmpty();
    }

    private void update(boolean keepsLight, LightUpdate.Neighbours neighbours, int[] cells) {
        boolean inPlace = replaced != null && replaced.isEditable();
        LightColumn column = replaced == null
                ? new LightColumn(chunk.dimension())
                : LightColumn.of(replaced.view, chunk.dimension());
        LightUpdate sky = new LightUpdate(column, neighbours, true);
        LightUpdate block = new LightUpdate(column, neighbours, false);
        boolean lit = column.hasStoredLight();
        boolean skyLit = column.sky.isStored();
        for (int y = chunk.dimension().minSection(); y < chunk.dimension().maxSection(); y++) {
            Palette blocks = chunk.sectionAt(y).blocks();
            int index = column.indexOf(y);
            int count = inPlace ? out.changedBlocks(y, cells) : allCells(blocks, column.hadBlocks(index), cells);
            for (int i = 0; i < count; i++) {
                int cell = cells[i];
                int kind = LightRules.kindOf(blocks.get(cell & 15, cell >> 8, cell >> 4 & 15));
                int before = column.setKind(index, cell, kind);
                if (lit && kind != before) {
                    block.add(index, cell);
                }
                if (skyLit && !LightRules.passAlike(kind, before)) {
                    sky.add(index, cell);
                }
            }
        }
        // Even light that is not kept is updated first, to take out of the neighbours what it had sent them.
        block.run();
        sky.run();
        boolean withSky = skyLit || (hasSky && !keepsLight);
        if (!keepsLight) {
            block.runOnWholeChunk();
            if (withSky) {
                sky.runOnWholeChunk();
            }
        }
        if (keepsLight && inPlace) {
            column.writeChanges(out);
        } else {
            column.writeAll(out.dropLight(), withSky);
        }
    }

    private static int allCells(Palette blocks, boolean hadBlocks, int[] cells) {
        if (blocks.isEmpty() && !hadBlocks) {
            return 0;
        }
        Arrays.setAll(cells, cell -> cell);
        return LightColumn.CELLS;
    }
}
