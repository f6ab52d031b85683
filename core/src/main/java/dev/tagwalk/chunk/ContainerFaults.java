package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Holds the faults in sections' blocks and biomes until the chunk has shown how high its world is. The game does not
 * read sections outside the world, so a fault there is a warning. Anywhere else it is an error.
 */
final class ContainerFaults {
    private record Fault(int y, String sectionPath, NbtException error, boolean losesData) {}

    private static final int MAX_FAULTS = Warnings.MAX_LISTED + 1;

    private final Document document;
    private final ChunkView view;
    private final List<Fault> faults = new ArrayList<>();
    /** By Y - MIN_Y. Once there are too many faults to list, one for each Y is enough to decide on the chunk. */
    private final BitSet faultyYs = new BitSet();

    ContainerFaults(Document document, ChunkView view) {
        this.document = document;
        this.view = view;
    }

    void clear() {
        if (!faults.isEmpty()) {
            faults.clear();
            faultyYs.clear();
        }
    }

    /** {@code losesData} is false for a container that is empty. */
    void add(Section section, NbtException error, boolean losesData) {
        if (faults.size() < MAX_FAULTS || !faultyYs.get(section.y - Section.MIN_Y)) {
            faults.add(new Fault(section.y, view.path(section), error, losesData));
            faultyYs.set(section.y - Section.MIN_Y);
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
            String path = error.path().isEmpty() ? fault.sectionPath() : error.path(); // A resolver's error has none.
            String action = "it is ignored, as the section is outside the world";
            document.warnings.add(path, error.expected(), error.found(), action, fault.losesData());
        }
    }
}
