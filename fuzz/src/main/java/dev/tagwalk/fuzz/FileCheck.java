package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.Target.agree;

import dev.tagwalk.FileForm;
import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtInput;
import dev.tagwalk.NbtOutput;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Reads bytes as a file of unknown form. */
final class FileCheck {
    private static final int HEADER = 8;
    /** Keeps what a small file can inflate to within what a {@link Recorder} can hold. */
    private static final Limits LIMITS = Limits.DEFAULT.withMaxDocumentBytes(1 << 16);

    private FileCheck() {}

    static byte[] file(FileForm form, Tag tag) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            NbtOutput.write(out, form, Limits.DEFAULT, tag::write);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file is refused with a typed error, or is wholly what the detected form says. */
    static boolean check(byte[] file) {
        try {
            FileForm form;
            Recorder detected = new Recorder();
            try (NbtInput in = NbtInput.open(new Trickle(file, 0), FileOptions.DEFAULT.withLimits(LIMITS))) {
                form = in.form();
                while (in.hasNext()) {
                    in.cursor().accept(detected);
                }
            } catch (NbtException e) {
                return false;
            }
            Recorder plain = Recorder.of(new NbtCursor(form.dialect()).wrap(content(file, form)), NbtCursor::accept);
            agree("the content of a file in " + form, "no error", plain.failure());
            agree("the content of a file in " + form, withoutPadding(plain), withoutPadding(detected));
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Zeros after the last root read as absent documents. */
    private static String withoutPadding(Recorder recorder) {
        int end = recorder.events.length();
        while (recorder.events.lastIndexOf(" 0 ", end - 3) == end - 3 && end >= 3) {
            end -= 2;
        }
        return recorder.events.substring(0, end);
    }

    private static byte[] content(byte[] file, FileForm form) throws IOException {
        try (InputStream in = form.compression().decompress(new ByteArrayInputStream(file))) {
            byte[] bytes = in.readAllBytes();
            return Arrays.copyOfRange(bytes, form.headerVersion().isPresent() ? HEADER : 0, bytes.length);
        }
    }
}
