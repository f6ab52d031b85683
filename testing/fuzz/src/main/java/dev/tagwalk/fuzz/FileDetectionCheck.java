package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;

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

/** Checks the detection of a file's compression, dialect and header. */
final class FileDetectionCheck {
    private static final int BEDROCK_HEADER_BYTES = 8;
    /** Limits the inflated size, so that a {@link EventRecorder} can hold all the events. */
    private static final Limits LIMITS = Limits.DEFAULT.withMaxDocumentBytes(1 << 16);

    private FileDetectionCheck() {}

    static byte[] file(FileForm form, Tag tag) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            NbtOutput.write(out, form, Limits.DEFAULT, tag::write);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns false if the file is refused with a typed error. Otherwise all of it must read in the detected form. */
    static boolean check(byte[] file) {
        try {
            FileForm form;
            EventRecorder detected = new EventRecorder();
            try (NbtInput in = NbtInput.open(new TrickleStream(file, 0), FileOptions.DEFAULT.withLimits(LIMITS))) {
                form = in.form();
                while (in.hasNext()) {
                    in.cursor().accept(detected);
                }
            } catch (NbtException e) {
                return false;
            }
            EventRecorder plain =
                    EventRecorder.of(new NbtCursor(form.dialect()).wrap(content(file, form)), NbtCursor::accept);
            agree("the content of a file in " + form, "no error", plain.failure());
            agree("the content of a file in " + form, withoutPadding(plain), withoutPadding(detected));
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Zeros after the last root read as absent documents. */
    private static String withoutPadding(EventRecorder recorder) {
        int end = recorder.events.length();
        while (recorder.events.lastIndexOf(" 0 ", end - 3) == end - 3 && end >= 3) {
            end -= 2;
        }
        return recorder.events.substring(0, end);
    }

    private static byte[] content(byte[] file, FileForm form) throws IOException {
        try (InputStream in = form.compression().decompress(new ByteArrayInputStream(file))) {
            byte[] bytes = in.readAllBytes();
            return Arrays.copyOfRange(bytes, form.headerVersion().isPresent() ? BEDROCK_HEADER_BYTES : 0, bytes.length);
        }
    }
}
