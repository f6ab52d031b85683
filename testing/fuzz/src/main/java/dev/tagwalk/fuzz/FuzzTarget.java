package dev.tagwalk.fuzz;

import dev.tagwalk.stream.NbtException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The seeds and checks for one parser or compressor. */
interface FuzzTarget {
    /** Returns a target by the name that {@code testing/fuzz/run} takes. */
    static FuzzTarget named(String name) {
        return switch (name) {
            case "binary" -> new BinaryTarget();
            case "snbt" -> new SnbtTarget();
            case "path" -> new PathTarget();
            case "region" -> new RegionTarget();
            case "chunk" -> new ChunkTarget();
            case "deflate" -> new DeflateTarget();
            case "compress" -> new CompressTarget();
            case "lz4" -> new Lz4Target();
            default -> throw new IllegalArgumentException("no target is called " + name);
        };
    }

    /** Returns inputs to start from, the same each time. */
    List<byte[]> seeds();

    /** Returns the size of the longest input worth trying. */
    int maxLength();

    /** Checks one input, and returns whether the parser accepted it. Any exception from this method is a finding. */
    boolean check(byte[] input);

    /** Returns what a read gives, or its typed error as a string. */
    static Object outcome(Supplier<?> read) {
        try {
            return read.get();
        } catch (NbtException e) {
            return e.kind() + " " + e.getMessage();
        }
    }

    static void agree(String what, Object expected, Object actual) {
        if (!Objects.deepEquals(expected, actual)) {
            throw new AssertionError(what + "\n  expected " + show(expected) + "\n  but got  " + show(actual));
        }
    }

    static void require(String what, boolean holds) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }

    /** Formats a value as printable ASCII, because inputs are arbitrary bytes and a finding is shown on a terminal. */
    private static String show(Object value) {
        String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
        return text.replaceAll("[^ -~]", "?");
    }
}
