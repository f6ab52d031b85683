package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.PeerDeflater;
import dev.tagwalk.benchmarks.support.PeerInflater;
import dev.tagwalk.benchmarks.support.PeerLz4;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Compresses or decompresses small documents, where the fixed cost of a call matters. */
public abstract class SmallCompression extends Workload {
    private final List<byte[]> documents;
    private final Inputs<byte[]> plain;
    private final Inputs<byte[]> zlibs;
    private final Inputs<byte[]> lz4s;
    private final PeerDeflater deflater = new PeerDeflater();
    private final PeerInflater inflater = new PeerInflater();
    private final PeerLz4 peerLz4 = new PeerLz4();
    private final Compressor compressor = new Compressor();
    private final Decompressor decompressor = new Decompressor();

    // What the last call produced. The array is null where the peer's LZ4 stream holds it.
    private byte @Nullable [] result;
    private Compression form = Compression.NONE;

    private final byte[] unpacked;

    SmallCompression(Function<Sample, byte[]> document) {
        documents = Variations.of(document.apply(sample));
        plain = new Inputs<>(documents, nbt -> nbt);
        zlibs = new Inputs<>(documents, nbt -> {
            int size = deflater.deflate(nbt);
            return Arrays.copyOf(deflater.array(), size);
        });
        lz4s = new Inputs<>(documents, peerLz4::packToCopy);
        unpacked = new byte[documents.stream().mapToInt(nbt -> nbt.length).max().orElseThrow() + 1];
    }

    private int produced(int size, byte @Nullable [] array, Compression compression) {
        result = array;
        form = compression;
        return size;
    }

    @Benchmark
    public int deflate() throws IOException {
        byte[] nbt = plain.next();
        return produced(
                compressor.compress(Compression.ZLIB, nbt, 0, nbt.length), compressor.array(), Compression.ZLIB);
    }

    @Benchmark
    public int deflateJdk() throws IOException {
        byte[] nbt = plain.next();
        return produced(deflater.deflate(nbt), deflater.array(), Compression.ZLIB);
    }

    @Benchmark
    public int inflate() throws IOException {
        byte[] zlib = zlibs.next();
        return produced(
                decompressor.decompress(Compression.ZLIB, zlib, 0, zlib.length),
                decompressor.array(),
                Compression.NONE);
    }

    @Benchmark
    public int inflateJdk() throws IOException {
        byte[] zlib = zlibs.next();
        return produced(inflater.inflate(ByteBuffer.wrap(zlib)), inflater.array(), Compression.NONE);
    }

    @Benchmark
    public int packLz4() throws IOException {
        byte[] nbt = plain.next();
        return produced(compressor.compress(Compression.LZ4, nbt, 0, nbt.length), compressor.array(), Compression.LZ4);
    }

    @Benchmark
    public int packLz4Java() throws IOException {
        byte[] nbt = plain.next();
        return produced(peerLz4.pack(nbt), null, Compression.LZ4);
    }

    @Benchmark
    public int unpackLz4() throws IOException {
        byte[] lz4 = lz4s.next();
        return produced(
                decompressor.decompress(Compression.LZ4, lz4, 0, lz4.length), decompressor.array(), Compression.NONE);
    }

    @Benchmark
    public int unpackLz4Java() throws IOException {
        byte[] lz4 = lz4s.next();
        return produced(peerLz4.unpack(lz4, unpacked), unpacked, Compression.NONE);
    }

    @Override
    public int operations() {
        return documents.size();
    }

    @Override
    public void check(int index, Object size) throws IOException {
        byte[] bytes = Arrays.copyOf(result == null ? peerLz4.packed() : result, (Integer) size);
        if (form == Compression.LZ4) {
            bytes = Arrays.copyOf(unpacked, peerLz4.unpack(bytes, unpacked));
        } else if (form == Compression.ZLIB) {
            bytes = new InflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
        }
        expect(documents.get(index), bytes);
    }
}
