package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Horizontal bars of microseconds on one linear scale, each split into parts. */
final class BarChart {
    private static final int WIDTH = 800;
    private static final int LABEL_WIDTH = 250;
    private static final int MAX_BAR_WIDTH = 450;
    private static final int ROW_HEIGHT = 26;

    private record Bar(String label, List<Double> parts, double total) {}

    private final String title;
    private final List<String> series;
    private final List<Bar> bars = new ArrayList<>();

    BarChart(String title, List<String> series) {
        this.title = title;
        this.series = series;
    }

    /** Adds a bar for the score's time. {@code shares} has each series' fraction of that time. */
    void add(String label, double[] shares, BenchmarkScore score) {
        double total = score.time().value();
        bars.add(new Bar(
                label, Arrays.stream(shares).mapToObj(share -> share * total).toList(), total));
    }

    boolean isEmpty() {
        return bars.isEmpty();
    }

    String svg() {
        double scale =
                MAX_BAR_WIDTH / bars.stream().mapToDouble(Bar::total).max().orElse(1);
        var svg = new SvgBuilder(WIDTH, SvgBuilder.TOP + bars.size() * ROW_HEIGHT + SvgBuilder.MARGIN / 2, title);
        svg.legend(series, SvgBuilder.COLOURS);
        int y = SvgBuilder.TOP;
        for (Bar bar : bars) {
            svg.label(LABEL_WIDTH - 10, y + 14, "end", bar.label);
            double x = LABEL_WIDTH;
            for (int i = 0; i < bar.parts.size(); i++) {
                if (bar.parts.get(i) > 0) {
                    String tip = series.get(i) + ": " + ReportText.number(bar.parts.get(i)) + " \u00b5s";
                    svg.box(x, y, bar.parts.get(i) * scale, ROW_HEIGHT - 8, SvgBuilder.COLOURS.get(i), tip);
                    x += bar.parts.get(i) * scale;
                }
            }
            svg.label(LABEL_WIDTH + bar.total * scale + 8, y + 14, "start", ReportText.number(bar.total) + " \u00b5s");
            y += ROW_HEIGHT;
        }
        return svg.finish();
    }
}
