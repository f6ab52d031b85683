package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a value that came from a file can stand for all of it. The test is to read the file through the codec
 * and write it again: every value must come back, with its type. What the codec adds, such as a default, does no harm.
 */
final class OverwriteCheck {
    private OverwriteCheck() {}

    /**
     * Throws if a file holds anything that the codec would not give back. A missing or blank file holds nothing.
     *
     * @param ifAmbiguous the dialect to assume if the file reads differently in several
     * @param otherRemedy what else the user can do, after a comma, or nothing
     */
    static <T> void requireWhole(Path file, Codec<T> codec, Dialect ifAmbiguous, String otherRemedy)
            throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try {
            try {
                roundTrip(file, codec, FileOptions.DEFAULT);
            } catch (DetectionException e) {
                if (e.problem() == Problem.AMBIGUOUS) {
                    roundTrip(file, codec, FileOptions.DEFAULT.withDialect(ifAmbiguous));
                } else if (e.problem() != Problem.EMPTY && e.problem() != Problem.ZEROS) {
                    throw e;
                }
            }
        } catch (NbtException e) {
            String remedy = switch (e.kind()) {
                case MISMATCH -> "give each record a @Rest and the stored types";
                case LIMIT -> "use NbtFile with other limits";
                default -> "move the file away";
            };
            String found = e.found() + "; the codec cannot give " + file + " back whole, so nothing was written; "
                    + remedy + otherRemedy;
            throw new NbtException(e.kind(), e.expected(), found, e.path(), e.offset());
        }
    }

    private static <T> void roundTrip(Path file, Codec<T> codec, FileOptions options) throws IOException {
        Tag stored;
        try (NbtInput in = NbtInput.open(file, options)) {
            if (in.cursor().peek() == TagType.END) {
                return;
            }
            stored = in.read(Codecs.TAG);
        }
        if (!codec.equals(Codecs.TAG)) {
            try (NbtInput in = NbtInput.open(file, options)) {
                compare(stored, Nbt.toTag(in.read(codec), codec), new StringBuilder());
            }
        }
    }

    private static void compare(Tag stored, @Nullable Tag written, StringBuilder path) {
        int length = path.length();
        if (stored instanceof CompoundTag compound && written instanceof CompoundTag other) {
            for (Map.Entry<String, Tag> entry : compound.asMap().entrySet()) {
                path.append(length == 0 ? "" : ".").append(PathSyntax.key(entry.getKey()));
                compare(entry.getValue(), other.get(entry.getKey()), path);
                path.setLength(length);
            }
        } else if (stored instanceof ListTag list && written instanceof ListTag other && list.size() == other.size()) {
            for (int i = 0; i < list.size(); i++) {
                compare(list.get(i), other.get(i), path.append('[').append(i).append(']'));
                path.setLength(length);
            }
        } else if (!stored.equals(written)) {
            String found = written == null
                    ? "that it would be dropped"
                    : "that it would become "
                            + (written.type() == stored.type()
                                    ? "another"
                                    : written.type().describe());
            throw new NbtException(Kind.MISMATCH, stored.type().describe() + " to be kept", found, path.toString(), -1);
        }
    }
}
