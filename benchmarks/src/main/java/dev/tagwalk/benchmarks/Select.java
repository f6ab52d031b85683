package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSelector;
import dev.tagwalk.stream.NbtCursor;
import java.util.Arrays;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Reads {@code xPos}, {@code sections[3].Y} and {@code DataVersion}. The game stores {@code DataVersion} almost last,
 * and the selector always reads to the end of the chunk. A missing value is returned as 0. The peers are those of
 * {@link Parse}, since a peer must build the whole tree before it can look anything up.
 */
public class Select extends Workload {
    private static final int SECTION = 3;

    private final byte[][] chunks = sample.chunks();
    private final boolean inLevel = sample.tree(0).get("Level") != null;
    private final String sections = inLevel ? "Sections" : "sections";
    private final NbtCursor cursor = new NbtCursor();
    private final PathSelector selector = new PathSelector(
            NbtPath.compile((inLevel ? "Level." : "") + "xPos"),
            NbtPath.compile((inLevel ? "Level." : "") + sections + "[" + SECTION + "].Y"),
            NbtPath.compile("DataVersion"));
    private final int[] found = new int[3];
    private final PathSelector.Handler keep = (path, value) -> found[path] = value.nextInt();

    @Benchmark
    @AllocatesNothing
    public int[] tagwalk() {
        Arrays.fill(found, 0);
        selector.select(cursor.wrap(chunks[next()]), keep);
        return found;
    }

    @Override
    public void check(int index, Object result) {
        CompoundBinaryTag root = sample.tree(index);
        CompoundBinaryTag level = inLevel ? root.getCompound("Level") : root;
        ListBinaryTag list = level.getList(sections);
        int y = list.size() > SECTION ? list.getCompound(SECTION).getInt("Y") : 0;
        expect(new int[] {level.getInt("xPos"), y, root.getInt("DataVersion")}, result);
    }
}
