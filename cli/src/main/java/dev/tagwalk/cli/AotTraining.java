package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Runs every command once, so that the launcher can have the JVM record what they load and make them start sooner. */
final class AotTraining {
    private AotTraining() {}

    /** Takes the corpus and a folder to write in, and exits with the worst status. */
    static void main(String[] args) {
        String world = args[0] + "/world";
        String player = args[0] + "/documents/player.dat";
        String text = args[1] + "/player.snbt";
        int status = 0;
        var _ = Console.ofProcess();
        for (List<String> command : List.of(
                List.of("--help"),
                List.of("scan", world),
                List.of("scan", world, "--json"),
                List.of("check", world),
                List.of("find", world, "--block", "chest", "--entity", "pig", "--item", "*"),
                List.of("map", world, args[1] + "/map.png"),
                List.of("dump", player),
                List.of("dump", world, "--chunk", "0,0", "--format", "json"),
                List.of("get", player, "Inventory[{Slot:0b}]"),
                List.of("convert", player, text),
                List.of("convert", text, args[1] + "/player.dat"))) {
            OutputStream none = OutputStream.nullOutputStream();
            Console console = new Console(InputStream.nullInputStream(), none, none, false, true, Map.of());
            status = Math.max(status, Main.run(console, command.toArray(String[]::new)));
        }
        System.exit(status);
    }
}
