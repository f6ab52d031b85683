package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Draws ratios as bars that start at 1. The scale is logarithmic, so the bar for 0.5 points left and is as long as the
 * bar for 2.
 */
final class RatioChart {
    private static final int WIDTH = 800;
    private static final int LABEL_WIDTH = 300;
    private static final int AXIS_WIDTH = 440;
    private static final int BAR_HEIGHT = 15;
    private static final int GAP = 9;
    private static final double[] TICKS = {0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100};

    /** A bar in the colour of one series, with the text at its end. */
    record Bar(int series, Estimate ratio, String text) {}

    private record Row(String label, List<Bar> bars) {}

    private final String title;
    private final List<String> series;
    private final List<Row> rows = new ArrayList<>();

    RatioChart(String title, List<String> series) {
        this.title = title;
        this.series = series;
    }

    void add(String label, List<Bar> bars) {
        if (!bars.isEmpty()) {
            rows.add(new Row(label, bars));
        }
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    String svg() {
        List<Bar> all = rows.stream().flatMap(row -> row.bars.stream()).toList();
        var axis = new Axis(
                Math.min(0.9, all.stream().mapToDouble(RatioChart::low).min().orElse(1)),
                Math.max(2, all.stream().mapToDouble(RatioChart::high).max().orElse(1)));
        int bottom = SvgBuilder.TOP + all.size() * BAR_HEIGHT + rows.size() * GAP;
        var svg = new SvgBuilder(WIDTH, bottom + 2 * SvgBuilder.MARGIN, title);
        svg.legend(series, SvgBuilder.COLOURS);
        DoubleStream.of(TICKS).filter(axis::holds).forEach(tick -> {
            String label = String.valueOf(tick).replaceFirst("\\.0$", "") + "\u00d7";
            svg.box(
                    axis.x(tick),
                    SvgBuilder.TOP - 4,
                    1,
                    bottom - SvgBuilder.TOP + 4,
                    tick == 1 ? SvgBuilder.TEXT_COLOUR : "#dde1e5",
                    label);
            svg.label(axis.x(tick), bottom + 16, "middle", label);
        });
        int y = SvgBuilder.TOP;
        for (Row row : rows) {
            svg.label(LABEL_WIDTH - 10, y + row.bars.size() * BAR_HEIGHT / 2.0 + 4, "end", row.label);
            for (Bar bar : row.bars) {
                draw(svg, axis, bar, y);
                y += BAR_HEIGHT;
            }
            y += GAP;
        }
        return svg.finish();
    }

    private void draw(SvgBuilder svg, Axis axis, Bar bar, int y) {
        double one = axis.x(1);
        double end = axis.x(bar.ratio.value());
        String tip = series.get(bar.series) + ": " + bar.ratio.text();
        svg.box(Math.min(one, end), y, Math.abs(end - one), BAR_HEIGHT - 2, SvgBuilder.COLOURS.get(bar.series), tip);
        if (bar.ratio.forks() > 1) {
            svg.box(
                    axis.x(low(bar)),
                    y + 6,
                    axis.x(high(bar)) - axis.x(low(bar)),
                    1,
                    SvgBuilder.TEXT_COLOUR,
                    "95% interval");
        }
        svg.label(Math.max(one, axis.x(high(bar))) + 6, y + 11, "start", bar.text);
    }

    /** An error bar is cut at a factor of two, so that one noisy ratio does not stretch the axis for all others. */
    private static double low(Bar bar) {
        return bar.ratio.forks() > 1 ? Math.max(bar.ratio.low(), bar.ratio.value() / 2) : bar.ratio.value();
    }

    private static double high(Bar bar) {
        return bar.ratio.forks() > 1 ? Math.min(bar.ratio.high(), bar.ratio.value() * 2) : bar.ratio.value();
    }

    private record Axis(double least, double most) {
        boolean holds(double ratio) {
            return ratio >= least && ratio <= most;
        }

        double x(double ratio) {
            return LABEL_WIDTH + AXIS_WIDTH * Math.log(ratio / least) / Math.log(most / least);
        }
    }
}
