package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Runs the commands for the launcher, which has the JVM record the classes they load and the profiles of their hot
 * methods. Later runs then start sooner, and compile those methods sooner.
 */
final class AotTraining {
    private AotTraining() {}

    /** Takes the corpus and a folder to write in, and exits with the worst status. */
    static void main(String[] args) throws IOException {
        String world = args[0] + "/world";
        String player = args[0] + "/documents/player.dat";
        String text = args[1] + "/player.snbt";
        String zip = zip(Path.of(world), Path.of(args[1], "world.zip")).toString();
        int status = 0;
        var _ = Console.ofProcess();
        for (List<String> command : List.of(
                List.of("--help"),
                List.of("scan", world),
                List.of("scan", world, "--json"),
                List.of("check", world),
                List.of("find", world, "--block", "chest", "--entity", "pig", "--item", "*"),
                List.of("map", world, args[1] + "/map.png"),
                List.of("check", zip, "--json"),
                List.of("stats", world),
                List.of("stats", world, "--json"),
                List.of("get", world, "InhabitedTime", "--each-chunk"),
                List.of("get", world, "block_entities[].id", "--each-chunk", "--json"),
                List.of("prune", world, "--inhabited-below", "60s"),
                List.of("repair", world),
                List.of("remove", world, "Entities[0]", "--each-chunk"),
                List.of("dump", player),
                List.of("dump", world, "--chunk", "0,0", "--format", "json"),
                List.of("get", player, "Inventory[{Slot:0b}]"),
                List.of("convert", player, text),
                List.of("convert", text, args[1] + "/player.dat"),
                List.of("set", args[1] + "/player.dat", "Health", "5"))) {
            OutputStream none = OutputStream.nullOutputStream();
            Console console = new Console(InputStream.nullInputStream(), none, none, false, true, Map.of());
            status = Math.max(status, Main.run(console, command.toArray(String[]::new)));
        }
        System.exit(status);
    }

    private static Path zip(Path world, Path archive) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("level.dat", "region/r.-1.0.mca")) {
                out.putNextEntry(new ZipEntry("world/" + name));
                Files.copy(world.resolve(name), out);
            }
        }
        return archive;
    }
}
