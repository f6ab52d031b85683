package dev.tagwalk.minestom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.minestom.server.collision.BoundingBox;
import net.minestom.server.collision.ShapeImpl;
import net.minestom.server.instance.block.Block;

/**
 * What each block does to light, as a <em>kind</em>: its opacity in bits 0 to 3, its emission in bits 4 to 7, and the
 * number of its shape in bits 8 to 14. Two blocks of one kind give the same light.
 */
final class LightRules {
    static final int MAX_LEVEL = 15;

    // The six sides. Flipping the lowest bit gives the opposite one.
    static final int DOWN = 0;
    static final int UP = 1;
    static final int NORTH = 2;
    static final int SOUTH = 3;
    static final int WEST = 4;
    static final int EAST = 5;
    static final int SIDES = 6;

    /** The kind of a block that Minestom does not know. No new light enters it, so it is never made too bright. */
    static final int UNKNOWN = 1 << 15 | MAX_LEVEL;

    private static final int EMISSION = 0xF0;
    /** A face is a grid of this many squares each way, one bit for each. */
    private static final int GRID = 8;

    /**
     * With slabs, stairs and shelves, the blocks whose shape stops light. The game lets it through all other shapes, a
     * carpet's too, and Minestom's data does not say which are which.
     */
    private static final Set<String> SHAPED = Set.of(
            "calibrated_sculk_sensor",
            "daylight_detector",
            "dirt_path",
            "enchanting_table",
            "end_portal_frame",
            "farmland",
            "lectern",
            "piston",
            "piston_head",
            "sculk_sensor",
            "sculk_shrieker",
            "snow",
            "stonecutter",
            "sticky_piston");

    private static final char[] KINDS = new char[Block.statesCount()];
    /** For each shape and side, the squares of that face which the shape covers. Shape 0 covers none. */
    private static final long[] FACES;

    static {
        List<List<Long>> shapes = new ArrayList<>(List.of(facesOf(List.of())));
        Map<List<BoundingBox>, Integer> numbers = new HashMap<>();
        for (int state = 0; state < KINDS.length; state++) {
            Block block = Objects.requireNonNull(Block.fromStateId(state));
            int shape = 0;
            if (block.lightBlocked() < MAX_LEVEL && isShaped(block.key().value())) {
                List<BoundingBox> boxes = ((ShapeImpl) block.occlusionShape()).boundingBoxes();
                shape = numbers.computeIfAbsent(boxes, _ -> numberOf(facesOf(boxes), shapes));
            }
            KINDS[state] = (char) (shape << 8 | emissionOf(block) << 4 | block.lightBlocked());
        }
        FACES = shapes.stream().flatMap(List::stream).mapToLong(Long::longValue).toArray();
    }

    private LightRules() {}

    /** Returns the kind of a block state. A negative id stands for an unknown block. */
    static int kindOf(int state) {
        return state < 0 ? UNKNOWN : KINDS[state];
    }

    static int opacity(int kind) {
        return kind & MAX_LEVEL;
    }

    static int emission(int kind) {
        return (kind & EMISSION) >> 4;
    }

    /** Returns whether two kinds let the same light through, whatever they emit. */
    static boolean passAlike(int one, int other) {
        return ((one ^ other) & ~EMISSION) == 0;
    }

    /** Returns whether the shapes of two neighbours, such as slabs, leave no gap in the face between them. */
    static boolean isClosed(int from, int side, int to) {
        return (face(from, side) | face(to, side ^ 1)) == -1L;
    }

    private static long face(int kind, int side) {
        return FACES[(kind >> 8 & 0x7F) * SIDES + side];
    }

    /** Minestom's data has a campfire or a redstone torch shine when it is out, and a sea pickle when it is dry. */
    private static int emissionOf(Block block) {
        String needed = block.compare(Block.SEA_PICKLE) ? "waterlogged" : "lit";
        return block.lightEmission() > 0 && "false".equals(block.getProperty(needed)) ? 0 : block.lightEmission();
    }

    private static boolean isShaped(String name) {
        return name.endsWith("_slab") || name.endsWith("_stairs") || name.endsWith("_shelf") || SHAPED.contains(name);
    }

    private static int numberOf(List<Long> faces, List<List<Long>> shapes) {
        if (!shapes.contains(faces)) {
            shapes.add(faces);
        }
        return shapes.indexOf(faces);
    }

    private static List<Long> facesOf(List<BoundingBox> boxes) {
        long[] faces = new long[SIDES];
        for (BoundingBox box : boxes) {
            long level = squares(box.minX(), box.maxX(), box.minZ(), box.maxZ());
            long alongX = squares(box.minX(), box.maxX(), box.minY(), box.maxY());
            long alongZ = squares(box.minZ(), box.maxZ(), box.minY(), box.maxY());
            faces[DOWN] |= box.minY() == 0 ? level : 0;
            faces[UP] |= box.maxY() == 1 ? level : 0;
            faces[NORTH] |= box.minZ() == 0 ? alongX : 0;
            faces[SOUTH] |= box.maxZ() == 1 ? alongX : 0;
            faces[WEST] |= box.minX() == 0 ? alongZ : 0;
            faces[EAST] |= box.maxX() == 1 ? alongZ : 0;
        }
        return Arrays.stream(faces).boxed().toList();
    }

    /** Returns the squares that lie wholly within a rectangle. */
    private static long squares(double left, double right, double bottom, double top) {
        long squares = 0;
        for (int row = (int) Math.ceil(bottom * GRID); row + 1 <= top * GRID; row++) {
            for (int column = (int) Math.ceil(left * GRID); column + 1 <= right * GRID; column++) {
                squares |= 1L << (row * GRID + column);
            }
        }
        return squares;
    }
}
