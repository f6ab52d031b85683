package dev.tagwalk.cli.map;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.map.ChunkPicture.Flat;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.RegionBounds;
import dev.tagwalk.internal.anvil.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Takes the pictures of chunks and the scan's findings, file by file, and draws them where the game would load those
 * chunks. Whatever could not be read is drawn as unreadable.
 */
final class MapCanvas {

    /** Whether anything has been drawn as unreadable. */
    boolean hasUnreadable;

    private final TileStore store;
    private final Path output;
    private final BitSet drawnSlots = new BitSet(Header.SLOTS);

    private @Nullable Path file;
    private @Nullable Area blocks;
    private boolean fileFailed;

    /** Takes the name of the picture too, for errors. */
    MapCanvas(TileStore store, Path output) {
        this.store = store;
        this.output = output;
    }

    /** Draws a chunk, given where in a file it is stored. */
    void draw(Path region, int chunkX, int chunkZ, ChunkPicture picture) {
        enter(region);
        drawSlot(Header.slot(chunkX, chunkZ), picture);
    }

    void mark(Finding finding) {
        if (finding.chunk() != null) {
            draw(finding.file(), finding.chunk().x(), finding.chunk().z(), Flat.UNREADABLE);
        } else {
            enter(finding.file());
            fileFailed = true;
        }
    }

    private void enter(Path region) {
        if (!region.equals(file)) {
            endFile();
            file = region;
            blocks = RegionBounds.blocksOf(region);
        }
    }

    /** If the file failed as a whole, nothing is known of the chunks that were not read from it. */
    void endFile() {
        for (int slot = 0; fileFailed && slot < Header.SLOTS; slot++) {
            if (!drawnSlots.get(slot)) {
                drawSlot(slot, Flat.UNREADABLE);
            }
        }
        drawnSlots.clear();
        fileFailed = false;
    }

    private void drawSlot(int slot, ChunkPicture picture) {
        drawnSlots.set(slot);
        if (blocks != null) {
            hasUnreadable |= picture.equals(Flat.UNREADABLE);
            try {
                store.draw(blocks.chunkOfRegion(slot % 32, slot / 32), picture);
            } catch (IOException e) {
                throw Failure.of(output, e);
            }
        }
    }
}
