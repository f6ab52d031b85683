/**
 * The command behind {@code benchmarks/run}. A fork is a JVM that JMH starts for one benchmark, and a round is one fork
 * of each benchmark in a group. A run passes through these classes in order:
 *
 * <ul>
 *   <li>{@code BenchmarkCommand} turns the command line into {@code RunOptions} and a list of {@code BenchmarkMethod}s.
 *   <li>{@code BenchmarkRun} copies the sample into a {@code TemporaryFolder}, and drives the next steps.
 *   <li>{@code AnswerCheck} checks every answer in a child JVM.
 *   <li>{@code RoundSchedule} plans the rounds, and {@code RoundRunner} gives each round to {@code ForkRunner}.
 *   <li>{@code ForkRunner} starts the forks with their {@code ForkJvmOptions} and {@code ForkIterations}, and pins them
 *       with {@code ForkAffinity}. Each {@code ForkHandle} tells the {@code TurnTaker} in its fork when to run an
 *       iteration.
 *   <li>{@code JmhJson} turns the forks into JSON for the {@code report} package. {@code MachineInfo} describes the
 *       machine.
 *   <li>Other modes reuse these steps: {@code ResultRecorder} for {@code --record}, {@code RegressionGate} and
 *       {@code RegressionBase} for {@code --against}, and {@code ProfileSampler} and {@code ProfileEvent} for
 *       {@code --profile}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
