package dev.tagwalk.compress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes deflate streams bit by bit, including those that no compressor would. */
final class DeflateWriter {
    private final BitSet bits = new BitSet();
    private int size;
    private int[] literalLengths;
    private int[] distanceLengths;
    private int[] literalCodes;
    private int[] distanceCodes;

    /** Returns the code lengths of an alphabet, from pairs of symbol and length. */
    static int[] lengths(int count, int... pairs) {
        int[] lengths = new int[count];
        for (int i = 0; i < pairs.length; i += 2) {
            lengths[pairs[i]] = pairs[i + 1];
        }
        return lengths;
    }

    /** Returns a valid stream of many blocks, with every shape of code and every length and distance. */
    static byte[] random(Random random) {
        DeflateWriter out = new DeflateWriter();
        int written = 0;
        for (int blocks = 1 + random.nextInt(5); blocks > 0; blocks--) {
            int type = random.nextInt(5);
            if (type == 0) {
                byte[] data = Referee.data(random.nextInt(), random.nextInt(1 << random.nextInt(16)));
                out.stored(blocks == 1, data);
                written += data.length;
                continue;
            } else if (type == 1) {
                out.fixed(blocks == 1);
            } else if (type == 2) {
                out.dynamicWithRuns(blocks == 1, randomCode(random, 286, 256), randomCode(random, 30, 0), random);
            } else {
                out.dynamic(blocks == 1, randomCode(random, 286, 256), randomCode(random, 30, 0));
            }
            for (int count = random.nextInt(1 << random.nextInt(12)); count > 0; count--) {
                written += out.randomSymbol(random, written);
            }
            out.end();
        }
        return out.toByteArray();
    }

    /** Splits leaves of a tree, by turns any one and the newest, which gives codes of up to 15 bits. */
    private static int[] randomCode(Random random, int symbols, int required) {
        List<Integer> depths = new ArrayList<>(List.of(1, 1));
        int wanted = 1 + random.nextInt(random.nextBoolean() ? symbols : 20);
        boolean deep = random.nextBoolean();
        while (depths.size() < wanted) {
            int leaf = deep && random.nextInt(4) > 0 ? depths.size() - 1 : random.nextInt(depths.size());
            if (depths.get(leaf) < 15) {
                depths.set(leaf, depths.get(leaf) + 1);
                depths.add(depths.get(leaf));
            }
        }
        List<Integer> all = new ArrayList<>(depths.subList(0, wanted));
        all.addAll(Collections.nCopies(symbols - wanted, 0));
        Collections.shuffle(all, random);
        if (all.get(required) == 0) {
            Collections.swap(all, required, all.indexOf(depths.getFirst()));
        }
        return all.stream().mapToInt(Integer::intValue).toArray();
    }

    private int randomSymbol(Random random, int written) {
        int symbol = pick(random, literalLengths, random.nextBoolean() ? 0 : 257, 286);
        if (symbol < 256) {
            literal(symbol);
            return 1;
        }
        int distanceSymbol = pick(random, distanceLengths, 0, 30);
        int distanceExtra = random.nextInt(1 << distanceBits(distanceSymbol));
        int distance = 1 + distanceExtra;
        for (int i = 0; i < distanceSymbol; i++) {
            distance += 1 << distanceBits(i);
        }
        if (symbol == 256 || distance > written) {
            return 0;
        }
        match(symbol, random.nextInt(1 << lengthBits(symbol)), distanceSymbol, distanceExtra);
        return symbol == 285 ? 258 : 3 + symbol - 257; // At least.
    }

    private static int pick(Random random, int[] lengths, int from, int count) {
        int symbol = random.nextInt(from, count);
        while (lengths[symbol] == 0) {
            symbol = (symbol + 1) % count;
        }
        return symbol;
    }

    private static int lengthBits(int symbol) {
        return symbol < 265 || symbol > 284 ? 0 : (symbol - 261) / 4;
    }

    private static int distanceBits(int symbol) {
        return symbol < 4 ? 0 : symbol / 2 - 1;
    }

    DeflateWriter bits(int value, int count) {
        for (int i = 0; i < count; i++) {
            bits.set(size++, (value >> i & 1) != 0);
        }
        return this;
    }

    private DeflateWriter code(int code, int length) {
        return bits(Integer.reverse(code) >>> (32 - length), length);
    }

