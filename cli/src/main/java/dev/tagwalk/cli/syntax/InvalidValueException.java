package dev.tagwalk.cli.syntax;

/** Says what an argument should have been, and what it was. The caller adds which argument that is. */
public final class InvalidValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidValueException(String message) {
        super(message, null, false, false);
    }
}
