package dev.tagwalk.cli.map;

import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.versions.InhabitedTime;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a map: it turns each chunk into a picture. Heat maps read the blocks too, so that the same
 * chunks are unreadable on every kind of map.
 */
final class ChunkPainter implements WorldScan.Worker {

    private final ChunkReader reader = new ChunkReader(new BlockColors(), Set.of(ChunkPart.BLOCKS));
    private final MapCanvas canvas;
    private final TerrainPainter terrain;
    private final MapCommand.@Nullable Heat heat;

    ChunkPainter(MapCanvas canvas, TerrainPainter terrain, MapCommand.@Nullable Heat heat) {
        this.canvas = canvas;
        this.terrain = terrain;
        this.heat = heat;
    }

    @Override
    public ChunkDecoder decoder(SelectedRegion region) {
        return reader;
    }

    @Override
    public ChunkView decodedBlocks() {
        return reader.view();
    }

    @Override
    public void accept(SelectedRegion region, ChunkBuffer stored, Executor reports) {
        ChunkPicture picture = switch (heat) {
            case null -> terrain.paint(reader.view());
            case INHABITED ->
                HeatScale.INHABITED.pictureOf(InhabitedTime.find(reader.view().document(), true));
            case SIZE -> HeatScale.SIZE.pictureOf(stored.storedSize());
        };
        int x = stored.x();
        int z = stored.z();
        reports.execute(() -> canvas.draw(region.file(), x, z, picture));
    }
}