    DeflateWriter stored(boolean last, byte[] data) {
        bits(last ? 1 : 0, 3).bits(0, -size & 7).bits(data.length, 16).bits(~data.length, 16);
        for (byte value : data) {
            bits(value, 8);
        }
        return this;
    }

    DeflateWriter fixed(boolean last) {
        int[] literals = new int[288];
        Arrays.setAll(literals, symbol -> symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8);
        int[] distances = new int[32];
        Arrays.fill(distances, 5);
        return bits(last ? 3 : 2, 3).use(literals, distances);
    }

    /** Gives each code length in four bits, with no runs. */
    DeflateWriter dynamic(boolean last, int[] literals, int[] distances) {
        beginDynamic(last, literals, distances);
        for (int i = 0; i < 19; i++) {
            bits(i < 3 ? 0 : 4, 3);
        }
        Arrays.stream(literals).forEach(length -> code(length, 4));
        Arrays.stream(distances).forEach(length -> code(length, 4));
        return use(literals, distances);
    }

    /** Gives the code lengths in runs of random sizes. Unlike zlib's, they go on from the literals to the distances. */
    DeflateWriter dynamicWithRuns(boolean last, int[] literals, int[] distances, Random random) {
        beginDynamic(last, literals, distances);
        int[] widths = new int[19];
        Arrays.setAll(widths, symbol -> symbol < 13 ? 4 : 5);
        for (int symbol : new int[] {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}) {
            bits(widths[symbol], 3);
        }
        int[] codes = codes(widths);
        int[] all = IntStream.concat(Arrays.stream(literals), Arrays.stream(distances))
                .toArray();
        for (int at = 0, run; at < all.length; at += run) {
            int most = random.nextInt(1, random.nextBoolean() ? 7 : 139);
            run = 1;
            while (run < most && at + run < all.length && all[at + run] == all[at]) {
                run++;
            }
            if (run >= 3 && run <= 6 && at > 0 && all[at - 1] == all[at]) {
                code(codes[16], 5).bits(run - 3, 2);
            } else if (run >= 11 && all[at] == 0) {
                code(codes[18], 5).bits(run - 11, 7);
            } else if (run >= 3 && all[at] == 0) {
                code(codes[17], 5).bits(run - 3, 3);
            } else {
                code(codes[all[at]], widths[all[at]]);
                run = 1;
            }
        }
        return use(literals, distances);
    }

    private void beginDynamic(boolean last, int[] literals, int[] distances) {
        bits(last ? 5 : 4, 3)
                .bits(literals.length - 257, 5)
                .bits(distances.length - 1, 5)
                .bits(15, 4);
    }

    private DeflateWriter use(int[] literals, int[] distances) {
        literalLengths = literals;
        distanceLengths = distances;
        literalCodes = codes(literals);
        distanceCodes = codes(distances);
        return this;
    }

    private static int[] codes(int[] lengths) {
        int[] codes = new int[lengths.length];
        for (int length = 1, code = 0; length <= 15; length++, code *= 2) {
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = code++;
                }
            }
        }
        return codes;
    }

    DeflateWriter literal(int symbol) {
        return code(literalCodes[symbol], literalLengths[symbol]);
    }

    DeflateWriter match(int lengthSymbol, int lengthExtra, int distanceSymbol, int distanceExtra) {
        return literal(lengthSymbol)
                .bits(lengthExtra, lengthBits(lengthSymbol))
                .code(distanceCodes[distanceSymbol], distanceLengths[distanceSymbol])
                .bits(distanceExtra, distanceBits(distanceSymbol));
    }

    DeflateWriter match(int length, int distance) {
        int lengthSymbol = 257;
        int lengthExtra = length - 3;
        while (lengthExtra >= 1 << lengthBits(lengthSymbol)) {
            lengthExtra -= 1 << lengthBits(lengthSymbol++);
        }
        int distanceSymbol = 0;
        int distanceExtra = distance - 1;
        while (distanceExtra >= 1 << distanceBits(distanceSymbol)) {
            distanceExtra -= 1 << distanceBits(distanceSymbol++);
        }
        return length == 258
                ? match(285, 0, distanceSymbol, distanceExtra)
                : match(lengthSymbol, lengthExtra, distanceSymbol, distanceExtra);
    }

    DeflateWriter end() {
        return literal(256);
    }

    byte[] toByteArray() {
        return Arrays.copyOf(bits.toByteArray(), Math.ceilDiv(size, 8));
    }
}
