package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtException;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.snbt.SnbtPrinter;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Fuzzes SNBT in every grammar. An input is the bytes of a file.
 *
 * <p>A value that parses must print, compact and pretty, with no control characters, and parse again to the same stored
 * bytes.
 */
final class SnbtTarget implements FuzzTarget {
    /** Wrapping a mixed list's elements may double a depth, and what is parsed must fit a default writer. */
    private static final Limits LIMITS = Limits.DEFAULT.withMaxDepth(255);

    /** The index at which the first piece ends, of a UTF-16 file and of a string. */
    private static final int[] PIECE_ENDS = {256, 1024};

    private static final Pattern BLANK_AFTER_BYTE = Pattern.compile("[bB]\\p{javaWhitespace}+[01]");

    private static final List<String> SPELLINGS = List.of(
            "{a:1b,b:-2s,c:3,d:4L,e:.5f,f:1.5e3,g:1e3,h:true,'i':word,}",
            "[0x1F,0b101,240ub,-0x1si,1_000,- 1 b,0xFFFFFFFFFFFFFFFFul]",
            "[128b,2147483648,007,1a]",
            "['\\b\\s\\t\\n\\f\\r\\\\\\'',\"\\x41\\u00e9\\U0001F3F9\\N{SNOWMAN}\",'two\r\nlines']",
            "{a:bool(2),b:uuid('f81d4fae-7dec-11d0-a765-00a0c91e6bf6'),c:[B;1b,true],d:[I;1b,2],e:[ L ; 3L ]}",
            "# a comment\n{\n\tgröße = 1.0d\n\t// another\n\tx: [i; 1 2.0]\n\ty: null\n\t\"\": [NaN -∞F Infinityd]\n}",
            "[{'':1},{'':{'':2}},{'':[3],a:4},5]");

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        SPELLINGS.forEach(text -> seeds.add(text.getBytes(UTF_8)));
        seeds.add(SPELLINGS.get(3).getBytes(UTF_16));
        seeds.add(("\uFEFF" + SPELLINGS.get(4)).getBytes(UTF_16LE));
        Random random = new Random(2);
        for (int i = 0; i < 16; i++) {
            Tag tag = SeedTrees.any(random, 3);
            seeds.add((i % 2 == 0 ? Snbt.toCompactString(tag) : Snbt.toPrettyString(tag)).getBytes(UTF_8));
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return 1024;
    }

    @Override
    public boolean check(byte[] input) {
        boolean good = false;
        String text = new String(input, UTF_8).replace("\r", "");
        for (SnbtGrammar grammar : SnbtGrammar.values()) {
            Object parsed = outcome(() -> Snbt.fromString(text, grammar, LIMITS));
            if (parsed instanceof Tag tag) {
                good = true;
                checkPrinting(tag);
                agree(
                        "a value at an index",
                        tag,
                        Snbt.fromStringAt(":" + text, 1, grammar, LIMITS).tag());
            }
        }
        if (outcome(() -> Snbt.fromSlice(input, SnbtGrammar.ANY, LIMITS)) instanceof Tag tag) {
            good = true;
            checkPrinting(tag);
        }
        checkFile(text);
        checkDefault(text);
        return good;
    }

    /**
     * Checks that the text reads the same from a UTF-16 file with CRLF. Sometimes it is padded so that a buffer ends
     * inside it.
     */
    private static void checkFile(String text) {
        int choice = Math.floorMod(text.hashCode(), 8);
        int padding = choice < PIECE_ENDS.length ? PIECE_ENDS[choice] - text.length() / 2 : 1;
        String padded = " ".repeat(Math.max(padding, 1)) + text;
        byte[] file = padded.replace("\n", "\r\n").getBytes(UTF_16);
        agree(
                "a string and a file",
                outcome(() -> Snbt.fromString(padded, SnbtGrammar.ANY, LIMITS)),
                outcome(() -> Snbt.fromSlice(file, SnbtGrammar.ANY, LIMITS)));
    }

    /** Checks that the default grammar agrees with 1.21.5, apart from its documented exceptions. */
    private static void checkDefault(String text) {
        boolean exception = text.contains("NaN")
                || text.contains("Infinity")
                || text.contains("\n")
                || BLANK_AFTER_BYTE.matcher(text).find();
        if (!exception && outcome(() -> Snbt.fromString(text, SnbtGrammar.MODERN, LIMITS)) instanceof Tag tag) {
            agree("the default and 1.21.5", tag, Snbt.fromString(text));
        }
    }

    private static void checkPrinting(Tag tag) {
        String compact = Snbt.toCompactString(tag);
        require("printed text is safe for a terminal", compact.codePoints().noneMatch(SnbtTarget::isUnsafe));
        byte[] stored = binary(tag);
        for (String printed : List.of(compact, Snbt.toPrettyString(tag))) {
            Tag again = Snbt.fromSlice(printed.getBytes(UTF_8));
            agree("parse, print, parse", tag, again);
            agree("parse, print, parse, as stored", stored, binary(again));
        }
        StringBuilder streamed = new StringBuilder();
        new NbtCursor().wrap(stored).accept(SnbtPrinter.compact(streamed));
        agree("a tree and its bytes, printed", compact, streamed.toString());
    }

    private static boolean isUnsafe(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }

    private static byte[] binary(Tag tag) {
        NbtWriter writer = new NbtWriter();
        tag.write(writer);
        return writer.toByteArray();
    }

    /** Returns the tag, or the error as text. */
    private static Object outcome(Supplier<Tag> parse) {
        try {
            return parse.get();
        } catch (SnbtException e) {
            require("an error has a position", e.line() >= 1 && e.column() >= 1 && e.index() >= 0);
            return e.kind() + " " + e.getMessage();
        }
    }
}
