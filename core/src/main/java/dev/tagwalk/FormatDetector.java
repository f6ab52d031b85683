package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.bytes.LittleEndian;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's dialect and header by reading its first bytes in every dialect. The file's name plays no part.
 *
 * <ol>
 *   <li>A header whose length is right makes the file a Bedrock {@code level.dat}.
 *   <li>Otherwise a dialect fits if it reads everything: one root, or several of one type back to back.
 *   <li>If several fit and agree on the content, the first in {@link Dialect}'s order is taken. If the first bytes
 *       leave several, a file is read to its end in each. If they still disagree, or the input is a stream, it is
 *       ambiguous.
 *   <li>If none fits, the error is that of the dialect that got furthest.
 * </ol>
 *
 * <p>One case cannot be told: a version 10 {@code level.dat} cut to four bytes is also an empty Java compound.
 */
final class FormatDetector {
    private static final byte[] JAVA_START = {10, 0, 0};
    /** The evidence that any bytes can give by chance, since one right byte opens a root. */
    private static final int CHANCE = 1;

    /** The attempt that fits, or else the one that got furthest. */
    private final DialectAttempt best;

    private @Nullable BedrockHeader header;

    private final DecompressedInput source;
    private final @Nullable Path file;
    private final FileOptions options;
    private final byte[] head;
    private final boolean whole;

    /** {@code file} is where the source comes from, or null for a stream. */
    FormatDetector(DecompressedInput source, @Nullable Path file, FileOptions options) throws IOException {
        this.source = source;
        this.file = file;
        this.options = options;
        head = source.head();
        whole = source.isWhole();
        NonNbtFiles.refuse(head, whole);
        BedrockHeader candidate = BedrockHeader.find(head);
        DialectAttempt withoutHeader = candidate != null && candidate.fits(head, whole) ? null : chooseDialect();
        if (withoutHeader != null && withoutHeader.error != null) {
            NonNbtFiles.refuseRegion(head);
        }
        DialectAttempt withHeader = candidate == null ? null : attempt(Dialect.BEDROCK, BedrockHeader.SIZE);
        if (withoutHeader != null && (withHeader == null || hasNoHeader(withoutHeader, withHeader))) {
            best = withoutHeader;
        } else {
            best = Objects.requireNonNull(withHeader);
            header = candidate;
        }
    }

    /** For a file that either has a damaged header or has none: returns whether reading it without one went better. */
    private static boolean hasNoHeader(DialectAttempt without, DialectAttempt with) {
        boolean fits = without.error == null && without.clean;
        return fits ? without.evidence + CHANCE >= with.evidence : without.evidence > Math.max(with.evidence, CHANCE);
    }

    Dialect dialect() {
        return best.dialect;
    }

    String rootName() {
        return best.rootName;
    }

    /** Returns the header of a Bedrock {@code level.dat}, or null for any other file. */
    @Nullable
    BedrockHeader header() {
        return header;
    }

    /** Returns whether the file looks like NBT, though perhaps damaged. */
    boolean looksLikeNbt() {
        return best.error == null || header != null || best.evidence > CHANCE;
    }

    /** Throws an {@link NbtException} if the first bytes showed the file to be damaged. */
    void check() {
        if (header != null && options.dialect != null && options.dialect != Dialect.BEDROCK) {
            String found = "a Bedrock level.dat, by its header";
            throw new NbtException(NbtException.Kind.MISMATCH, "the dialect " + options.dialect, found, "", 0);
        }
        if (header != null && whole) {
            header.checkLength(head.length - BedrockHeader.SIZE, options.trailingBytesIgnored);
        }
        if (best.error != null) {
            throw best.error;
        }
    }

    private DialectAttempt attempt(Dialect dialect, int offset) {
        return DialectAttempt.weigh(cursor(dialect, offset), whole, options);
    }

    private NbtCursor cursor(Dialect dialect, int offset) {
        return new NbtCursor(dialect, options.limits).wrap(head, offset, head.length - offset);
    }

