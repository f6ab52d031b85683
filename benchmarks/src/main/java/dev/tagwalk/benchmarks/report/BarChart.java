package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Horizontal bars of microseconds on one linear scale, each in one or more parts. */
final class BarChart {
    /** Told apart with any common colour blindness. */
    private static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#8c959f");

    private static final int WIDTH = 800;
    private static final int LABELS = 250;
    private static final int BARS = 450;
    private static final int ROW = 26;

    private record Bar(String label, List<Double> parts, double total, double error) {}

    private final String title;
    private final List<String> series;
    private final List<Bar> bars = new ArrayList<>();

    BarChart(String title, List<String> series) {
        this.title = title;
        this.series = series;
    }

    /** Adds a bar in the colour of one series. */
    void add(String label, int seriesIndex, Score score) {
        double[] parts = new double[series.size()];
        parts[seriesIndex] = score.micros();
        bars.add(new Bar(label, Arrays.stream(parts).boxed().toList(), score.micros(), score.error()));
    }

    /** Adds a bar that is split among the series by their shares of 1. */
    void add(String label, double[] shares, Score score) {
        List<Double> parts =
                Arrays.stream(shares).mapToObj(share -> share * score.micros()).toList();
        bars.add(new Bar(label, parts, score.micros(), Double.NaN));
    }

    boolean isEmpty() {
        return bars.isEmpty();
    }

    String svg() {
        double scale = BARS / bars.stream().mapToDouble(BarChart::reach).max().orElse(1);
        var svg = new Svg(WIDTH, Svg.TOP + bars.size() * ROW + Svg.MARGIN / 2, title);
        svg.legend(series, COLOURS);
        int y = Svg.TOP;
        for (Bar bar : bars) {
            svg.label(LABELS - 10, y + 14, "end", bar.label);
            double x = LABELS;
            for (int i = 0; i < bar.parts.size(); i++) {
                if (bar.parts.get(i) > 0) {
                    String tip = series.get(i) + ": " + Format.number(bar.parts.get(i)) + " \u00b5s";
                    svg.box(x, y, bar.parts.get(i) * scale, ROW - 8, COLOURS.get(i), tip);
                    x += bar.parts.get(i) * scale;
                }
            }
            if (bar.error > 0) {
                double from = Math.max(0, bar.total - bar.error);
                svg.box(LABELS + from * scale, y + 8.5, (reach(bar) - from) * scale, 1, "#1f2328", "99.9% interval");
            }
            svg.label(LABELS + reach(bar) * scale + 8, y + 14, "start", Format.number(bar.total) + " \u00b5s");
            y += ROW;
        }
        return svg.finish();
    }

    /** An error line is cut at twice its bar, so that one noisy benchmark does not flatten the rest. */
    private static double reach(Bar bar) {
        return bar.total + (bar.error > 0 ? Math.min(bar.error, bar.total) : 0);
    }
}
