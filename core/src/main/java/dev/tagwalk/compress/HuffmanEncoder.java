package dev.tagwalk.compress;

import java.util.Arrays;

/** Builds the Huffman code for the frequencies of some symbols, with a limit on the length of a code. */
final class HuffmanEncoder {
    static final int MAX_LENGTH = 15;

    private static final int SYMBOL_BITS = 9;
    private static final int SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;
    /** Frequencies below this are sorted by counting. Most are. */
    private static final int BUCKETS = 64;

    /** The symbols that occur, rarest first. Each has its frequency above it. */
    private final int[] leaves = new int[DeflateTokens.DISTANCES + 1];
    /** The inner nodes of the tree in the order of their making: first their weights, then their depths. */
    private final int[] nodes = new int[DeflateTokens.DISTANCES];

    private final int[] parents = new int[DeflateTokens.DISTANCES];
    private final int[] buckets = new int[BUCKETS + 1];
    private final int[] byLength = new int[MAX_LENGTH + 1];

    /**
     * Sets the code length of each symbol in a range, or 0 if it does not occur. The code is complete, as zlib demands,
     * so at least two symbols get one. Returns the bits that all occurrences take.
     */
    int chooseLengths(int[] frequencies, int from, int to, int maxLength, int[] lengths) {
        Arrays.fill(lengths, from, to, 0);
        int count = sort(frequencies, from, to);
        if (count < 2) {
            int only = count == 0 ? from : leaves[0] & SYMBOL_MASK;
            lengths[only] = 1;
            lengths[only == from ? from + 1 : from] = 1;
            return frequencies[only];
        }
        buildTree(count);
        countLengths(count, maxLength);
        int bits = 0;
        for (int length = maxLength, leaf = 0; length > 0; length--) {
            for (int end = leaf + byLength[length]; leaf < end; leaf++) {
                lengths[leaves[leaf] & SYMBOL_MASK] = length;
                bits += length * (leaves[leaf] >>> SYMBOL_BITS);
            }
        }
        return bits;
    }

    /** Sets the code of each symbol in a range that has a length (RFC 1951, section 3.2.2), with its first bit lowest. */
    void assignCodes(int[] lengths, int from, int to, int[] codes) {
        int[] next = byLength;
        Arrays.fill(next, 0);
        for (int symbol = from; symbol < to; symbol++) {
            if (lengths[symbol] != 0) {
                next[lengths[symbol]]++;
            }
        }
        for (int length = 1, code = 0; length <= MAX_LENGTH; length++) {
            int count = next[length];
            next[length] = code;
            code = (code + count) << 1;
        }
        for (int symbol = from; symbol < to; symbol++) {
            int length = lengths[symbol];
            if (length != 0) {
                codes[symbol] = Integer.reverse(next[length]++) >>> -length;
            }
        }
    }

    /** Fills {@link #leaves}, and returns their number. {@code Arrays.sort} is slower here, and can allocate. */
    private int sort(int[] frequencies, int from, int to) {
        int count = 0;
        for (int symbol = from; symbol < to; symbol++) {
            nodes[count] = frequencies[symbol] << SYMBOL_BITS | symbol;
            count += -frequencies[symbol] >>> 31;
        }
        Arrays.fill(buckets, 0);
        for (int i = 0; i < count; i++) {
            buckets[Math.min(nodes[i] >>> SYMBOL_BITS, BUCKETS - 1) + 1]++;
        }
        for (int i = 1; i < BUCKETS; i++) {
            buckets[i] += buckets[i - 1];
        }
        int firstFrequent = buckets[BUCKETS - 1];
        for (int i = 0; i < count; i++) {
            leaves[buckets[Math.min(nodes[i] >>> SYMBOL_BITS, BUCKETS - 1)]++] = nodes[i];
        }
        for (int i = firstFrequent + 1; i < count; i++) {
            int leaf = leaves[i];
            int at = i;
            for (; at > firstFrequent && leaves[at - 1] > leaf; at--) {
                leaves[at] = leaves[at - 1];
            }
            leaves[at] = leaf;
        }
        return count;
    }

    /** Joins the two lightest subtrees until one is left. Nodes are made in order of weight, so they need no heap. */
    private void buildTree(int count) {
        leaves[count] = Integer.MAX_VALUE;
        for (int made = 0, leaf = 0, node = 0; made < count - 1; made++) {
            int weight = 0;
            for (int child = 0; child < 2; child++) {
                int leafWeight = leaves[leaf] >>> SYMBOL_BITS;
                if (node < made && nodes[node] < leafWeight) {
                    weight += nodes[node];
                    parents[node++] = made;
                } else {
                    weight += leafWeight;
                    leaf++;
                }
            }
            nodes[made] = weight;
        }
    }

    /**
     * Counts the leaves at each depth. From the root down, each inner node turns one leaf into two deeper ones. A node
     * that would pass the limit splits the deepest leaf above the limit instead, which keeps the code complete.
     */
    private void countLengths(int count, int maxLength) {
        Arrays.fill(byLength, 0);
        byLength[1] = 2;
        int root = count - 2;
        nodes[root] = 0;
        for (int node = root - 1; node >= 0; node--) {
            nodes[node] = nodes[parents[node]] + 1;
            int depth = Math.min(nodes[node], maxLength - 1);
            while (byLength[depth] == 0) {
                depth--;
            }
            byLength[depth]--;
            byLength[depth + 1] += 2;
        }
    }
}
