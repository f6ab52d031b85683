package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerDataInput;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSelector;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.cloudburstmc.nbt.NbtMap;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Reads {@code xPos}, {@code sections[3].Y} and {@code DataVersion}. The game stores {@code DataVersion} almost last,
 * and the selector always reads to the end of the chunk. A missing value is returned as 0.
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

    @Benchmark
    public int[] adventure() throws IOException {
        return lookUp(Peers.adventure(Peers.input(chunks[next()])), found);
    }

    @Benchmark
    public int[] adventureCustomInput() throws IOException {
        return lookUp(Peers.adventure(new PeerDataInput(chunks[next()])), found);
    }

    private int[] lookUp(CompoundBinaryTag root, int[] values) {
        CompoundBinaryTag level = inLevel ? root.getCompound("Level") : root;
        ListBinaryTag list = level.getList(sections);
        values[0] = level.getInt("xPos");
        values[1] = list.size() > SECTION ? list.getCompound(SECTION).getInt("Y") : 0;
        values[2] = root.getInt("DataVersion");
        return values;
    }

    @Benchmark
    public int[] cloudburst() throws IOException {
        return lookUp(Peers.cloudburst(Peers.input(chunks[next()])));
    }

    @Benchmark
    public int[] cloudburstCustomInput() throws IOException {
        return lookUp(Peers.cloudburst(new PeerDataInput(chunks[next()])));
    }

    private int[] lookUp(NbtMap root) {
        NbtMap level = inLevel ? root.getCompound("Level") : root;
        found[0] = level.getInt("xPos");
        found[1] = level.get(sections) instanceof List<?> list
                        && list.size() > SECTION
                        && ((NbtMap) list.get(SECTION)).get("Y") instanceof Number y
                ? y.intValue()
                : 0;
        found[2] = root.getInt("DataVersion");
        return found;
    }

    @Override
    public void check(int index, Object result) {
        expect(Arrays.toString(lookUp(sample.tree(index), new int[3])), Arrays.toString((int[]) result));
    }
}
