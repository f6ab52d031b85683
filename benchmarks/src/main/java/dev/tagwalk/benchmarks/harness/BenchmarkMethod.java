package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.WholeCommand;
import dev.tagwalk.benchmarks.features.Features;
import dev.tagwalk.benchmarks.lessons.VectorWorkload;
import dev.tagwalk.benchmarks.report.BenchmarkScore;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.NativeAccess;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One benchmark method. It is identified by its name and not by a {@link Method}, because the Vector API benchmarks can
 * be linked only in a JVM that has the incubator module.
 */
record BenchmarkMethod(Class<? extends Workload> type, String methodName, Mode mode) {
    /** Returns the benchmarks whose {@code Class.method} name contains a match of the pattern, ignoring case. */
    static List<BenchmarkMethod> matching(String pattern) {
        Pattern regex = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        return BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
                .stream()
                .filter(entry -> regex.matcher(BenchmarkScore.shortName(entry.getUsername()))
                        .find())
                .map(BenchmarkMethod::of)
                .sorted(Comparator.comparing(BenchmarkMethod::name))
                .toList();
    }

    private static BenchmarkMethod of(BenchmarkListEntry entry) {
        try {
            var type = Class.forName(entry.getUserClassQName(), false, BenchmarkMethod.class.getClassLoader())
                    .asSubclass(Workload.class);
            return new BenchmarkMethod(
                    type, entry.getUsername().substring(type.getName().length() + 1), entry.getMode());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(entry.getUsername() + " is listed but was not compiled", e);
        }
    }

    String name() {
        return type.getSimpleName() + "." + methodName;
    }

    String qualifiedName() {
        return type.getName() + "." + methodName;
    }

    private Method method() {
        try {
            return type.getMethod(methodName);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(name() + " is listed but was not compiled", e);
        }
    }

    /** Returns whether the benchmark's JVM gets {@code --enable-native-access}. */
    boolean hasNativeAccess() {
        return has(NativeAccess.class);
    }

    /** Returns whether the work is done by another process, which the fork's profilers cannot see. */
    boolean startsProcess() {
        return WholeCommand.class.isAssignableFrom(type);
    }

    /** Returns whether this is one of the many small benchmarks behind the table of features. */
    boolean isFeature() {
        return type.getPackageName().equals(Features.class.getPackageName());
    }

    boolean allocatesNothing() {
        return has(AllocatesNothing.class);
    }

    private boolean has(Class<? extends Annotation> annotation) {
        if (VectorWorkload.class.isAssignableFrom(type)
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            // This JVM cannot link the class. The JVM of the AnswerCheck can, and reports @AllocatesNothing.
            return false;
        }
        Method method = method();
        return method.isAnnotationPresent(annotation)
                || method.getDeclaringClass().isAnnotationPresent(annotation);
    }

    /**
     * Runs the benchmark over the current sample and checks every answer. Returns the workload's notes.
     *
     * @throws AssertionError for a wrong answer, or an exception in place of one
     * @throws NotApplicableException if the benchmark cannot run on this sample or machine
     */
    Map<String, Double> check() throws IOException {
        String where = name();
        Method method = method();
        try {
            Workload workload = type.getConstructor().newInstance();
            try {
                workload.requireApplicable();
                for (int i = 0; i < workload.operations(); i++) {
                    where = name() + ", operation " + i;
                    workload.check(i, method.invoke(workload));
                }
                return workload.notes();
            } finally {
                workload.close();
            }
        } catch (ReflectiveOperationException | AssertionError | RuntimeException e) {
            Throwable cause = e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
            if (cause instanceof NotApplicableException reason) {
                throw reason;
            }
            throw new AssertionError(
                    where + ": " + (cause instanceof AssertionError ? cause.getMessage() : cause), cause);
        }
    }
}