    private DialectAttempt chooseDialect() throws IOException {
        if (options.dialect != null) {
            return attempt(options.dialect, 0);
        }
        if (startsAsOnlyJava(head)) {
            DialectAttempt java = DialectAttempt.checkStructure(cursor(Dialect.JAVA, 0), whole, options);
            if (java.error == null) {
                return java;
            }
        }
        List<DialectAttempt> attempts = new ArrayList<>();
        for (Dialect dialect : Dialect.values()) {
            attempts.add(attempt(dialect, 0));
        }
        List<DialectAttempt> candidates = fitting(attempts);
        if (candidates.size() > 1 && !whole && file != null && Files.isRegularFile(file)) {
            attempts.clear();
            for (DialectAttempt candidate : candidates) {
                attempts.add(attemptWhole(file, candidate.dialect));
            }
            candidates = fitting(attempts);
        }
        if (candidates.isEmpty()) {
            return furthest(attempts);
        }
        Dialect first = candidates.getFirst().dialect;
        List<Dialect> dialects =
                candidates.stream().map(candidate -> candidate.dialect).toList();
        if (!dialects.stream().skip(1).allMatch(other -> whole && agree(first, other))) {
            String names = dialects.stream().map(Dialect::name).collect(Collectors.joining(" and as "));
            throw ambiguous("reads differently as " + names, dialects);
        }
        if (source.compression == Compression.NONE && isCutJava()) {
            throw ambiguous("is empty as " + first + " and cut short as JAVA", List.of(Dialect.JAVA, first));
        }
        return candidates.getFirst();
    }

    /**
     * Returns true if the first name shows that no other dialect can fit with clean names, as in nearly every file of
     * Java Edition. That saves three attempts, each of which would end in an exception, and the look at every name.
     *
     * <p>The network dialects read a compound with an empty name as an empty one, with bytes after it. Bedrock swaps the
     * bytes of the first name's size, and so takes what follows for part of that name.
     */
    static boolean startsAsOnlyJava(byte[] head) {
        int nameAt = JAVA_START.length + 1 + Short.BYTES;
        if (head.length < nameAt
                || !Arrays.equals(head, 0, JAVA_START.length, JAVA_START, 0, JAVA_START.length)
                || head[JAVA_START.length] == TagType.END.id()) {
            return false;
        }
        int bedrockSize = LittleEndian.getShort(head, nameAt - Short.BYTES) & 0xFFFF;
        for (int at = nameAt; at < nameAt + bedrockSize; at++) {
            if (at == head.length || (head[at] & 0xFF) < ' ') {
                return true;
            }
        }
        return false;
    }

    private DialectAttempt attemptWhole(Path path, Dialect dialect) throws IOException {
        try (InputStream in = source.compression.decompress(Files.newInputStream(path))) {
            return DialectAttempt.weigh(new NbtCursor(dialect, options.limits).wrap(in), true, options);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Returns the attempts without an error. One with control characters in its names counts only if no clean one fits,
     * and no other got further before it failed. If one did, the file is a damaged one that this dialect fits by
     * chance.
     */
    private static List<DialectAttempt> fitting(List<DialectAttempt> attempts) {
        List<DialectAttempt> valid =
                attempts.stream().filter(attempt -> attempt.error == null).toList();
        List<DialectAttempt> clean =
                valid.stream().filter(attempt -> attempt.clean).toList();
        long most = furthest(attempts).evidence;
        return !clean.isEmpty()
                ? clean
                : valid.stream()
                        .filter(attempt -> attempt.evidence == most || most <= CHANCE)
                        .toList();
    }

    private static DialectAttempt furthest(List<DialectAttempt> attempts) {
        DialectAttempt leader = attempts.getFirst();
        for (DialectAttempt attempt : attempts) {
            leader = attempt.evidence > leader.evidence ? attempt : leader;
        }
        return leader;
    }

    private boolean agree(Dialect one, Dialect other) {
        try {
            return Arrays.equals(asJava(one), asJava(other));
        } catch (NbtException unconvertible) {
            return false;
        }
    }

    private byte[] asJava(Dialect dialect) {
        NbtCursor cursor = new NbtCursor(dialect, options.limits).wrap(head);
        NbtWriter writer = new NbtWriter(Dialect.JAVA, Limits.DEFAULT.withMaxDepth(options.limits.maxDepth()));
        do {
            cursor.accept(writer);
        } while (!options.trailingBytesIgnored && cursor.hasNext());
        return writer.toByteArray();
    }

    /** The first two or three bytes of nearly every Java file are also an empty compound in a network dialect. */
    private boolean isCutJava() {
        return head.length <= JAVA_START.length && Arrays.equals(head, Arrays.copyOf(JAVA_START, head.length));
    }

    private static DetectionException ambiguous(String how, List<Dialect> dialects) {
        String found = "an ambiguous one, which " + how + "; name its dialect";
        return new DetectionException(Problem.AMBIGUOUS, found, dialects);
    }
}
