package dev.tagwalk.benchmarks.support;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NbtMap;

/** Writes the peers' trees to new arrays, through a buffer that is reused so that it never has to grow. */
public final class PeerWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream output = new DataOutputStream(bytes);
    private final PeerDataOutput custom = new PeerDataOutput();

    public byte[] write(CompoundBinaryTag tree) throws IOException {
        bytes.reset();
        Peers.write(tree, output);
        return bytes.toByteArray();
    }

    public byte[] write(NbtMap tree) throws IOException {
        bytes.reset();
        Peers.write(tree, output);
        return bytes.toByteArray();
    }

    /** Writes through our lock-free output. */
    public byte[] writeCustom(CompoundBinaryTag tree) throws IOException {
        Peers.write(tree, custom);
        return custom.finish();
    }

    /** Writes through our lock-free output. */
    public byte[] writeCustom(NbtMap tree) throws IOException {
        Peers.write(tree, custom);
        return custom.finish();
    }
}
