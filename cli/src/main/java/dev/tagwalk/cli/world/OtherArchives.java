package dev.tagwalk.cli.world;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the archives that cannot be read in place, so that they are not reported as damaged NBT or regions. */
final class OtherArchives {
    /** How much of a file {@link #refuse} needs: a tar's first header. */
    static final int START = 512;

    private static final int TAR_MAGIC_OFFSET = 257;
    private static final Pattern NAME =
            Pattern.compile("\\.(?:tar(?:\\.(?:gz|bz2|xz|zstd?|lz[4o]?|lzma|br|z))?|t(?:gz|bz2?|xz|zst)|(7z|rar))$");

    private OtherArchives() {}

    /** Fails if a file is such an archive, by its name or by its first bytes. */
    static void refuse(Path file, byte[] start) throws IOException {
        Matcher name = NAME.matcher(file.toString().toLowerCase(Locale.ROOT));
        boolean named = name.find();
        if (named && name.group(1) != null) {
            throw failure(file, name.group(1), "");
        } else if (named || isTar(start) || isGzippedTar(file, start)) {
            throw failure(file, "tar", " with 'tar -xf'");
        }
    }

    private static Failure failure(Path file, String format, String how) {
        return Failure.of(
                file,
                "this is a " + format + " archive, and only a zip can be read in place; unpack it" + how
                        + " and give the folder");
    }

    private static boolean isTar(byte[] start) {
        String header = new String(start, ISO_8859_1);
        return header.startsWith("ustar\0", TAR_MAGIC_OFFSET) || header.startsWith("ustar  \0", TAR_MAGIC_OFFSET);
    }

    private static boolean isGzippedTar(Path file, byte[] start) throws IOException {
        if (Compression.detect(start, 0, start.length) != Compression.GZIP) {
            return false;
        }
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = Compression.GZIP.decompress(stored)) {
            return isTar(in.readNBytes(START));
        } catch (NbtException _) {
            return false; // The command that reads it reports the damage.
        }
    }
}
