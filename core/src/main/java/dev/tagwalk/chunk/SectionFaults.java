package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Holds the faults in sections' blocks and biomes until the chunk has shown how high its world is. The game does not
 * read sections outside the world, so a fault there is a warning. Anywhere else it is an error.
 */
final class SectionFaults {
    private record Fault(int y, String sectionPath, NbtException error, boolean losesData) {}

    private static final int MAX_FAULTS = WarningCollector.MAX_LISTED + 1;

    private final ChunkInput input;
    private final ChunkView view;
    private final List<Fault> faults = new ArrayList<>();
    /**
     * Indexed by Y - MIN_Y. Once the list is full, only the first fault of each Y is added. That is enough to decide
     * whether to refuse the chunk.
     */
    private final BitSet faultyYs = new BitSet();

    SectionFaults(ChunkInput input, ChunkView view) {
        this.input = input;
        this.view = view;
    }

    void clear() {
        if (!faults.isEmpty()) {
            faults.clear();
            faultyYs.clear();
        }
    }

    /** Records a fault. {@code losesData} is false if the faulty value is empty. */
    void add(Section section, NbtException error, boolean losesData) {
        if (faults.size() < MAX_FAULTS || !faultyYs.get(section.y - SectionShape.MIN_Y)) {
            faults.add(new Fault(section.y, view.path(section), error, losesData));
            faultyYs.set(section.y - SectionShape.MIN_Y);
        }
    }

    /** Throws the first fault that is inside the world, and warns of the others. */
    void finish() {
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            NbtException error = fault.error();
            if (!view.world.isOutside(fault.y())) {
                throw error;
            }
            String path = error.path().isEmpty() ? fault.sectionPath() : error.path(); // Empty if a resolver threw.
            String action = "it is ignored, as the section is outside the world";
            input.warnings.add(path, error.expected(), error.found(), action, fault.losesData());
        }
    }
}
