package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.lessons.VectorWorkload;
import dev.tagwalk.benchmarks.report.Score;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.NativeAccess;
import dev.tagwalk.benchmarks.support.NotApplicable;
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

/** One benchmark method. It is held by name, since linking some classes takes a module that only their forks have. */
record Case(Class<? extends Workload> type, String methodName, Mode mode) {
    /** Returns the benchmarks whose {@code Class.method} holds a match, in any case. */
    static List<Case> matching(String pattern) {
        Pattern regex = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        return BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
                .stream()
                .filter(entry ->
                        regex.matcher(Score.shortName(entry.getUsername())).find())
                .map(Case::of)
                .sorted(Comparator.comparing(Case::name))
                .toList();
    }

    private static Case of(BenchmarkListEntry entry) {
        try {
            var type = Class.forName(entry.getUserClassQName(), false, Case.class.getClassLoader())
                    .asSubclass(Workload.class);
            return new Case(type, entry.getUsername().substring(type.getName().length() + 1), entry.getMode());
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

    boolean allocatesNothing() {
        return has(AllocatesNothing.class);
    }

    private boolean has(Class<? extends Annotation> annotation) {
        if (VectorWorkload.class.isAssignableFrom(type)
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return false; // The harness cannot link these. The JVM that checks them can, and reports their promises.
        }
        Method method = method();
        return method.isAnnotationPresent(annotation)
                || method.getDeclaringClass().isAnnotationPresent(annotation);
    }

    /**
     * Runs the benchmark over the current sample and checks every answer. Returns the workload's notes.
     *
     * @throws AssertionError for a wrong answer, or an exception in place of one
     * @throws NotApplicable if the benchmark cannot run on this sample or machine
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
            if (cause instanceof NotApplicable reason) {
                throw reason;
            }
            throw new AssertionError(
                    where + ": " + (cause instanceof AssertionError ? cause.getMessage() : cause), cause);
        }
    }
}
