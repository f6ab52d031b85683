package dev.tagwalk.benchmarks.harness;

/** The command line asks for something that cannot be done. */
final class Usage extends RuntimeException {
    private static final long serialVersionUID = 1;

    Usage(String message) {
        super(message);
    }
}
