package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.PeerWriter;
import dev.tagwalk.benchmarks.support.Peers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.cloudburstmc.nbt.NBTOutputStream;
import org.cloudburstmc.nbt.NbtMap;
import org.cloudburstmc.nbt.NbtUtils;

/** A document in some encoding. Both ways, the conversion is by the peers' own streams, which makes them the referee. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Encoded(Encoding encoding, byte[] bytes) {
    enum Encoding {
        JAVA_NETWORK,
        BEDROCK,
        BEDROCK_NETWORK,
        GZIP
    }

    /** Converts plain Java NBT whose root has an empty name. */
    static byte[] of(Encoding encoding, byte[] nbt) throws IOException {
        NbtMap tree = Peers.cloudburst(Peers.input(nbt));
        var out = new ByteArrayOutputStream();
        if (encoding == Encoding.JAVA_NETWORK) {
            byte[] named = new PeerWriter().write(tree);
            out.write(named, 0, 1);
            out.write(named, 3, named.length - 3);
            return out.toByteArray();
        }
        try (NBTOutputStream writer = switch (encoding) {
            case BEDROCK -> NbtUtils.createWriterLE(out);
            case BEDROCK_NETWORK -> NbtUtils.createNetworkWriter(out);
            default -> NbtUtils.createGZIPWriter(out);
        }) {
            writer.writeTag(tree, Peers.MAX_DEPTH);
        }
        return out.toByteArray();
    }

    Object decode() throws IOException {
        var in = new ByteArrayInputStream(bytes);
        return switch (encoding) {
            case JAVA_NETWORK -> BinaryTagIO.unlimitedReader().readNameless(Peers.input(bytes));
            case BEDROCK -> NbtUtils.createReaderLE(in, 0).readTag(Peers.MAX_DEPTH);
            case BEDROCK_NETWORK -> NbtUtils.createNetworkReader(in, 0).readTag(Peers.MAX_DEPTH);
            case GZIP -> NbtUtils.createGZIPReader(in, 0).readTag(Peers.MAX_DEPTH);
        };
    }
}
