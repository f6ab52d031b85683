package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;

/** Collects the heightmaps that the host gives, and leaves out stale ones, which the game then computes again. */
public final class HeightmapEncoder {
    private static final byte[] HEIGHTMAPS = ChunkOutput.text("Heightmaps");
    private static final byte[] Y_POS = ChunkOutput.text("yPos");

    /** One kind of heightmap that the host has given, to this chunk or an earlier one. */
    private static final class HostMap {
        final String name;
        final byte[] key;
        final PackedArray packed = new PackedArray();
        boolean given;

        HostMap(String name) {
            this.name = name;
            key = ChunkOutput.text(name);
        }
    }

    private final ChunkDraft chunk;
    private final RawCompound maps = new RawCompound();
    /** In the order of their names, so that the result does not depend on earlier chunks. */
    private final List<HostMap> hostMaps = new ArrayList<>();

    private boolean anyGiven;

    HeightmapEncoder(ChunkDraft chunk) {
        this.chunk = chunk;
    }

    /** Forgets the heightmaps that were given. */
    public void clear() {
        for (int i = 0; i < hostMaps.size(); i++) {
            hostMaps.get(i).given = false;
        }
        anyGiven = false;
    }

    public void set(String name, int[] heights) {
        if (!chunk.heightKnown) {
            throw new IllegalStateException(
                    "the chunk does not show its world's height; call ChunkReader.setWorldHeight before loading it");
        } else if (heights.length != SectionShape.COLUMNS) {
            throw new IllegalArgumentException(
                    "expected " + SectionShape.COLUMNS + " heights, found " + heights.length);
        }
        int most = SectionShape.BLOCKS_HIGH * (chunk.top - chunk.bottom);
        for (int height : heights) {
            if (height < 0 || height > most) {
                throw new IllegalArgumentException("expected heights from 0 to " + most + ", found " + height);
            }
        }
        HostMap map = find(name);
        map.packed.pack(heights, SectionShape.COLUMNS, PackedArray.bitsFor(most + 1));
        map.given = true;
        anyGiven = true;
    }

    private HostMap find(String name) {
        int index = 0;
        while (index < hostMaps.size() && hostMaps.get(index).name.compareTo(name) < 0) {
            index++;
        }
        if (index == hostMaps.size() || !hostMaps.get(index).name.equals(name)) {
            hostMaps.add(index, new HostMap(name));
        }
        return hostMaps.get(index);
    }

    public void put(RawCompound root, boolean blocksChanged) {
        boolean moved = !chunk.startsAtBottom && (chunk.isNew || anyGiven);
        if (moved) {
            root.putInt(Y_POS, chunk.bottom);
        }
        if (blocksChanged || moved) {
            maps.clear();
        } else {
            maps.read(root, HEIGHTMAPS);
        }
        for (int i = 0; i < hostMaps.size(); i++) {
            HostMap map = hostMaps.get(i);
            if (map.given) {
                maps.begin(TagType.LONG_ARRAY, map.key).putLongs(map.packed);
                maps.commit();
            }
        }
        if (maps.isModified()) {
            root.putCompound(HEIGHTMAPS, maps);
        } else if (blocksChanged) {
            root.remove(HEIGHTMAPS);
        }
    }
}
