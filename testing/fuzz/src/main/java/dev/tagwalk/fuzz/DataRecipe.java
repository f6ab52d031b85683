package dev.tagwalk.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Expands a short input to data for a compressor, since mutations alone would never make long data with far repeats.
 *
 * <p>The first byte bounds the size: 4 KiB for most values, and up to 600 KB for the last few. Each step then has a byte
 * for its kind, a byte for its length and two for an argument. It copies the bytes that follow it, repeats earlier data,
 * or adds noise: even, or so skewed that its Huffman code reaches the limit on lengths.
 */
final class DataRecipe {
    private static final int STEP = 4;

    private DataRecipe() {}

    static List<byte[]> seeds(Random random) {
        List<byte[]> seeds = new ArrayList<>();
        for (int i = 0; i < 48; i++) {
            byte[] recipe = new byte[1 + random.nextInt(1 << (1 + i % 10))];
            random.nextBytes(recipe);
            recipe[0] = (byte) (i % 8 == 7 ? 255 - i / 8 : i);
            seeds.add(recipe);
        }
        return seeds;
    }

    static byte[] expand(byte[] recipe, int at) {
        int bound = at < recipe.length ? recipe[at++] & 0xFF : 0;
        byte[] data = new byte[bound < 250 ? 4096 : 600_000 >> (255 - bound)];
        int size = 0;
        while (recipe.length - at >= STEP) {
            int kind = recipe[at] & 0xFF;
            int scale = Math.max(0, (kind >> 2 & 15) - 5);
            int length = Math.min((recipe[at + 1] & 0xFF) << (bound < 250 ? scale / 4 : scale), data.length - size);
            int argument = (recipe[at + 2] & 0xFF) << 8 | (recipe[at + 3] & 0xFF);
            at += STEP;
            switch (kind & 3) {
                case 0 -> {
                    length = Math.min(length % 32, recipe.length - at);
                    System.arraycopy(recipe, at, data, size, length);
                    at += length;
                }
                case 1 -> repeat(data, size, length, 1 + (argument >> (5 * (kind >> 6))));
                case 2 -> noise(data, size, length, argument);
                default -> skewedNoise(data, size, length, argument);
            }
            size += length;
        }
        return Arrays.copyOf(data, size);
    }

    private static void repeat(byte[] data, int from, int length, int distance) {
        for (int at = from; from > 0 && at < from + length; at++) {
            data[at] = data[at - Math.min(distance, from)];
        }
    }

    private static void noise(byte[] data, int from, int length, int seed) {
        Random random = new Random(seed);
        for (int at = from; at < from + length; at++) {
            data[at] = (byte) random.nextInt(1 + seed % 256);
        }
    }

    /** Each of 16 groups of values is half as frequent as the one before. Its 16 values keep matches rare. */
    private static void skewedNoise(byte[] data, int from, int length, int seed) {
        Random random = new Random(seed);
        for (int at = from; at < from + length; at++) {
            data[at] = (byte) (Integer.numberOfTrailingZeros(random.nextInt()) << 4 | random.nextInt(1 + seed % 16));
        }
    }
}
