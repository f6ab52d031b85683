package dev.tagwalk.benchmarks.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * A mean or a ratio with its confidence interval, computed from one value per fork. The iterations of a fork share a
 * JVM and a few seconds of the machine, so they are not independent. Treating them as separate measurements would give
 * an error that is far too small.
 *
 * @param low the lower end of the 95% confidence interval, or NaN for a single fork
 * @param high the upper end, or NaN
 */
public record Estimate(double value, double low, double high, int forks) {
    private static final double CONFIDENCE = 0.95;

    /** Returns the mean, with Student's interval. */
    public static Estimate mean(List<Double> forks) {
        var statistics = new DescriptiveStatistics();
        forks.forEach(statistics::addValue);
        int count = forks.size();
        double error = count < 2
                ? Double.NaN
                : new TDistribution(count - 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2)
                        * statistics.getStandardDeviation()
                        / Math.sqrt(count);
        double mean = statistics.getMean();
        return new Estimate(mean, mean - error, mean + error, count);
    }

    /**
     * Returns the geometric mean of the ratios of forks that ran together, which are those at the same index. Whatever
     * slowed both forks of a pair cancels. Forks that have no partner are left out.
     */
    public static Estimate ratio(List<Double> over, List<Double> under) {
        Estimate log = mean(IntStream.range(0, Math.min(over.size(), under.size()))
                .mapToObj(fork -> Math.log(over.get(fork) / under.get(fork)))
                .toList());
        return new Estimate(Math.exp(log.value), Math.exp(log.low), Math.exp(log.high), log.forks);
    }

    /** Returns half the width of the interval, or NaN for a single fork. */
    public double error() {
        return (high - low) / 2;
    }

    Estimate times(double factor) {
        return new Estimate(value * factor, low * factor, high * factor, forks);
    }

    /** Returns the value and its error. */
    public String text() {
        return ReportText.number(value) + (forks < 2 ? "" : " \u00b1 " + ReportText.withDecimalsOf(error(), value));
    }

    /**
     * Returns the value without its error, as the README shows it. It is rounded to the decimal place of the error's
     * first digit, and has at most two significant digits.
     */
    String rounded() {
        int leading = (int) Math.floor(Math.log10(value));
        int place =
                error() > 0 ? Math.clamp((long) Math.floor(Math.log10(error())), leading - 1, leading) : leading - 1;
        return BigDecimal.valueOf(value).setScale(-place, RoundingMode.HALF_UP).toPlainString();
    }
}
