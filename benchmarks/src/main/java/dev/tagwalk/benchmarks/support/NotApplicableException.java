package dev.tagwalk.benchmarks.support;

/** Says why something cannot be measured on this data or this machine. It is not a fault of the code under test. */
public final class NotApplicableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotApplicableException(String reason) {
        super(reason);
    }
}
