package dev.tagwalk.compress;

/**
 * The contents of a deflate block before it has a Huffman code. A token is an int with a symbol in its low nine bits,
 * and the value of the symbol's extra bits above them. A literal is one token and a match is two: length and distance.
 *
 * <p>The symbols of distances are numbered on from the others, so that counting and writing treat all tokens alike,
 * with no branch to mispredict.
 */
final class DeflateTokens {
    static final int END_OF_BLOCK = 256;
    /** The first symbol of a distance. */
    static final int DISTANCES = 288;

    static final int SYMBOLS = DISTANCES + 30;
    static final int SYMBOL_BITS = 9;
    static final int SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;

    private static final int FIRST_LENGTH = END_OF_BLOCK + 1;
    private static final int LONGEST_LENGTH = 285;
    private static final char[] BY_LENGTH = lengthTokens();

    private DeflateTokens() {}

    static int ofLength(int length) {
        return BY_LENGTH[length];
    }

    /** From a distance of 5 on, each power of two has two symbols, and the bits below its top two are extra. */
    static int ofDistance(int distance) {
        int value = distance - 1;
        int extraBits = 30 - Integer.numberOfLeadingZeros(value | 2);
        int top = value >>> extraBits;
        return (DISTANCES + 2 * extraBits + top) | (value - (top << extraBits)) << SYMBOL_BITS;
    }

    static int extraBits(int symbol) {
        if (symbol >= DISTANCES) {
            return Math.max((symbol - DISTANCES) / 2 - 1, 0);
        }
        return symbol < FIRST_LENGTH || symbol >= LONGEST_LENGTH ? 0 : Math.max((symbol - FIRST_LENGTH) / 4 - 1, 0);
    }

    private static char[] lengthTokens() {
        char[] tokens = new char[SequenceBatch.MAX_MATCH + 1];
        for (int symbol = FIRST_LENGTH, length = 3; symbol < LONGEST_LENGTH; symbol++) {
            for (int extra = 0; extra < 1 << extraBits(symbol); extra++) {
                tokens[length++] = (char) (symbol | extra << SYMBOL_BITS);
            }
        }
        tokens[SequenceBatch.MAX_MATCH] = LONGEST_LENGTH;
        return tokens;
    }
}
