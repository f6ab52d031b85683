package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import one.convert.Arguments;

/** A profile, as async-profiler's interactive page and as a still picture that Markdown can show. */
public final class FlameGraph {
    /** The picture leaves out a frame with less than 1/300 of the samples. */
    private static final int MIN_SHARE_DIVISOR = 300;

    private static final int MIN_LABEL_CHARS = 4;
    /** Where a result folder keeps its profiles. */
    public static final String FOLDER = "profiles";

    private static final int WIDTH = 1000;
    private static final int ROW_HEIGHT = 17;
    private static final double CHAR_WIDTH = 6.7;
    private static final int HOTTEST_FRAMES = 12;

    private static final class Frame {
        final Map<String, Frame> callees = new TreeMap<>();
        /**
         * The weight of each colour. A method can be inlined in some samples and not in others, and is drawn in the
         * colour with the most weight.
         */
        final Map<String, Long> colours = new TreeMap<>();

        long weight;

        String colour() {
            return Collections.max(colours.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
        }
    }

    private final String title;
    private final Map<String, Long> stacks = new TreeMap<>();
    private final Frame root = new Frame();

    /**
     * Reads collapsed stacks, and drops JMH's frames from under the benchmark method.
     *
     * @param benchmarkOnly whether to drop the stacks of other threads too
     */
    public FlameGraph(String title, List<String> collapsed, boolean benchmarkOnly) {
        this.title = title;
        for (String line : collapsed) {
            int space = line.lastIndexOf(' ');
            String stack = line.substring(0, space);
            String trimmed = stack.replaceFirst("^.*_jmhStub[^;]*;", "");
            if (!benchmarkOnly || !trimmed.equals(stack)) {
                // Remove what changes from run to run: the folder of a native library that has no symbols, and the
                // address in a lambda's name.
                String frames = trimmed.replaceAll("(?<=^|;)/[^;]*/", "")
                        .replaceAll("[./]0x\\p{XDigit}+", "")
                        .replaceAll("[^;]*(libdeflate\\.\\w+)[^;]*", "$1");
                stacks.merge(frames, Long.parseLong(line.substring(space + 1)), Long::sum);
            }
        }
        stacks.forEach((stack, weight) -> {
            Frame frame = root;
            root.weight += weight;
            for (String name : stack.split(";", -1)) {
                frame = frame.callees.computeIfAbsent(label(name), _ -> new Frame());
                frame.colours.merge(colour(name), weight, Long::sum);
                frame.weight += weight;
            }
        });
    }

    private static String label(String frame) {
        return frame.replaceFirst("_\\[.]$", "");
    }

    public boolean isEmpty() {
        return stacks.isEmpty();
    }

    /** Returns the frames that are most often on top of the stack. */
    public ReportTable hottest() {
        var self = new HashMap<String, Long>();
        stacks.forEach(
                (stack, weight) -> self.merge(label(stack.substring(stack.lastIndexOf(';') + 1)), weight, Long::sum));
        var table = new ReportTable(">Self", "Frame");
        self.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(HOTTEST_FRAMES)
                .forEach(entry -> table.row(share(entry.getValue()), entry.getKey()));
        return table;
    }

    private String share(long weight) {
        return String.format(Locale.ROOT, "%.1f%%", 100.0 * weight / root.weight);
    }

    /** Writes {@code name.collapsed}, {@code name.html} and {@code name.svg}. */
    public void write(Path folder, String name) throws IOException {
        Path collapsed = folder.resolve(name + ".collapsed");
        Files.write(
                collapsed,
                stacks.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList());
        one.convert.FlameGraph.convert(
                collapsed.toString(), folder.resolve(name + ".html").toString(), new Arguments("--title", title));
        Files.writeString(folder.resolve(name + ".svg"), svg());
    }

    private record Box(String label, String colour, long start, long weight, int depth) {}

    private void layOut(Frame caller, long start, int depth, List<Box> boxes) {
        long at = start;
        for (var callee : caller.callees.entrySet()) {
            Frame frame = callee.getValue();
            if (frame.weight * MIN_SHARE_DIVISOR >= root.weight) {
                boxes.add(new Box(callee.getKey(), frame.colour(), at, frame.weight, depth));
                layOut(frame, at, depth + 1, boxes);
            }
            at += frame.weight;
        }
    }

    private String svg() {
        var boxes = new ArrayList<Box>();
        layOut(root, 0, 0, boxes);
        int rows = boxes.stream().mapToInt(Box::depth).max().orElse(0) + 1;
        var svg = new SvgBuilder(
                WIDTH + 2 * SvgBuilder.MARGIN, SvgBuilder.TOP + rows * ROW_HEIGHT + SvgBuilder.MARGIN, title);
        svg.legend(
                List.of("Java", "inlined", "native", "kernel"),
                List.of(colour("_[j]"), colour("_[i]"), colour(""), colour("_[k]")));
        for (Box box : boxes) {
            double x = SvgBuilder.MARGIN + (double) WIDTH * box.start / root.weight;
            double width = (double) WIDTH * box.weight / root.weight;
            int y = SvgBuilder.TOP + (rows - 1 - box.depth) * ROW_HEIGHT;
            String label = box.label;
            svg.box(x, y, width - 0.5, ROW_HEIGHT - 1, box.colour, label + ", " + share(box.weight));
            int room = (int) ((width - 5) / CHAR_WIDTH);
            if (room >= MIN_LABEL_CHARS) {
                svg.code(x + 3, y + 12, label.length() <= room ? label : label.substring(0, room - 1) + "\u2026");
            }
        }
        return svg.finish();
    }

    /**
     * async-profiler ends a frame's name with its kind: {@code j}, {@code 0} or {@code 1} for Java, {@code i} for
     * inlined, {@code k} for kernel, and nothing for native code.
     */
    private static String colour(String frame) {
        return switch (frame.substring(label(frame).length())) {
            case "_[j]", "_[0]", "_[1]" -> "#9bd68f";
            case "_[i]" -> "#9ddbe0";
            case "_[k]" -> "#f5c26b";
            default -> "#f2a49b";
        };
    }
}
