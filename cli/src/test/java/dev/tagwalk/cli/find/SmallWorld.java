package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tagwalk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTagIO;

/** A world whose one chunk of each kind is written as SNBT. */
record SmallWorld(Path folder) {
    static final String UUID = "00000001-0000-0002-ffff-fffd00000004";
    static final String UUID_TAG = "UUID:[I;1,2,-3,4]";

    void terrain(String entries) throws IOException {
        region(
                folder.resolve("region/r.0.0.mca"),
                zlib(tag("{DataVersion:3953,xPos:0,zPos:0,sections:[]," + entries + "}")));
    }

    void oldTerrain(String entries) throws IOException {
        region(folder.resolve("region/r.0.0.mca"), zlib(tag("{Level:{xPos:0,zPos:0,Sections:[]," + entries + "}}")));
    }

    void entities(String list) throws IOException {
        region(
                folder.resolve("entities/r.0.0.mca"),
                zlib(tag("{DataVersion:3953,Position:[I;0,0],Entities:[" + list + "]}")));
    }

    void file(String name, String snbt) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        BinaryTagIO.writer().write(tag(snbt), folder.resolve(name), BinaryTagIO.Compression.GZIP);
    }

    Run find(Object... options) {
        return Run.of(
                Stream.concat(Stream.of("find", folder), Stream.of(options)).toArray());
    }

    /** Returns the sorted lines, without the game's namespace. */
    List<String> lines(Object... options) {
        return find(options).out.replace("minecraft:", "").lines().sorted().toList();
    }

    static List<JsonObject> matches(Run run) {
        return run.json().getAsJsonArray("matches").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
