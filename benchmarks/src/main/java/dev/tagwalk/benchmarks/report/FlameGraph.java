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
    /** Where a result folder keeps its profiles. */
    public static final String FOLDER = "profiles";

    private static final int WIDTH = 1000;
    private static final int ROW = 17;
    private static final double CHAR_WIDTH = 6.7;
    private static final int HOTTEST = 12;

    private static final class Frame {
        final Map<String, Frame> callees = new TreeMap<>();
        /** A method can be inlined in some samples and compiled alone in others. It shows as what it mostly was. */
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
                // A frame without symbols is named by its library's path, often a temporary one, and a lambda's by its
                // address.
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
    public Table hottest() {
        var self = new HashMap<String, Long>();
        stacks.forEach(
                (stack, weight) -> self.merge(label(stack.substring(stack.lastIndexOf(';') + 1)), weight, Long::sum));
        var table = new Table(">Self", "Frame");
        self.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(HOTTEST)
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

    private void lay(Frame caller, long start, int depth, List<Box> boxes) {
        long at = start;
        for (var callee : caller.callees.entrySet()) {
            Frame frame = callee.getValue();
            if (frame.weight * 300 >= root.weight) {
                boxes.add(new Box(callee.getKey(), frame.colour(), at, frame.weight, depth));
                lay(frame, at, depth + 1, boxes);
            }
            at += frame.weight;
        }
    }

    private String svg() {
        var boxes = new ArrayList<Box>();
        lay(root, 0, 0, boxes);
        int rows = boxes.stream().mapToInt(Box::depth).max().orElse(0) + 1;
        var svg = new Svg(WIDTH + 2 * Svg.MARGIN, Svg.TOP + rows * ROW + Svg.MARGIN, title);
        svg.legend(
                List.of("Java", "inlined", "native", "kernel"),
                List.of(colour("_[j]"), colour("_[i]"), colour(""), colour("_[k]")));
        for (Box box : boxes) {
            double x = Svg.MARGIN + (double) WIDTH * box.start / root.weight;
            double width = (double) WIDTH * box.weight / root.weight;
            int y = Svg.TOP + (rows - 1 - box.depth) * ROW;
            String label = box.label;
            svg.box(x, y, width - 0.5, ROW - 1, box.colour, label + ", " + share(box.weight));
            int room = (int) ((width - 5) / CHAR_WIDTH);
            if (room >= 4) {
                svg.code(x + 3, y + 12, label.length() <= room ? label : label.substring(0, room - 1) + "\u2026");
            }
        }
        return svg.finish();
    }

    private static String colour(String frame) {
        return switch (frame.substring(label(frame).length())) {
            case "_[j]", "_[0]", "_[1]" -> "#9bd68f";
            case "_[i]" -> "#9ddbe0";
            case "_[k]" -> "#f5c26b";
            default -> "#f2a49b";
        };
    }
}
