package dev.tagwalk.compress;

import dev.tagwalk.compress.InflaterSchedule.Stage;
import dev.tagwalk.internal.bytes.LittleEndian;
import dev.tagwalk.stream.NbtException;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates zlib or gzip from one array into another, with any engine. It takes valid data of ordinary size and
 * framing, and declines the rest. {@link InflatingStream} then reads that, so errors do not depend on the engine.
 */
final class DeflateFastPath {
    /** A head read copies only about as much input as it wants output, but at least this much. */
    private static final int LEAST_INPUT = 1024;

    /** Null leaves the choice to {@link InflaterSchedule}. */
    private final @Nullable Stage fixedStage;

    private final OutputArray output;
    private final BitInput in = new BitInput();
    private final Checksum crc = new CRC32();
    private final Checksum adler = new Adler32();
    // Each inflater is made on first use, since most decompressors need only one.
    private @Nullable Inflater zipInflater;
    private @Nullable JavaInflater javaInflater;
    private @Nullable NativeInflater nativeInflater;

    DeflateFastPath(@Nullable Stage fixedStage, OutputArray output) {
        this.fixedStage = fixedStage;
        this.output = output;
    }

    void reset() {
        in.reset();
    }

    /** Appends to the output until it has {@code goal} bytes. After a pause, call it again with the same input. */
    FastPathResult inflate(boolean gzip, byte[] input, int start, int end, int goal) {
        int from = start + (gzip ? Framing.GZIP_HEADER : Framing.ZLIB_HEADER);
        int to = end - (gzip ? Framing.GZIP_TRAILER : Framing.ZLIB_TRAILER);
        if (to - from < 0 || !hasPlainHeader(gzip, input, start)) {
            return FastPathResult.DECLINED;
        }
        // Only the Java inflater pauses, so the others serve only those who want everything at once.
        Stage stage = goal == Integer.MAX_VALUE && in.total() == 0 ? stage() : Stage.JAVA;
        if (stage == Stage.ZIP) {
            return inflateWithZip(gzip, input, from, to, end);
        }
        if (stage == Stage.LIBDEFLATE && libdeflate().suits(input, from, to)) {
            return inflateNatively(gzip, input, from, to, end);
        }
        FastPathResult progress = inflateInJava(input, from, to, goal);
        if (progress != FastPathResult.COMPLETE) {
            return progress;
        }
        return finish(gzip, input, from + (int) in.offset(), end);
    }

    private FastPathResult finish(boolean gzip, byte[] input, int trailer, int end) {
        if (fixedStage == null) {
            InflaterSchedule.count(output.size);
        }
        return checkTrailer(gzip, input, trailer, end, checksum(gzip ? crc : adler));
    }

    private Stage stage() {
        return fixedStage != null ? fixedStage : InflaterSchedule.current();
    }

    private static boolean hasPlainHeader(boolean gzip, byte[] input, int start) {
        if (gzip) {
            return LittleEndian.getInt(input, start) == Framing.PLAIN_GZIP;
        }
        int flags = input[start + 1] & 0xFF;
        return Framing.isZlib(input[start] & 0xFF, flags) && (flags & Framing.ZLIB_DICTIONARY) == 0;
    }

    private FastPathResult inflateWithZip(boolean gzip, byte[] input, int from, int to, int end) {
        if (zipInflater == null) {
            zipInflater = new Inflater(true);
        }
        Inflater zip = zipInflater;
        try {
            zip.setInput(input, from, to - from);
            do {
                output.size += zip.inflate(output.bytes, output.size, output.capacity() + 1 - output.size);
            } while (output.size > output.capacity() && output.reserve(output.size) && !zip.finished());
            if (!zip.finished() || output.size > output.capacity()) {
                return FastPathResult.DECLINED;
            }
            return finish(gzip, input, to - zip.getRemaining(), end);
        } catch (DataFormatException e) {
            return FastPathResult.DECLINED;
        } finally {
            zip.reset(); // This also lets go of the input.
        }
    }

    private FastPathResult inflateInJava(byte[] input, int from, int to, int goal) {
        if (javaInflater == null) {
            javaInflater = new JavaInflater(in);
        }
        JavaInflater inflater = javaInflater;
        if (in.total() == 0) {
            inflater.reset();
        }
        while (output.size < goal && !inflater.isFinished()) {
            if (in.total() == 0 || inflater.needsInput()) {
                int next = from + (int) in.total();
                if (next == to) {
                    return FastPathResult.DECLINED;
                }
                in.add(input, next, Math.min(to - next, Math.max(goal, LEAST_INPUT)));
            }
            try {
                output.size = inflater.inflate(output.bytes, output.size, Math.min(goal, output.capacity() + 1));
            } catch (NbtException e) {
                return FastPathResult.DECLINED;
            }
            if (!output.reserve(output.size)) {
                return FastPathResult.DECLINED;
            }
        }
        return inflater.isFinished() ? FastPathResult.COMPLETE : FastPathResult.PAUSED;
    }

    private NativeInflater libdeflate() {
        if (nativeInflater == null) {
            nativeInflater = new NativeInflater();
        }
        return nativeInflater;
    }

    private FastPathResult inflateNatively(boolean gzip, byte[] input, int from, int to, int end) {
        NativeInflater libdeflate = libdeflate();
        int size;
        do {
            size = libdeflate.inflate(input, from, to - from, output.bytes);
        } while (size == NativeInflater.NO_ROOM && output.reserve(output.capacity() + 1));
        if (size < 0 || !output.reserve(size)) {
            return FastPathResult.DECLINED;
        }
        output.size = size;
        int checksum = gzip ? checksum(crc) : libdeflate.adler32(output.bytes, size);
        return checkTrailer(gzip, input, from + libdeflate.consumed(), end, checksum);
    }

    private int checksum(Checksum checksum) {
        checksum.reset();
        checksum.update(output.bytes, 0, output.size);
        return (int) checksum.getValue();
    }

    private FastPathResult checkTrailer(boolean gzip, byte[] input, int at, int end, int checksum) {
        int stored = LittleEndian.getInt(input, at);
        if (!gzip) {
            return Integer.reverseBytes(stored) == checksum ? FastPathResult.COMPLETE : FastPathResult.DECLINED;
        }
        int next = at + Framing.GZIP_TRAILER;
        boolean valid = stored == checksum && LittleEndian.getInt(input, at + 4) == output.size;
        boolean lastMember = end - next < 2 || !Framing.isGzip(input[next] & 0xFF, input[next + 1] & 0xFF);
        return valid && lastMember ? FastPathResult.COMPLETE : FastPathResult.DECLINED;
    }
}
