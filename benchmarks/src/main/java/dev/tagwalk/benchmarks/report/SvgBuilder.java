package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Locale;

/**
 * Builds an SVG picture with a title. It draws its own background, because an image cannot know whether the page around
 * it is light or dark.
 */
final class SvgBuilder {
    static final int MARGIN = 16;
    /** Where the picture starts, below the title and legend. */
    static final int TOP = 62;

    static final String TEXT_COLOUR = "#1f2328";
    /** Readers with any common kind of colour blindness can tell these colours apart. */
    static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#8c959f");

    private final StringBuilder text = new StringBuilder();

    SvgBuilder(int width, int height, String title) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                        + " font-family='Helvetica, Arial, sans-serif' font-size='13' fill='#1f2328'>",
                width, height);
        add("<title>%s</title>", ReportText.escape(title));
        add(
                "<rect x='.5' y='.5' width='%d' height='%d' rx='6' fill='#fbfbfa' stroke='#c8ccd0'/>",
                width - 1, height - 1);
        add("<text x='%d' y='26' font-size='15' font-weight='bold'>%s</text>", MARGIN, ReportText.escape(title));
    }

    void legend(List<String> labels, List<String> colours) {
        double x = MARGIN;
        for (int i = 0; i < labels.size(); i++) {
            box(x, 37, 12, 12, colours.get(i), labels.get(i));
            label(x + 17, 48, "start", labels.get(i));
            x += 38 + 6.6 * labels.get(i).length();
        }
    }

    void box(double x, double y, double width, double height, String colour, String tip) {
        add(
                "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'><title>%s</title></rect>",
                x, y, Math.max(width, 1), height, colour, ReportText.escape(tip));
    }

    void label(double x, double y, String anchor, String label) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, ReportText.escape(label));
    }

    void code(double x, double y, String label) {
        add("<text x='%.1f' y='%.1f' font-family='monospace' font-size='11'>%s</text>", x, y, ReportText.escape(label));
    }

    String finish() {
        return text + "</svg>\n";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
