package dev.tagwalk.compatibility;

import dev.tagwalk.FileForm;
import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.minestom.TagwalkLoader;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import net.kyori.adventure.key.Key;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;

/** Writes every kind of file into the working folder. It runs on a release's jars, so it uses only the oldest API. */
final class SampleWriter {
    static final Key OVERWORLD = Key.key("overworld");
    static final int SMALL = 1000;
    /** Too large for a region's sectors, even compressed. */
    static final int EXTERNAL = 1_200_000;

    private SampleWriter() {}

    static CompoundTag document(int noiseBytes) {
        byte[] noise = new byte[noiseBytes];
        new Random(noiseBytes).nextBytes(noise);
        return ((CompoundTag)
                        Nbt.fromString("{b:1b,s:2s,i:3,l:4L,f:0.5f,d:-0.25d,mixed:[a,{b:3}],ints:[I;1,-2],empty:[]}"))
                .putString("text", "NUL \0, \u00e9, \ud83c\udff9")
                .putLongArray("runs", new long[20_000])
                .putByteArray("noise", noise);
    }

    static List<FileForm> forms() {
        List<FileForm> forms = new ArrayList<>();
        for (Dialect dialect : Dialect.values()) {
            for (Compression compression : Compression.values()) {
                forms.add(new FileForm(
                        dialect, compression, dialect == Dialect.JAVA_NETWORK ? "" : "root", OptionalInt.empty()));
            }
        }
        forms.add(new FileForm(Dialect.BEDROCK, Compression.NONE, "", OptionalInt.of(10)));
        return forms;
    }

    public static void main(String[] arguments) throws IOException {
        List<FileForm> forms = forms();
        for (int i = 0; i < forms.size(); i++) {
            Nbt.toFile(Path.of(i + ".nbt"), document(SMALL), Codecs.TAG, forms.get(i));
        }
        Files.writeString(Path.of("text.snbt"), Snbt.toPrettyString(document(SMALL)));

        try (RegionWriter writer = RegionWriter.open(Path.of("regions"), Durability.ON_FLUSH)) {
            int x = 0;
            for (Compression compression : Compression.values()) {
                for (int size : new int[] {SMALL, EXTERNAL}) {
                    byte[] nbt = Nbt.toBytes(document(size));
                    writer.put(x++, -1, nbt, 0, nbt.length, compression);
                }
            }
        }

        byte[] light = new byte[2048];
        Arrays.fill(light, (byte) 0x77);
        MinecraftServer.init();
        try (TagwalkLoader loader =
                TagwalkLoader.builder(Path.of("server"), OVERWORLD).build()) {
            InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer(loader);
            instance.loadChunk(-1, 2).join();
            instance.setBlock(-3, 70, 40, Block.OAK_LOG.withProperty("axis", "x"));
            // An edit to a lit chunk is what made 1.1.0 leave the light out, and tag the chunk.
            instance.getChunk(-1, 2).getSectionAt(70).skyLight().set(light);
            instance.saveChunksToStorage().join();
            instance.setBlock(-5, 70, 40, Block.GLOWSTONE);
            instance.saveInstance().join();
            instance.saveChunksToStorage().join();
        }
        System.out.println(Nbt.class.getProtectionDomain().getCodeSource().getLocation());
        System.exit(0); // Minestom has threads of its own.
    }
}
