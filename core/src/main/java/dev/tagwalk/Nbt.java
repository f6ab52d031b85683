package dev.tagwalk;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.Tag;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Optional;
import org.agrona.DirectBuffer;

/**
 * Reads or writes a whole document in one call: as a {@link Tag}, or through a {@link Codec}.
 *
 * {@snippet :
 * Player player = Nbt.fromSlice(bytes, PlayerCodec.INSTANCE);
 * byte[] out = Nbt.toBytes(player, PlayerCodec.INSTANCE);
 *
 * CompoundTag level = (CompoundTag) Nbt.fromFile(file);
 * level.getCompound("Data").putString("LevelName", "Survival");
 * Nbt.toFile(file, level);
 * }
 *
 * <p>Slices, streams, {@code DataInput}, {@code DataOutput} and {@code toBytes} are exactly one uncompressed document
 * in {@link Dialect#JAVA}, within {@link Limits#DEFAULT}; an {@link NbtMapper} does the same for other dialects and
 * limits. Files, at a path or in a stream, may have any dialect and compression, which are detected; {@link
 * NbtInput} and {@link NbtFile} say what they were.
 *
 * <p>A value does not carry its root's name, so {@code toBytes} writes an empty one. To save a file under a new name
 * with its form and root name, use {@link #toFile(Path, Tag, Path)}.
 *
 * <p>Bad data throws {@link NbtException}. All methods are thread-safe, and a codec may call them.
 */
public final class Nbt {
    private static final NbtMapper JAVA = new NbtMapper(Dialect.JAVA, Limits.DEFAULT);

    /** For the program's own values, which are in memory already. */
    private static final NbtMapper TREES = new NbtMapper(Dialect.JAVA, Limits.DEFAULT.withMaxDepth(Integer.MAX_VALUE));

    private Nbt() {}

    /** Returns a codec for a root that may be "absent", which packets say with a lone End byte. */
    public static <T> Codec<Optional<T>> optional(Codec<T> codec) {
        return new Codec<>() {
            @Override
            public Optional<T> read(NbtReader in) {
                if (in.peek() != TagType.END) {
                    return Optional.of(codec.read(in));
                }
                in.skip();
                return Optional.empty();
            }

            @Override
            public void write(Optional<T> value, NbtWriter out) {
                if (value.isPresent()) {
                    codec.write(value.get(), out);
                } else {
                    out.writeAbsent();
                }
            }
        };
    }

    /** Reads an array as a tree. */
    public static Tag fromSlice(byte[] bytes) {
        return fromSlice(bytes, Codecs.TAG);
    }

    /** Reads an array. Views in the result borrow from it. */
    public static <T> T fromSlice(byte[] bytes, Codec<T> codec) {
        return JAVA.fromSlice(bytes, codec);
    }

    /** Reads a segment as a tree. */
    public static Tag fromSlice(MemorySegment segment) {
        return fromSlice(segment, Codecs.TAG);
    }

    /** Reads a segment of any kind. Views in the result borrow from it. */
    public static <T> T fromSlice(MemorySegment segment, Codec<T> codec) {
        return JAVA.fromSlice(segment, codec);
    }

    /** Reads an Agrona buffer as a tree. */
    public static Tag fromSlice(DirectBuffer buffer) {
        return fromSlice(buffer, Codecs.TAG);
    }

    /** Reads an Agrona buffer. Views in the result borrow from it. */
    public static <T> T fromSlice(DirectBuffer buffer, Codec<T> codec) {
        return JAVA.fromSlice(buffer, codec);
    }

    /** Reads an uncompressed stream to its end as a tree, and does not close it. See also {@link #fromFile(InputStream)}. */
    public static Tag fromStream(InputStream in) throws IOException {
        return fromStream(in, Codecs.TAG);
    }

    /** Reads a stream to its end, and does not close it. It needs no buffering of its own. */
    public static <T> T fromStream(InputStream in, Codec<T> codec) throws IOException {
        return JAVA.fromStream(in, codec);
    }

    /** Reads exactly one document as a tree, and leaves the input just after it. */
    public static Tag fromDataInput(DataInput in) throws IOException {
        return fromDataInput(in, Codecs.TAG);
    }

    /** Reads exactly one document, and leaves the input just after it. */
    public static <T> T fromDataInput(DataInput in, Codec<T> codec) throws IOException {
        return JAVA.fromDataInput(in, codec);
    }

    /** Reads SNBT as a tree. {@link Snbt} offers other grammars and limits. */
    public static Tag fromString(String text) {
        return Snbt.fromString(text);
    }

    /** Reads SNBT. */
    public static <T> T fromString(String text, Codec<T> codec) {
        return fromTag(fromString(text), codec);
    }

