package dev.tagwalk.snbt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Numbers are read and printed by our own code, with the JDK as the referee. */
class NumberTextTest {
    private final Random random = new Random(7);

    @Test
    void integersOfEveryLength() {
        long[] values = LongStream.concat(
                        LongStream.iterate(1, n -> n * 10).limit(19).flatMap(n -> LongStream.of(n - 1, n, -n, 1 - n)),
                        LongStream.range(-300, 3000).map(i -> i < 300 ? i : random.nextLong() >> (i % 64)))
                .toArray();
        values[0] = Long.MIN_VALUE;
        values[3] = Long.MAX_VALUE;
        String text = Arrays.stream(values).mapToObj(n -> n + "L").collect(Collectors.joining(",", "[L;", "]"));
        LongArrayTag array = new LongArrayTag(values);
        assertEquals(text, Snbt.toCompactString(array));
        for (SnbtGrammar grammar : SnbtGrammar.values()) {
            assertEquals(array, Snbt.fromString(text, grammar, Limits.DEFAULT));
            assertEquals(array, Snbt.fromString(Snbt.toPrettyString(array), grammar, Limits.DEFAULT));
        }
    }

    @Test
    void anElementThatDoesNotFitIsRefusedAtItsPlace() {
        for (String bad : List.of("128b", "-129b", "007b", "-b", "1bb", "18446744073709551617b", "300L")) {
            String text = "[B;" + "1b,".repeat(1000) + bad + ",1b]";
            assertEquals(
                    3003,
                    assertThrows(SnbtException.class, () -> Snbt.fromString(text))
                            .index(),
                    bad);
        }
    }

    @Test
    void decimalsRoundAsInTheJdk() {
        for (int i = 0; i < 20_000; i++) {
            float near = (random.nextFloat() - 0.5f) * (1 << random.nextInt(28));
            // Close to halfway between two floats, where rounding twice can go wrong.
            BigDecimal halfway = new BigDecimal(((double) near + Math.nextUp(near)) / 2);
            String text = halfway.round(new MathContext(1 + i % 20)).toPlainString();
            assertEquals(
                    ListTag.of(new FloatTag(Float.parseFloat(text)), new DoubleTag(Double.parseDouble(text))),
                    Snbt.fromString("[" + text + "f," + text + "d]"),
                    text);
        }
    }

    @Test
    void wholeDecimalsPrintAsInTheJdk() {
        for (double value : new double[] {0, -0.0, 1, -20, 9_999_999, 1e7, -1e7, 3e9, 0.5, Double.NaN}) {
            assertEquals(value + "d", Snbt.toCompactString(new DoubleTag(value)));
            assertEquals((float) value + "f", Snbt.toCompactString(new FloatTag((float) value)));
        }
    }
}
