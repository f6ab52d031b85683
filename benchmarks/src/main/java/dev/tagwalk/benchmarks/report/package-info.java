/**
 * Reads a result folder, and turns it into ratios, comparisons, charts and a page. Nothing here measures.
 *
 * <ul>
 *   <li>Input: {@code RunScores} reads {@code jmh.json} into one {@code BenchmarkScore} per benchmark.
 *       {@code RunEnvironment} is {@code setting.json}, and {@code ProcessTimes} is {@code scan.json}.
 *   <li>Statistics: {@code Ratios} lists every {@code Ratio} and {@code RatioPair}. {@code Estimate} turns the forks'
 *       times into a value with an error. {@code LoadStage} splits a load's time by its CPU profile.
 *   <li>Publishing: {@code ResultsPage} writes the page from {@code ResultsPageTables} and {@code ResultsPageCharts}.
 *       {@code ReadmeTable} writes the headline figures into the project's README.
 *   <li>Comparing: {@code GateDecision} judges one benchmark for {@code --against}, and {@code GateSummary} reports all
 *       of them. {@code RunComparison} is {@code --compare}.
 *   <li>Drawing: {@code BarChart}, {@code RatioChart} and {@code FlameGraph} use {@code SvgBuilder}.
 *       {@code ReportTable} and {@code ReportText} format text.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks.report;

import org.jspecify.annotations.NullMarked;
