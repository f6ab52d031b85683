package dev.tagwalk.internal.layout;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Files that hold chunks in formats that Tagwalk does not read. Passing over them would make those chunks absent. */
public final class UnsupportedFormats {

    /** Cubic Chunks keeps a dimension's terrain in these, beside its {@code region} folder. */
    static final List<String> CUBIC_FOLDERS = List.of("region3d", "region2d");

    /** A server that writes one of these no longer updates the {@code .mca}. */
    private static final List<String> REPLACEMENTS = List.of(".linear", ".b_linear", ".pump");

    private static final String CONVERT =
            "; convert it to .mca and move it away, as an .mca beside it may be out of date";

    /** What follows {@code r.X.Z.} in the name of a backup or a temporary file. */
    private static final String COPY = """
            (?x)
              (?:mca|mcr) [^a-z] .* | (?:linear|b_linear|pump|oversized\\.nbt) [^a-z0-9_] .*
            | .* \\. (?:mca|mcr|linear|b_linear|pump) | .* ~ | [^a-z]+
            | (?i: (?:mca|.*[^a-z])?
                   (?:bak|bk|bkp|backup|old|orig|original|copy|save|corrupt|corrupted|broken|disabled
                     |tmp|temp|new|part|partial|filepart|crdownload|swp|swap|lock|zip|gz|7z|rar|tar)
                   (?:[^a-z].*)? )
            """;

    private UnsupportedFormats() {}

    /** Returns the error for a file whose name shows a known format that is not read, or null for any other file. */
    static @Nullable NbtException describe(Path file) {
        String name = String.valueOf(file.getFileName());
        if (CUBIC_FOLDERS.contains(name)) {
            return unsupported("the Cubic Chunks folder " + name + CONVERT);
        }
        if (name.endsWith(RegionName.OVERFLOW_FLAGS) || (name.endsWith(".nbt") && name.contains("_oversized_"))) {
            return unsupported("the old Paper overflow file " + name);
        }
        return switch (name.substring(Math.max(name.lastIndexOf('.'), 0))) {
            case ".mcr" ->
                unsupported("the McRegion file " + name + ", which the game converts when it opens the world");
            case ".linear" -> unsupported("the Linear file " + name + CONVERT);
            case ".b_linear" -> unsupported("the Buffered Linear file " + name + CONVERT);
            case ".pump" -> unsupported("the Pumpkin file " + name + CONVERT);
            case ".3dr", ".2dr" -> unsupported("the Cubic Chunks file " + name + CONVERT);
            default -> null;
        };
    }

    /** Returns the error for a file that holds a region in place of its {@code .mca}, in a known format or not. */
    public static NbtException describeReplacement(Path file) {
        return Objects.requireNonNullElseGet(
                describe(file),
                () -> unsupported(
                        "the file " + file.getFileName() + ", in an unknown format and with no .mca beside it;"
                                + " convert it to .mca, or move it away if it holds no chunks"));
    }

    /** Throws if a file is not to be read as Anvil: because of its name, or because another has taken its place. */
    public static void refuse(Path file) throws IOException {
        RegionName name = RegionName.parse(file);
        if (describe(file) != null || (hasUnknownExtension(file) && !hasAnvilBeside(file))) {
            throw describeReplacement(file);
        }
        if (name != null && file.endsWith(name.fileName())) {
            Path replacement = replacement(file.resolveSibling(""), name);
            if (replacement != null) {
                throw describeReplacement(replacement);
            }
        }
    }

    /**
     * Returns whether a file is named {@code r.X.Z} with an extension that is that of neither a known format nor a
     * backup.
     */
    static boolean hasUnknownExtension(Path file) {
        String name = String.valueOf(file.getFileName());
        RegionName region = name.endsWith(".mca") ? null : RegionName.parse(file);
        if (region == null || !name.startsWith(region.with(".")) || describe(file) != null) {
            return false;
        }
        if (name.equals(region.with(".b_linear.swp"))) {
            // A running server keeps a new region's chunks only here, until it first writes the main file.
            return !Files.exists(file.resolveSibling(region.with(".b_linear")));
        }
        return !name.substring(region.with(".").length()).matches(COPY);
    }

    /** Returns whether the region that a file is named for has an {@code .mca} in the same folder. */
    static boolean hasAnvilBeside(Path file) {
        RegionName region = RegionName.parse(file);
        return region != null && Files.exists(file.resolveSibling(region.fileName()));
    }

    /** Returns the file or folder that holds a region whether or not it has an {@code .mca}, or null if none does. */
    static @Nullable Path replacement(Path folder, RegionName name) throws IOException {
        for (String extension : REPLACEMENTS) {
            Path file = folder.resolve(name.with(extension));
            if (existsOrIsLink(file)) {
                return file;
            }
        }
        return cubicFolder(folder);
    }

    /** As {@code Files.exists} with {@code NOFOLLOW_LINKS}, which builds two exceptions for each missing file. */
    private static boolean existsOrIsLink(Path file) {
        try {
            return file.getFileSystem()
                            .provider()
                            .readAttributesIfExists(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    != null;
        } catch (IOException _) {
            return false;
        }
    }

    /**
     * Returns the folder in which Cubic Chunks keeps the terrain that belongs in this one, or null if there is none.
     */
    static @Nullable Path cubicFolder(Path folder) throws IOException {
        Path named = folder.endsWith(WorldLayout.TERRAIN)
                ? folder
                : folder.toAbsolutePath().normalize();
        if (!named.endsWith(WorldLayout.TERRAIN)) {
            return null;
        }
        for (String name : CUBIC_FOLDERS) {
            Path cubic = named.resolveSibling(name);
            // The mod also makes these folders for dimensions that are not cubic, and leaves them empty.
            if (Files.isDirectory(cubic)) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(cubic, "*.{3dr,2dr}")) {
                    if (files.iterator().hasNext()) {
                        return cubic;
                    }
                } catch (DirectoryIteratorException e) {
                    throw e.getCause();
                }
            }
        }
        return null;
    }

    /** Returns the slots whose chunks old versions of Paper split in two. */
    public static BitSet overflowed(Path regionFile, RegionName name) throws IOException {
        BitSet slots = new BitSet();
        Path flagFile = regionFile.resolveSibling(name.overflowFlagsName());
        if (Files.exists(flagFile)) {
            try (InputStream in = Files.newInputStream(flagFile)) {
                byte[] flags = in.readNBytes(Header.SLOTS);
                for (int slot = 0; slot < flags.length; slot++) {
                    slots.set(slot, flags[slot] != 0);
                }
            }
        }
        return slots;
    }

    public static NbtException overflow(RegionName name, int x, int z) {
        return unsupported("a chunk of which part is in the old Paper overflow file "
                + name.with("_oversized_" + x + "_" + z + ".nbt") + ", as " + name.overflowFlagsName() + " says");
    }

    private static NbtException unsupported(String found) {
        return new NbtException(NbtException.Kind.UNSUPPORTED, "the Anvil format (.mca)", found, "", -1);
    }
}
