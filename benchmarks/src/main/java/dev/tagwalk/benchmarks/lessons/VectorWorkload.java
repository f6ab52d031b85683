package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.Workload;
import jdk.incubator.vector.IntVector;
import org.openjdk.jmh.annotations.Fork;

/** The base class of benchmarks that compare Tagwalk's scalar code with the same work on the incubating Vector API. */
@Fork(jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public abstract class VectorWorkload extends Workload {
    @Override
    public void requireApplicable() {
        if (IntVector.SPECIES_PREFERRED.vectorBitSize() < 256) {
            throw new NotApplicableException("it is written for vectors of 256 bits, and this CPU has none");
        }
    }
}
