package dev.tagwalk.benchmarks.support;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NBTInputStream;
import org.cloudburstmc.nbt.NBTOutputStream;
import org.cloudburstmc.nbt.NbtMap;

/**
 * Calls the peers, adventure-nbt and Cloudburst, through their fastest entry points: those that take a
 * {@link DataInput} or {@link DataOutput}. Their entry points for streams add a buffer and another wrapper stream. Size
 * limits and interning are off.
 */
public final class Peers {
    public static final int MAX_DEPTH = 512;

    private Peers() {}

    /** Returns the only {@link DataInput} over an array that the JDK and the peers offer. */
    public static DataInput input(byte[] bytes) {
        return input(bytes, bytes.length);
    }

    public static DataInput input(byte[] bytes, int size) {
        return new DataInputStream(new ByteArrayInputStream(bytes, 0, size));
    }

    public static CompoundBinaryTag adventure(DataInput input) throws IOException {
        return BinaryTagIO.unlimitedReader().read(input);
    }

    public static NbtMap cloudburst(DataInput input) throws IOException {
        return (NbtMap) new NBTInputStream(input, false, false, 0).readTag(MAX_DEPTH);
    }

    public static void write(CompoundBinaryTag tree, DataOutput output) throws IOException {
        BinaryTagIO.writer().write(tree, output);
    }

    public static void write(NbtMap tree, DataOutput output) throws IOException {
        new NBTOutputStream(output).writeTag(tree, MAX_DEPTH);
    }
}
