package dev.tagwalk.benchmarks.features;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Documents in one form, given out in turn. They are converted at first use, so that a fork runs no code for the forms
 * that its benchmark does not need.
 */
final class Inputs<T> {
    interface Conversion<T> {
        T of(byte[] nbt) throws IOException;
    }

    private final List<byte[]> documents;
    private final Conversion<T> conversion;
    private final List<T> converted = new ArrayList<>();
    private int turn = -1;

    Inputs(List<byte[]> documents, Conversion<T> conversion) {
        this.documents = documents;
        this.conversion = conversion;
    }

    T next() throws IOException {
        if (converted.isEmpty()) {
            for (byte[] document : documents) {
                converted.add(conversion.of(document));
            }
        }
        turn = turn + 1 == converted.size() ? 0 : turn + 1;
        return converted.get(turn);
    }
}
