package dev.tagwalk.benchmarks.features;

import dev.tagwalk.FileForm;
import dev.tagwalk.Nbt;
import dev.tagwalk.NbtFile;
import dev.tagwalk.NbtMapper;
import dev.tagwalk.benchmarks.features.Encoded.Encoding;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.PeerBedrockInput;
import dev.tagwalk.benchmarks.support.PeerBedrockOutput;
import dev.tagwalk.benchmarks.support.PeerDataInput;
import dev.tagwalk.benchmarks.support.PeerDataOutput;
import dev.tagwalk.benchmarks.support.PeerGzip;
import dev.tagwalk.benchmarks.support.PeerWriter;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.minestom.AdventureNbt;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.Tag;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufOutputStream;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;
import org.cloudburstmc.nbt.NbtMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Reads or writes one document through each interface. A method that ends in a peer's name is that peer, on our
 * lock-free input or output. Every read ends with a tree or with records, and every write starts from them.
 *
 * @param <R> the records that stand for a document
 */
public abstract class Features<R extends Record> extends Workload {
    private static final NbtMapper NETWORK = new NbtMapper(Dialect.JAVA_NETWORK, Limits.DEFAULT);
    private static final NbtMapper BEDROCK = new NbtMapper(Dialect.BEDROCK, Limits.DEFAULT);
    private static final NbtMapper VARINTS = new NbtMapper(Dialect.BEDROCK_NETWORK, Limits.DEFAULT);

    private final List<byte[]> documents;
    private final Codec<R> codec;
    private final NbtPath path;
    private final Function<CompoundBinaryTag, @Nullable BinaryTag> atPath;

    private final Inputs<byte[]> java;
    private final Inputs<byte[]> network;
    private final Inputs<byte[]> bedrock;
    private final Inputs<byte[]> varints;
    private final Inputs<ByteBuf> packets;
    private final Inputs<Path> files;
    private final Inputs<String> texts;
    private final Inputs<Tag> trees;
    private final Inputs<R> records;
    private final Inputs<CompoundBinaryTag> adventure;
    private final Inputs<NbtMap> cloudburst;

    private final NbtCursor cursor = new NbtCursor();
    private final NbtWriter writer = new NbtWriter();
    private final PeerWriter peerWriter = new PeerWriter();
    private final PeerDataOutput output = new PeerDataOutput();
    private final PeerGzip gzip = new PeerGzip();
    private @Nullable PeerBedrockOutput bedrockOutput;
    private @Nullable ByteBuf packet;

    /** The path is of one value near the root, and {@code atPath} finds the same in the referee's tree. */
    Features(
            Function<Sample, List<byte[]>> source,
            Codec<R> codec,
            String path,
            Function<CompoundBinaryTag, @Nullable BinaryTag> atPath) {
        documents = source.apply(sample);
        this.codec = codec;
        this.path = NbtPath.compile(path);
        this.atPath = atPath;
        java = new Inputs<>(documents, nbt -> nbt);
        network = new Inputs<>(documents, nbt -> Encoded.of(Encoding.JAVA_NETWORK, nbt));
        bedrock = new Inputs<>(documents, nbt -> Encoded.of(Encoding.BEDROCK, nbt));
        varints = new Inputs<>(documents, nbt -> Encoded.of(Encoding.BEDROCK_NETWORK, nbt));
        packets = new Inputs<>(
                documents, nbt -> Unpooled.directBuffer().writeBytes(Encoded.of(Encoding.JAVA_NETWORK, nbt)));
        files = new Inputs<>(
                documents, nbt -> Files.write(sample.scratch().resolve("file.dat"), Encoded.of(Encoding.GZIP, nbt)));
        texts = new Inputs<>(documents, nbt -> TagStringIO.tagStringIO().asString(AdventureReferee.tree(nbt)));
        trees = new Inputs<>(documents, Nbt::fromSlice);
        records = new Inputs<>(documents, nbt -> Nbt.fromSlice(nbt, codec));
        adventure = new Inputs<>(documents, AdventureReferee::tree);
        cloudburst = new Inputs<>(documents, nbt -> Peers.cloudburst(Peers.input(nbt)));
    }

    @Benchmark
    public Object parseSnbt() throws IOException {
        return Snbt.fromString(texts.next());
    }

    @Benchmark
    public Object parseSnbtAdventure() throws IOException {
        return TagStringIO.tagStringIO().asCompound(texts.next());
    }

    @Benchmark
    public Object printSnbt() throws IOException {
        return Snbt.toCompactString(trees.next());
    }

    @Benchmark
    public Object printSnbtAdventure() throws IOException {
        return TagStringIO.tagStringIO().asString(adventure.next());
    }

    @Benchmark
    public Object read() throws IOException {
        return Nbt.fromSlice(java.next());
    }

    @Benchmark
    public Object readStream() throws IOException {
        return Nbt.fromStream(new ByteArrayInputStream(java.next()));
    }

    @Benchmark
    public Object readDataInput() throws IOException {
        return Nbt.fromDataInput(new PeerDataInput(java.next()));
    }

    @Benchmark
    public Object readNetwork() throws IOException {
        return NETWORK.fromSlice(network.next(), Codecs.TAG);
    }

    @Benchmark
    public Object readNetty() throws IOException {
        return NETWORK.fromBuffer(packets.next().nioBuffer(), Codecs.TAG);
    }

    @Benchmark
    public Object readRecords() throws IOException {
        return Nbt.fromSlice(java.next(), codec);
    }

