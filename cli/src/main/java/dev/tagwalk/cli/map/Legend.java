package dev.tagwalk.cli.map;

import dev.tagwalk.cli.map.ChunkPicture.Flat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The key under a heat map: a title, and a labelled swatch for each colour. It is laid out in units, which are enlarged
 * with the map so that the text can be read when the whole picture is on a screen.
 */
final class Legend {
    private record Entry(String label, Flat picture) {}

    private static final int BACKGROUND = 0x202226;
    private static final int INK = 0xEDEDED;
    private static final int OUTLINE = 0x60636A;
    private static final int MARGIN = 8;
    private static final int SWATCH = 11;
    private static final int LINE = 15;
    private static final int ENTRY_WIDTH = 76;
    private static final int COLUMNS = 4;
    private static final int WIDTH = 2 * MARGIN + COLUMNS * ENTRY_WIDTH;

    private final String title;
    private final List<Entry> entries = new ArrayList<>();
    /** Pixels per unit. */
    private final int zoom;

    Legend(HeatScale scale, int mapWidth, int mapHeight) {
        title = scale.title();
        scale.steps().forEach(step -> entries.add(new Entry(step.label(), step.picture())));
        if (scale.equals(HeatScale.INHABITED)) {
            entries.add(new Entry("unknown", HeatScale.UNKNOWN));
        }
        entries.add(new Entry("unreadable", Flat.UNREADABLE));
        zoom = Math.clamp(Math.max(mapWidth, mapHeight) / 500, 1, 32);
    }

    int width() {
        return zoom * WIDTH;
    }

    int height() {
        return zoom * (2 * MARGIN + LINE * Math.ceilDiv(entries.size(), COLUMNS) + SWATCH);
    }

    /** Fills a row of the picture, which is at least as wide as the legend. */
    void paintRow(int y, int[] pixels) {
        Arrays.fill(pixels, Rgb.OPAQUE | BACKGROUND);
        for (int x = 0; x < width(); x++) {
            pixels[x] = Rgb.OPAQUE | colorAt(x / zoom - MARGIN, y / zoom - MARGIN);
        }
    }

    private int colorAt(int x, int y) {
        if (y < LINE) {
            return PixelFont.isSet(title, x, y) ? INK : BACKGROUND;
        }
        int index = (y / LINE - 1) * COLUMNS + x / ENTRY_WIDTH;
        if (x < 0 || x >= COLUMNS * ENTRY_WIDTH || index >= entries.size()) {
            return BACKGROUND;
        }
        Entry entry = entries.get(index);
        int left = x % ENTRY_WIDTH;
        int top = y % LINE;
        if (left < SWATCH && top < SWATCH) {
            boolean edge = left % (SWATCH - 1) == 0 || top % (SWATCH - 1) == 0;
            return edge ? OUTLINE : Flat.colorAt(entry.picture.packed(), left, top);
        }
        return PixelFont.isSet(entry.label, left - SWATCH - 4, top - 2) ? INK : BACKGROUND;
    }
}
