package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.cli.world.SelectedRegion.Content;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.List;

/** Reads all of a terrain, entity or POI chunk, and tells its buffer where the chunk says that it is. */
public final class ChunkVerifier {
    private static final Names POSITION = Names.of("Position");
    private static final Names SECTIONS = Names.of("Sections");
    private static final Names RECORDS = Names.of("Records");
    private static final Names POS = Names.of("pos");

    private final ChunkReader terrain = new ChunkReader(new BlockCounts());
    private final NbtCursor cursor = new NbtCursor();
    private final TextDecoder text = new TextDecoder();
    private List<ChunkWarning> warnings = List.of();

    public void inspect(ChunkBuffer chunk, Content content) {
        cursor.wrap(chunk.array(), 0, chunk.size()).accept(text);
        warnings = List.of();
        switch (content == Content.UNKNOWN ? recognise(chunk) : content) {
            case TERRAIN, UNKNOWN -> {
                terrain.decode(chunk);
                warnings = terrain.view().warnings();
            }
            case ENTITIES -> inspectEntities(chunk);
            case POI -> inspectPoi(chunk);
        }
    }

    /** Returns what was wrong with the last chunk, and did not stop it from loading. */
    public List<ChunkWarning> warnings() {
        return warnings;
    }

    /** For a region that was taken out of its folder. Terrain has neither of these entries in its root. */
    private Content recognise(ChunkBuffer chunk) {
        if (enter(chunk, POSITION) && cursor.peek() == TagType.INT_ARRAY) {
            return Content.ENTITIES;
        }
        return enter(chunk, SECTIONS) && cursor.peek() == TagType.COMPOUND ? Content.POI : Content.TERRAIN;
    }

    private void inspectEntities(ChunkBuffer chunk) {
        if (!enter(chunk, POSITION)) {
            throw cursor.mismatch("an entity chunk's Position", "no such entry");
        }
        ArrayView position = ints(2);
        chunk.declarePosition((int) position.get(0), (int) position.get(1));
    }

    /** A POI chunk names no position, but each of its records does. */
    private void inspectPoi(ChunkBuffer chunk) {
        if (!enter(chunk, SECTIONS)) {
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            cursor.beginCompound();
            if (seek(RECORDS)) {
                cursor.beginList();
                while (cursor.hasNext()) {
                    inspectRecord(chunk);
                }
                cursor.endList();
            }
            cursor.endCompound();
        }
    }

    private void inspectRecord(ChunkBuffer chunk) {
        cursor.beginCompound();
        if (seek(POS) && !chunk.isMisplaced()) {
            ArrayView position = ints(3);
            chunk.declarePosition((int) position.get(0) >> 4, (int) position.get(2) >> 4);
        }
        cursor.endCompound();
    }

    private ArrayView ints(int count) {
        ArrayView array = cursor.nextArray();
        if (array.type() != TagType.INT_ARRAY || array.length() != count) {
            throw cursor.mismatch("an int array of " + count, array.toString());
        }
        return array;
    }

    /** Starts again, and moves to an entry of the root. */
    private boolean enter(ChunkBuffer chunk, Names name) {
        cursor.wrap(chunk.array(), 0, chunk.size()).beginCompound();
        return seek(name);
    }

    private boolean seek(Names name) {
        while (cursor.hasNext()) {
            if (cursor.select(name) == 0) {
                return true;
            }
            cursor.skip();
        }
        return false;
    }
}
