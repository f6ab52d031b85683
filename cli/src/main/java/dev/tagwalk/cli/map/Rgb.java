package dev.tagwalk.cli.map;

/** Arithmetic on colours of the form 0xRRGGBB. */
final class Rgb {
    /** Added to a colour, it gives a pixel that is not transparent. */
    static final int OPAQUE = 0xFF000000;

    private Rgb() {}

    static int of(int red, int green, int blue) {
        return red << 16 | green << 8 | blue;
    }

    static int red(int color) {
        return color >> 16 & 255;
    }

    static int green(int color) {
        return color >> 8 & 255;
    }

    static int blue(int color) {
        return color & 255;
    }

    /** Returns {@code from} at a share of 0, {@code to} at 1, and a blend in between. */
    static int mix(int from, int to, float share) {
        return of(
                Math.round(red(from) + (red(to) - red(from)) * share),
                Math.round(green(from) + (green(to) - green(from)) * share),
                Math.round(blue(from) + (blue(to) - blue(from)) * share));
    }

    /** Multiplies the brightness by a factor. */
    static int lit(int color, float factor) {
        return of(
                Math.min(255, Math.round(red(color) * factor)),
                Math.min(255, Math.round(green(color) * factor)),
                Math.min(255, Math.round(blue(color) * factor)));
    }
}
