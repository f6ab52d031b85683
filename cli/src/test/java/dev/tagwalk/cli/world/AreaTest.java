package dev.tagwalk.cli.world;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import picocli.CommandLine.TypeConversionException;

class AreaTest {
    @Test
    void readsAnyTwoOppositeCorners() {
        assertEquals(new Area(-5, -7, 3, 9), Area.parse("3, -7, -5, +9"));
        assertThrows(TypeConversionException.class, () -> Area.parse("1,2,3"));
    }

    @Test
    void aChunkIsInsideIfOneOfItsBlocksIs() {
        Area area = Area.parse("-17,-1,16,15");
        for (int x = -4; x <= 4; x++) {
            for (int z = -4; z <= 4; z++) {
                assertEquals(x >= -2 && x <= 1 && z >= -1 && z <= 0, area.touchesChunk(x, z), x + "," + z);
                assertEquals(x >= -1 && x <= 0 && z >= -1 && z <= 0, area.touchesRegion(x, z), x + "," + z);
            }
        }
    }
}
