package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Horizontal bars of microseconds on one linear scale, each split into parts. */
final class BarChart {
    private static final int WIDTH = 800;
    private static final int LABELS = 250;
    private static final int BARS = 450;
    private static final int ROW = 26;

    private record Bar(String label, List<Double> parts, double total) {}

    private final String title;
    private final List<String> series;
    private final List<Bar> bars = new ArrayList<>();

    BarChart(String title, List<String> series) {
        this.title = title;
        this.series = series;
    }

    /** Adds a bar that is split among the series by their shares of 1. */
    void add(String label, double[] shares, Score score) {
        double total = score.time().value();
        bars.add(new Bar(
                label, Arrays.stream(shares).mapToObj(share -> share * total).toList(), total));
    }

    boolean isEmpty() {
        return bars.isEmpty();
    }

    String svg() {
        double scale = BARS / bars.stream().mapToDouble(Bar::total).max().orElse(1);
        var svg = new Svg(WIDTH, Svg.TOP + bars.size() * ROW + Svg.MARGIN / 2, title);
        svg.legend(series, Svg.COLOURS);
        int y = Svg.TOP;
        for (Bar bar : bars) {
            svg.label(LABELS - 10, y + 14, "end", bar.label);
            double x = LABELS;
            for (int i = 0; i < bar.parts.size(); i++) {
                if (bar.parts.get(i) > 0) {
                    String tip = series.get(i) + ": " + Format.number(bar.parts.get(i)) + " \u00b5s";
                    svg.box(x, y, bar.parts.get(i) * scale, ROW - 8, Svg.COLOURS.get(i), tip);
                    x += bar.parts.get(i) * scale;
                }
            }
            svg.label(LABELS + bar.total * scale + 8, y + 14, "start", Format.number(bar.total) + " \u00b5s");
            y += ROW;
        }
        return svg.finish();
    }
}
