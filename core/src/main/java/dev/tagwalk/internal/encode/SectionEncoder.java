package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.TagType;

/**
 * Encodes the list of sections. It replaces the parts that the host changed, and mends those that the reader accepts
 * but the game would refuse. Every other entry keeps its bytes.
 */
final class SectionEncoder {
    private static final byte[] SECTIONS = ChunkOutput.text("sections");
    private static final byte[] Y = ChunkOutput.text("Y");
    private static final byte[] BLOCKS = ChunkOutput.text("block_states");
    private static final byte[] BIOMES = ChunkOutput.text("biomes");
    private static final byte[] NOISE_BIOMES = ChunkOutput.text("noise_biomes");
    private static final byte[] SKY_LIGHT = ChunkOutput.text("SkyLight");
    private static final byte[] BLOCK_LIGHT = ChunkOutput.text("BlockLight");

    private final ChunkDraft chunk;
    private final CellsEncoder cells;
    private final RawCompound entries = new RawCompound();

    SectionEncoder(ChunkDraft chunk, CellsEncoder cells) {
        this.chunk = chunk;
        this.cells = cells;
    }

    /** Returns whether the host has set or dropped any light, so that it differs from the stored light. */
    boolean hasChangedLight() {
        for (int i = 0; i < chunk.sectionCount(); i++) {
            SectionEdit section = chunk.section(i);
            if (section.hasNewLight() || chunk.storedLightDropped) {
                read(section);
                if (putLight(SKY_LIGHT, section.skyLight) || putLight(BLOCK_LIGHT, section.blockLight)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Puts the list into the root, and returns whether its light differs from the stored light. */
    boolean put(RawCompound root, int dataVersion, boolean withLight) {
        ChunkOutput out = root.begin(TagType.LIST, SECTIONS);
        int list = out.beginList();
        int count = 0;
        boolean lightChanged = false;
        for (int i = 0; i < chunk.sectionCount(); i++) {
            SectionEdit section = chunk.section(i);
            boolean complete = chunk.isNew && chunk.isInWorld(section.y);
            if (section.start < 0 && !complete && !section.hasChangedCells() && !section.hasNewLight()) {
                continue;
            }
            read(section);
            if (chunk.hasWarnings || section.start < 0) {
                entries.putByte(Y, section.y);
            }
            putBlocksAndBiomes(section, dataVersion, complete);
            if (withLight) {
                lightChanged |= putLight(SKY_LIGHT, section.skyLight);
                lightChanged |= putLight(BLOCK_LIGHT, section.blockLight);
            } else {
                lightChanged |= entries.remove(SKY_LIGHT);
                lightChanged |= entries.remove(BLOCK_LIGHT);
            }
            entries.writeTo(out);
            count++;
        }
        out.endList(list, TagType.COMPOUND, count);
        root.commit();
        return lightChanged;
    }

    private void read(SectionEdit section) {
        if (section.start < 0) {
            entries.clear();
        } else {
            entries.read(chunk.bytes(), section.start, section.end);
        }
    }

    private void putBlocksAndBiomes(SectionEdit section, int dataVersion, boolean complete) {
        boolean otherVersion = dataVersion != chunk.dataVersion && section.blocks.isStored();
        putCells(section, BLOCKS, section.blocks, dataVersion, complete || otherVersion);
        if (chunk.hasFineBiomes) {
            putCells(section, BIOMES, section.fineBiomes, dataVersion, complete);
        }
        putCells(section, chunk.hasFineBiomes ? NOISE_BIOMES : BIOMES, section.coarseBiomes, dataVersion, complete);
    }

    private void putCells(SectionEdit section, byte[] key, CellsEdit edit, int dataVersion, boolean always) {
        if (always || edit.isChanged() || edit.isMisstored()) {
            cells.put(edit, dataVersion, entries, key);
        } else if (!edit.isStored() && chunk.isInWorld(section.y) && (edit.blocks || chunk.biomesRead)) {
            entries.remove(key); // It is empty, and the game refuses a container without a palette.
        }
    }

    /** Returns whether the light changed. The game refuses an array of a wrong length. */
    private boolean putLight(byte[] key, SectionEdit.LightEdit light) {
        if (light.differs) {
            entries.begin(TagType.BYTE_ARRAY, key)
                    .putInt(SectionShape.LIGHT_BYTES)
                    .put(light.bytes);
            return entries.commit();
        } else if (chunk.storedLightDropped && !light.given) {
            return entries.remove(key);
        }
        int index = entries.find(key, TagType.BYTE_ARRAY);
        return index >= 0
                && BigEndian.getInt(entries.array(index), entries.valueAt(index)) != SectionShape.LIGHT_BYTES
                && entries.remove(key);
    }
}
