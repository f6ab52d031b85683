package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a file's dialect and header by reading its first bytes in every dialect. */
final class Detection {
    private static final byte[] JAVA_START = {10, 0, 0};

    /** The reading that is right, or else the one that got furthest. */
    final Trial trial;

    @Nullable
    LevelHeader header;

    private final Source source;
    private final @Nullable Path file;
    private final FileOptions options;
    private final byte[] head;
    private final boolean whole;

    /** {@code file} is null unless the source can be read again from it. */
    Detection(Source source, @Nullable Path file, FileOptions options) throws IOException {
        this.source = source;
        this.file = file;
        this.options = options;
        head = source.readHead();
        whole = source.isWhole();
        OtherFormats.refuse(head, whole);
        LevelHeader shape = LevelHeader.find(head);
        Trial bare = shape != null && shape.fits(head, whole) ? null : choose();
        if (bare != null && bare.error != null) {
            OtherFormats.refuseRegion(head);
        }
        Trial headed = shape == null ? null : attempt(Dialect.BEDROCK, LevelHeader.SIZE);
        if (bare != null && (headed == null || beats(bare, headed))) {
            trial = bare;
        } else {
            trial = Objects.requireNonNull(headed);
            header = shape;
        }
    }

    /** Settles whether a file whose header would be damaged has one at all. */
    private static boolean beats(Trial bare, Trial headed) {
        boolean sound = bare.error == null && bare.clean;
        return sound ? bare.evidence + 1 >= headed.evidence : bare.evidence > Math.max(headed.evidence, 1);
    }

    /** See {@link FileForm#detect}. */
    static Optional<FileForm> formOf(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream raw = Files.newInputStream(file);
                Source source = new Source(raw, true, null)) {
            Detection found = new Detection(source, file, FileOptions.DEFAULT);
            boolean isNbt = found.trial.error == null || found.header != null || found.trial.evidence > 1;
            return isNbt ? Optional.of(found.form()) : Optional.empty();
        } catch (NbtException e) {
            if (e instanceof DetectionException d
                    && (d.problem() == Problem.AMBIGUOUS || d.problem() == Problem.REGION)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    FileForm form() {
        OptionalInt version = header == null ? OptionalInt.empty() : OptionalInt.of(header.version());
        return new FileForm(trial.dialect, source.compression, trial.rootName, version);
    }

    /** Throws what is already known to be wrong with the file. */
    void check() {
        if (header != null && options.dialect != null && options.dialect != Dialect.BEDROCK) {
            String found = "a Bedrock level.dat, by its header";
            throw new NbtException(NbtException.Kind.MISMATCH, "the dialect " + options.dialect, found, "", 0);
        }
        if (header != null && whole) {
            header.checkLength(head.length - LevelHeader.SIZE, options.trailingBytesIgnored);
        }
        if (trial.error != null) {
            throw trial.error;
        }
    }

    private Trial attempt(Dialect dialect, int offset) {
        return new Trial(
                new NbtCursor(dialect, options.limits).wrap(head, offset, head.length - offset), whole, options);
    }

    private Trial choose() throws IOException {
        if (options.dialect != null) {
            return attempt(options.dialect, 0);
        }
        List<Trial> trials = new ArrayList<>();
        for (Dialect dialect : Dialect.values()) {
            trials.add(attempt(dialect, 0));
        }
        List<Trial> left = standing(trials);
        if (left.size() > 1 && !whole && file != null) {
            trials.clear();
            for (Trial candidate : left) {
                trials.add(attemptWhole(file, candidate.dialect));
            }
            left = standing(trials);
        }
        if (left.isEmpty()) {
            return furthest(trials);
        }
        Dialect first = left.getFirst().dialect;
        List<Dialect> dialects =
                left.stream().map(candidate -> candidate.dialect).toList();
        if (!dialects.stream().skip(1).allMatch(other -> whole && agree(first, other))) {
            String names = dialects.stream().map(Dialect::name).collect(Collectors.joining(" and as "));
            throw ambiguous("reads differently as " + names, dialects);
        }
        if (source.compression == Compression.NONE && isCutJava()) {
            throw ambiguous("is empty as " + first + " and cut short as JAVA", List.of(Dialect.JAVA, first));
        }
        return left.getFirst();
    }

    private Trial attemptWhole(Path path, Dialect dialect) throws IOException {
        try (InputStream in = source.compression.decompress(Files.newInputStream(path))) {
            return new Trial(new NbtCursor(dialect, options.limits).wrap(in), true, options);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Returns the readings without an error. One with control characters in its names counts only if no clean one does,
     * and if no other got further before it failed: that would be a damaged file which this dialect fits by chance.
     */
    private static List<Trial> standing(List<Trial> trials) {
        List<Trial> sound = trials.stream().filter(trial -> trial.error == null).toList();
        List<Trial> clean = sound.stream().filter(trial -> trial.clean).toList();
        long most = furthest(trials).evidence;
        return !clean.isEmpty()
                ? clean
                : sound.stream()
                        .filter(trial -> trial.evidence == most || most <= 1)
                        .toList();
    }

    private static Trial furthest(List<Trial> trials) {
        Trial best = trials.getFirst();
        for (Trial trial : trials) {
            best = trial.evidence > best.evidence ? trial : best;
        }
        return best;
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

    /** Nearly every Java file starts with the bytes of an empty compound in the network dialects. */
    private boolean isCutJava() {
        return head.length <= JAVA_START.length && Arrays.equals(head, Arrays.copyOf(JAVA_START, head.length));
    }

    private static DetectionException ambiguous(String how, List<Dialect> dialects) {
        String found = "an ambiguous one, which " + how + "; name its dialect";
        return new DetectionException(Problem.AMBIGUOUS, "a file in one dialect", found, dialects);
    }
}
