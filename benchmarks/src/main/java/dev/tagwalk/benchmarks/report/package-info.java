/**
 * Reads a result folder, and turns it into ratios and a page. Nothing here measures.
 *
 * <ul>
 *   <li>Input: {@code RunScores} reads {@code jmh.json} into one {@code BenchmarkScore} per benchmark.
 *       {@code RunEnvironment} is {@code setting.json}, and a {@code Profile} holds sampled stacks.
 *   <li>Statistics: {@code Ratios} and {@code FeatureTable} list every {@code Ratio} and {@code RatioPair}.
 *       {@code Estimate} turns the forks' times into a value with an error. {@code LoadStage} splits a load's time by
 *       its CPU profile.
 *   <li>Publishing: {@code ResultsPage} writes the page, with {@code ResultsPageTables}. {@code ReadmeTable} writes the
 *       main figures into the project's README. {@code ReportTable} and {@code ReportText} format text.
 *   <li>Comparing: {@code GateDecision} judges one benchmark for {@code --against}, and {@code GateSummary} reports all
 *       of them.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks.report;

import org.jspecify.annotations.NullMarked;
