package com.example.plugin;

import dev.tagwalk.Nbt;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** Saves a chunk in every compression, and loads it again. */
public final class Plugin {
    private Plugin() {}

    /** Takes a folder of regions with chunk 3, 7, and a folder to save in. */
    public static void main(String[] arguments) throws IOException {
        InterningResolver states = new InterningResolver();
        ChunkReader reader = new ChunkReader(states);
        try (RegionFolder from = RegionFolder.open(Path.of(arguments[0]));
                RegionWriter to = RegionWriter.open(Path.of(arguments[1]), Durability.UNSYNCED)) {
            byte[] nbt = Nbt.toBytes(Objects.requireNonNull(from.readTree(3, 7)));
            for (Compression compression : Compression.values()) {
                to.put(3, 7, nbt, 0, nbt.length, compression);
                ChunkView chunk = Objects.requireNonNull(reader.load(to, 3, 7));
                System.out.println(compression + " " + states.name(chunk.blockAt(8, -64, 8)));
            }
        }
        System.out.println(Nbt.class.getName() + " " + DeflateEngine.preferred());
    }
}
