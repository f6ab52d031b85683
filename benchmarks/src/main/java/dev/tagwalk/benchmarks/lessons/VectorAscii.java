package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.internal.text.TextEncoding;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;

/** One operation finds which of a chunk's names and strings are plain ASCII, given where they are. */
public class VectorAscii extends VectorWorkload {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_256;

    private final byte[][] chunks = sample.chunks();
    /** By chunk: the start and size of each text. */
    private final int[][] texts = Stream.of(chunks).map(VectorAscii::findTexts).toArray(int[][]::new);

    @Benchmark
    public int scalar() {
        int index = next();
        byte[] bytes = chunks[index];
        int[] places = texts[index];
        int plain = 0;
        for (int i = 0; i < places.length; i += 2) {
            plain += TextEncoding.isAscii(bytes, places[i], places[i + 1], bytes.length) ? 1 : 0;
        }
        return plain;
    }

    @Benchmark
    public int vector() {
        int index = next();
        byte[] bytes = chunks[index];
        int[] places = texts[index];
        int plain = 0;
        for (int i = 0; i < places.length; i += 2) {
            plain += isPlain(bytes, places[i], places[i + 1]) ? 1 : 0;
        }
        return plain;
    }

    /** Nearly all text fits one vector, which may run on into the bytes after it. */
    private static boolean isPlain(byte[] bytes, int from, int size) {
        if (size > BYTES.length() || from > bytes.length - BYTES.length()) {
            return isPlainByteByByte(bytes, from, size);
        }
        return ByteVector.fromArray(BYTES, bytes, from)
                        .compare(VectorOperators.LE, (byte) 0)
                        .firstTrue()
                >= size;
    }

    private static boolean isPlainByteByByte(byte[] bytes, int from, int size) {
        int flags = 0;
        for (int at = from; at < from + size; at++) {
            flags |= bytes[at] - 1;
        }
        return flags >= 0;
    }

    private static int[] findTexts(byte[] chunk) {
        IntStream.Builder texts = IntStream.builder();
        findTexts(chunk, 3 + Payload.lengthAt(chunk, 1), chunk[0], texts);
        return texts.build().toArray();
    }

    private static int findTexts(byte[] bytes, int start, int id, IntStream.Builder texts) {
        int at = start;
        if (id == Payload.STRING) {
            texts.add(at + 2).add(Payload.lengthAt(bytes, at));
            return at + 2 + Payload.lengthAt(bytes, at);
        } else if (id == Payload.COMPOUND) {
            for (int entry = bytes[at++]; entry != Payload.END; entry = bytes[at++]) {
                at = findTexts(bytes, findTexts(bytes, at, Payload.STRING, texts), entry, texts);
            }
            return at;
        } else if (id == Payload.LIST) {
            at += 5;
            for (int left = Payload.intAt(bytes, start + 1); left > 0; left--) {
                at = findTexts(bytes, at, bytes[start], texts);
            }
            return at;
        }
        return at + (Payload.isNumber(id) ? Payload.width(id) : 4 + Payload.intAt(bytes, at) * Payload.width(id));
    }

    @Override
    public void check(int index, Object result) {
        int[] places = texts[index];
        int plain = 0;
        for (int i = 0; i < places.length; i += 2) {
            plain +=
                    IntStream.range(places[i], places[i] + places[i + 1]).allMatch(at -> chunks[index][at] > 0) ? 1 : 0;
        }
        expect(plain, result);
    }
}
