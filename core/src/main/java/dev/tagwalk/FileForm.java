package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a file is stored. Reading detects it, and writing needs it to give the same bytes again.
 * Immutable and thread-safe.
 *
 * @param dialect the encoding
 * @param compression the compression of the whole file
 * @param rootName the name of the first root; {@link Dialect#JAVA_NETWORK} stores none
 * @param headerVersion the storage version in the 8-byte header of a Bedrock {@code level.dat}, if there is one
 */
public record FileForm(Dialect dialect, Compression compression, String rootName, OptionalInt headerVersion) {
    /** What Java Edition writes: gzip, and an empty root name. */
    public static final FileForm DEFAULT = new FileForm(Dialect.JAVA, Compression.GZIP, "", OptionalInt.empty());

    /**
     * Creates a form.
     *
     * @throws IllegalArgumentException if there is a header, and the dialect is not {@code BEDROCK} or the version is
     *     not from 1 to 255
     */
    public FileForm {
        Objects.requireNonNull(dialect);
        Objects.requireNonNull(compression);
        Objects.requireNonNull(rootName);
        if (headerVersion.isPresent() && dialect != Dialect.BEDROCK) {
            throw new IllegalArgumentException("only BEDROCK has a level.dat header, but the dialect is " + dialect);
        }
        if (headerVersion.orElse(1) < 1 || headerVersion.orElse(1) > 255) {
            throw new IllegalArgumentException("a header's version is from 1 to 255, not " + headerVersion.getAsInt());
        }
    }

    /**
     * Returns the form of an existing file, in which to replace it. It reads only the start, and gives the form of a
     * damaged file too if that can still be told. It is empty if there is no such file, or it is not binary NBT.
     *
     * @throws DetectionException if the file is ambiguous or is a region
     */
    public static Optional<FileForm> detect(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream raw = Files.newInputStream(file);
                DecompressedInput source = new DecompressedInput(raw, true, null)) {
            FormatDetector detector = new FormatDetector(source, file, FileOptions.DEFAULT);
            return detector.looksLikeNbt() ? Optional.of(of(detector, source.compression)) : Optional.empty();
        } catch (DetectionException e) {
            if (e.problem() == Problem.AMBIGUOUS || e.problem() == Problem.REGION) {
                throw e;
            }
            return Optional.empty();
        } catch (NbtException _) {
            return Optional.empty(); // It does not even decompress.
        }
    }

    static FileForm of(FormatDetector detector, Compression compression) {
        BedrockHeader header = detector.header();
        OptionalInt version = header == null ? OptionalInt.empty() : OptionalInt.of(header.version());
        return new FileForm(detector.dialect(), compression, detector.rootName(), version);
    }

    /** Returns this with another dialect, and without a header unless that is {@code BEDROCK}. */
    public FileForm withDialect(Dialect dialect) {
        return new FileForm(
                dialect, compression, rootName, dialect == Dialect.BEDROCK ? headerVersion : OptionalInt.empty());
    }

    /** Returns this with another compression. */
    public FileForm withCompression(Compression compression) {
        return new FileForm(dialect, compression, rootName, headerVersion);
    }

    /** Returns this with another root name. */
    public FileForm withRootName(String rootName) {
        return new FileForm(dialect, compression, rootName, headerVersion);
    }

    /** Returns this with another header version, or with no header. */
    public FileForm withHeaderVersion(OptionalInt headerVersion) {
        return new FileForm(dialect, compression, rootName, headerVersion);
    }
}