    /** Reads a binary file with one root as a tree, detecting its form. */
    public static Tag fromFile(Path file) throws IOException {
        return fromFile(file, Codecs.TAG);
    }

    /**
     * Reads a binary file with one root, detecting its form.
     *
     * @throws DetectionException if the file is ambiguous, or is something other than binary NBT
     */
    public static <T> T fromFile(Path file, Codec<T> codec) throws IOException {
        try (NbtInput in = NbtInput.open(file)) {
            return in.read(codec);
        }
    }

    /** Reads a file's bytes from a stream as a tree, detecting their form. The stream is not closed. */
    public static Tag fromFile(InputStream file) throws IOException {
        return fromFile(file, Codecs.TAG);
    }

    /** As {@link #fromFile(Path, Codec)}, for an upload or a resource. The stream is not closed. */
    public static <T> T fromFile(InputStream file, Codec<T> codec) throws IOException {
        try (NbtInput in = NbtInput.open(file)) {
            return in.read(codec);
        }
    }

    /** Reads a value from a tree. */
    public static <T> T fromTag(Tag tag, Codec<T> codec) {
        return codec.read(tag.reader());
    }

    /**
     * Returns a value as a tree, which shares nothing with it.
     *
     * @throws NbtException if the codec writes invalid NBT, or "absent"
     */
    public static <T> Tag toTag(T value, Codec<T> codec) {
        return TREES.fromSlice(TREES.toBytes(value, codec), Codecs.TAG);
    }

    /** Returns a tree's bytes. */
    public static byte[] toBytes(Tag tag) {
        return toBytes(tag, Codecs.TAG);
    }

    /** Returns a value's bytes. */
    public static <T> byte[] toBytes(T value, Codec<T> codec) {
        return JAVA.toBytes(value, codec);
    }

    /** Writes a tree as one document. */
    public static void toDataOutput(DataOutput out, Tag tag) throws IOException {
        toDataOutput(out, tag, Codecs.TAG);
    }

    /** Writes a value as one document. */
    public static <T> void toDataOutput(DataOutput out, T value, Codec<T> codec) throws IOException {
        JAVA.toDataOutput(out, value, codec);
    }

    /** Writes a tree as {@link #toFile(Path, Object, Codec)} writes a value. */
    public static void toFile(Path file, Tag tag) throws IOException {
        toFile(file, tag, Codecs.TAG);
    }

    /**
     * Writes a file atomically. If it replaces binary NBT, it keeps that file's dialect, compression, root name and
     * header, so that an edit does not change what reads the file. Otherwise the form is {@link FileForm#DEFAULT}.
     *
     * @throws NbtException if the file that is there holds anything that the codec cannot read, or would write back
     *     differently, such as a key that a record lacks; the error has the first such path, and the file is left alone
     */
    public static <T> void toFile(Path file, T value, Codec<T> codec) throws IOException {
        toFile(file, value, codec, FileForm.detect(file).orElse(FileForm.DEFAULT));
    }

    /** Writes a tree as {@link #toFile(Path, Object, Codec, Path)} writes a value. */
    public static void toFile(Path file, Tag tag, Path original) throws IOException {
        toFile(file, tag, Codecs.TAG, original);
    }

    /**
     * Saves a value that was read from {@code original} under another name, in the original's form and with its root
     * name.
     *
     * @throws NbtException if the codec cannot give back the original whole, or the file that it would replace
     */
    public static <T> void toFile(Path file, T value, Codec<T> codec, Path original) throws IOException {
        FileForm form;
        try (NbtInput in = NbtInput.open(original)) {
            form = in.form();
        }
        OverwriteCheck.requireWhole(original, codec, form.dialect(), "");
        toFile(file, value, codec, form);
    }

    /** As {@link #toFile(Path, Object, Codec)}, in the given form. */
    public static <T> void toFile(Path file, T value, Codec<T> codec, FileForm form) throws IOException {
        OverwriteCheck.requireWhole(file, codec, form.dialect(), ", or call Nbt.overwrite");
        write(file, value, codec, form);
    }

    /**
     * As {@link #toFile(Path, Object, Codec)}, but discards whatever the file holds.
     *
     * @throws DetectionException if the file is a region, or is ambiguous, so that its form cannot be kept
     */
    public static <T> void overwrite(Path file, T value, Codec<T> codec) throws IOException {
        write(file, value, codec, FileForm.detect(file).orElse(FileForm.DEFAULT));
    }

    private static <T> void write(Path file, T value, Codec<T> codec, FileForm form) throws IOException {
        // An empty name is the default. Not writing it lets the codec write "absent", which has no name.
        String name = form.rootName();
        NbtOutput.writeUnnamed(
                file, form, Limits.DEFAULT, writer -> codec.write(value, name.isEmpty() ? writer : writer.name(name)));
    }
}