    @Benchmark
    public Object readBinaryTag() throws IOException {
        return AdventureNbt.readCompound(cursor.wrap(java.next()));
    }

    @Benchmark
    public Object readPath() throws IOException {
        return new Matches(path.selectTags(cursor.wrap(java.next())));
    }

    @Benchmark
    public Object readAdventure() throws IOException {
        return Peers.adventure(new PeerDataInput(java.next()));
    }

    @Benchmark
    public Object readCloudburst() throws IOException {
        return Peers.cloudburst(new PeerDataInput(java.next()));
    }

    @Benchmark
    public Object write() throws IOException {
        return Nbt.toBytes(trees.next());
    }

    @Benchmark
    public Object writeDataOutput() throws IOException {
        Nbt.toDataOutput(output, trees.next());
        return output.finish();
    }

    @Benchmark
    public Object writeNetwork() throws IOException {
        return new Encoded(Encoding.JAVA_NETWORK, NETWORK.toBytes(trees.next(), Codecs.TAG));
    }

    @Benchmark
    public Object writeNetty() throws IOException {
        packet = packet == null ? Unpooled.directBuffer() : packet.clear();
        NETWORK.toDataOutput(new ByteBufOutputStream(packet), trees.next(), Codecs.TAG);
        return packet;
    }

    @Benchmark
    public Object writeRecords() throws IOException {
        return Nbt.toBytes(records.next(), codec);
    }

    @Benchmark
    public Object writeBinaryTag() throws IOException {
        AdventureNbt.write(adventure.next(), writer.reset());
        return writer.toByteArray();
    }

    @Benchmark
    public Object writeAdventure() throws IOException {
        return peerWriter.writeCustom(adventure.next());
    }

    @Benchmark
    public Object writeCloudburst() throws IOException {
        return peerWriter.writeCustom(cloudburst.next());
    }

    @Benchmark
    public Object readBedrock() throws IOException {
        return BEDROCK.fromSlice(bedrock.next(), Codecs.TAG);
    }

    @Benchmark
    public Object readBedrockCloudburst() throws IOException {
        return Peers.cloudburst(new PeerBedrockInput(bedrock.next(), false));
    }

    @Benchmark
    public Object readVarints() throws IOException {
        return VARINTS.fromSlice(varints.next(), Codecs.TAG);
    }

    @Benchmark
    public Object readVarintsCloudburst() throws IOException {
        return Peers.cloudburst(new PeerBedrockInput(varints.next(), true));
    }

    @Benchmark
    public Object writeBedrock() throws IOException {
        return new Encoded(Encoding.BEDROCK, BEDROCK.toBytes(trees.next(), Codecs.TAG));
    }

    @Benchmark
    public Object writeBedrockCloudburst() throws IOException {
        return new Encoded(Encoding.BEDROCK, writeBedrockByPeer(false));
    }

    @Benchmark
    public Object writeVarints() throws IOException {
        return new Encoded(Encoding.BEDROCK_NETWORK, VARINTS.toBytes(trees.next(), Codecs.TAG));
    }

    @Benchmark
    public Object writeVarintsCloudburst() throws IOException {
        return new Encoded(Encoding.BEDROCK_NETWORK, writeBedrockByPeer(true));
    }

    private byte[] writeBedrockByPeer(boolean withVarints) throws IOException {
        bedrockOutput = bedrockOutput == null ? new PeerBedrockOutput(withVarints) : bedrockOutput;
        Peers.write(cloudburst.next(), bedrockOutput);
        return bedrockOutput.finish();
    }

    @Benchmark
    public Object readFile() throws IOException {
        return Nbt.fromFile(files.next());
    }

    @Benchmark
    public Object readFileAdventure() throws IOException {
        return Peers.adventure(new PeerDataInput(gzip.unpack(Files.readAllBytes(files.next()))));
    }

    /** Ends in memory, because a write to a path also syncs, which no peer does. */
    @Benchmark
    public Object writeFile() throws IOException {
        return new Encoded(
                Encoding.GZIP,
                NbtFile.of(FileForm.DEFAULT, List.of(trees.next())).toBytes());
    }

    @Benchmark
    public Object writeFileAdventure() throws IOException {
        return new Encoded(Encoding.GZIP, gzip.pack(peerWriter.writeCustom(adventure.next())));
    }

    private record Matches(List<Tag> tags) {}

    @Override
    public int operations() {
        return documents.size();
    }

    @Override
    @SuppressWarnings("unchecked") // Any other record is one of the codec's.
    public void check(int index, Object result) throws IOException {
        CompoundBinaryTag expected = AdventureReferee.tree(documents.get(index));
        if (result instanceof Matches(List<Tag> tags)) {
            BinaryTag value = atPath.apply(expected);
            expect(
                    value == null ? List.of() : List.of(value),
                    tags.stream().map(tag -> AdventureNbt.read(tag.reader())).toList());
            return;
        }
        Object document = switch (result) {
            case String text -> TagStringIO.tagStringIO().asCompound(text);
            case Encoded encoded -> encoded.decode();
            case ByteBuf buffer -> new Encoded(Encoding.JAVA_NETWORK, ByteBufUtil.getBytes(buffer)).decode();
            case CompoundBinaryTag tree -> tree;
            case Record value -> Nbt.toBytes((R) value, codec);
            default -> result;
        };
        expect(expected, AdventureReferee.tree(document));
    }
}
