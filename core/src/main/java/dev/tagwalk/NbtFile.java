package dev.tagwalk;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A binary file in memory: its roots as trees, and its form. If nothing is changed, it is written back with the bytes
 * that it had before compression.
 *
 * {@snippet :
 * NbtFile level = NbtFile.read(file);
 * ((CompoundTag) level.root()).getCompound("Data").putString("LevelName", "Survival");
 * level.write(file);
 * }
 *
 * <p>The trees can be changed in place. Threads may share a file while none changes them.
 */
public final class NbtFile {
    /** A tree remembers non-standard text only inside lists and compounds. For a root's name or string, views do. */
    private record Root(StringView name, Tag tag, @Nullable StringView text) {}

    private static final Codec<Root> ROOT = new Codec<>() {
        @Override
        public Root read(NbtReader in) {
            StringView name = in.name().keep();
            StringView text = in.peek() == TagType.STRING ? in.nextString().keep() : null;
            return new Root(name, text == null ? Tag.read(in) : new StringTag(text.toString()), text);
        }

        @Override
        public void write(Root root, NbtWriter out) {
            if (root.text == null) {
                root.tag.write(out.name(root.name));
            } else {
                out.name(root.name).writeString(root.text);
            }
        }
    };

    private final FileForm form;
    private final Limits limits;
    private final List<Root> roots;

    /** Whether this is only the first root of a file, because the rest was to be ignored. */
    private final boolean restIgnored;

    private NbtFile(FileForm form, Limits limits, List<Root> roots, boolean restIgnored) {
        this.restIgnored = restIgnored;
        this.form = form;
        this.limits = limits;
        this.roots = roots;
    }

    /**
     * Returns a file of these roots, which are not copied. Those after the first have empty names.
     *
     * @throws IllegalArgumentException if there is no root, or the roots differ in type
     */
    public static NbtFile of(FileForm form, List<? extends Tag> roots) {
        List<Root> named = new ArrayList<>(roots.size());
        boolean valid = !roots.isEmpty();
        for (Tag tag : roots) {
            valid &= tag.type() == roots.getFirst().type();
            named.add(new Root(StringView.of(named.isEmpty() ? form.rootName() : ""), tag, null));
        }
        if (!valid) {
            throw new IllegalArgumentException("a file holds one root or more, all of one type");
        }
        return new NbtFile(form, Limits.DEFAULT, named, false);
    }

    /** Reads a file, detecting its form. */
    public static NbtFile read(Path file) throws IOException {
        return read(file, FileOptions.DEFAULT);
    }

    /**
     * Reads a file. The limits apply to each root, except {@link Limits#maxInflatedBytes()}, which is for them all.
     *
     * @throws NbtException if the data is bad or says "absent", which no tree can; a {@link DetectionException} if it
     *     is ambiguous or not binary NBT
     */
    public static NbtFile read(Path file, FileOptions options) throws IOException {
        try (NbtInput in = NbtInput.open(file, options)) {
            return read(in);
        }
    }

    /** Reads a stream to its end as a file, detecting its form. The stream is not closed. */
    public static NbtFile read(InputStream stream) throws IOException {
        return read(stream, FileOptions.DEFAULT);
    }

    /** Reads a stream to its end as a file. The stream is not closed. */
    public static NbtFile read(InputStream stream, FileOptions options) throws IOException {
        try (NbtInput in = NbtInput.open(stream, options)) {
            return read(in);
        }
    }

    private static NbtFile read(NbtInput in) throws IOException {
        List<Root> roots = new ArrayList<>();
        while (in.hasNext()) {
            roots.add(in.readNext(ROOT));
        }
        return new NbtFile(
                in.form(),
                Limits.DEFAULT.withMaxDepth(in.cursor().limits().maxDepth()),
                roots,
                in.trailingBytesIgnored);
    }

    /** Returns the form. */
    public FileForm form() {
        return form;
    }

    /**
     * Returns the only root.
     *
     * @throws NbtException if there are several
     */
    public Tag root() {
        if (roots.size() > 1) {
            throw new NbtException(NbtException.Kind.MISMATCH, "one root", roots.size() + " back to back", "", -1);
        }
        return roots.getFirst().tag;
    }

    /** Returns the roots, of which there is at least one, in a list that cannot be changed. */
    public List<Tag> roots() {
        return roots.stream().map(Root::tag).toList();
    }

    /** Returns a file of the same trees in another form. */
    public NbtFile withForm(FileForm form) {
        List<Root> renamed = new ArrayList<>(roots);
        Root first = roots.getFirst();
        if (!first.name.contentEquals(form.rootName())) {
            renamed.set(0, new Root(StringView.of(form.rootName()), first.tag, first.text));
        }
        return new NbtFile(form, limits, renamed, restIgnored);
    }

    /**
     * Writes the file atomically, as {@link NbtOutput} does. It may be as deep as the limit that it was read with.
     *
     * @throws NbtException if this was read with trailing bytes ignored, and would replace a file of several roots
     */
    public void write(Path file) throws IOException {
        if (restIgnored && hasSeveralRoots(file)) {
            String found =
                    "several in " + file + ", which writing only the first would lose; read it with all its roots";
            throw new NbtException(NbtException.Kind.MISMATCH, "one root", found, "", -1);
        }
        NbtOutput.writeUnnamed(file, form, limits, this::writeRoots);
    }

    private boolean hasSeveralRoots(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        FileOptions firstRoot = FileOptions.DEFAULT.withLimits(limits).withTrailingBytesIgnored(true);
        try (NbtInput in = NbtInput.open(file, firstRoot)) {
            TagType type = in.cursor().peek();
            in.cursor().skip();
            if (!TrailingBytes.areAnotherRoot(in.cursor(), type)) {
                return false;
            }
            in.cursor().skip();
            return true;
        } catch (NbtException _) {
            return false; // What follows the root is no NBT, as the caller has said that it may be.
        }
    }

    /** Returns the bytes that {@link #write} would store. */
    public byte[] toBytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            NbtOutput.writeUnnamed(out, form, limits, this::writeRoots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private void writeRoots(NbtWriter writer) {
        roots.forEach(root -> ROOT.write(root, writer));
    }
}
