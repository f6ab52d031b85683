package dev.tagwalk.cli;

import dev.tagwalk.cli.edit.ConvertCommand;
import dev.tagwalk.cli.edit.DeleteCommand;
import dev.tagwalk.cli.edit.PruneCommand;
import dev.tagwalk.cli.edit.RemoveCommand;
import dev.tagwalk.cli.edit.RepairCommand;
import dev.tagwalk.cli.edit.RestoreCommand;
import dev.tagwalk.cli.edit.SetCommand;
import dev.tagwalk.cli.file.DumpCommand;
import dev.tagwalk.cli.file.GetCommand;
import dev.tagwalk.cli.find.FindCommand;
import dev.tagwalk.cli.inspect.CheckCommand;
import dev.tagwalk.cli.inspect.ScanCommand;
import dev.tagwalk.cli.inspect.StatsCommand;
import dev.tagwalk.cli.map.MapCommand;
import dev.tagwalk.cli.syntax.FullParser;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import java.util.List;

/** The commands by name. */
final class Commands {
    /** In the order of the help. */
    static final List<String> NAMES = List.of(
            "scan", "check", "stats", "find", "map", "dump", "get", "convert", "set", "remove", "repair", "prune",
            "delete", "restore", "help");

    private Commands() {}

    static Subcommand create(String name) {
        return switch (name) {
            case "scan" -> new ScanCommand();
            case "check" -> new CheckCommand();
            case "stats" -> new StatsCommand();
            case "find" -> new FindCommand();
            case "map" -> new MapCommand();
            case "dump" -> new DumpCommand();
            case "get" -> new GetCommand();
            case "convert" -> new ConvertCommand();
            case "set" -> new SetCommand();
            case "remove" -> new RemoveCommand();
            case "repair" -> new RepairCommand();
            case "prune" -> new PruneCommand();
            case "delete" -> new DeleteCommand();
            case "restore" -> new RestoreCommand();
            case "help" -> new HelpCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Returns a command's syntax, whose setters fill that command. */
    static Syntax syntaxOf(String name, Subcommand command) {
        Syntax syntax = new Syntax(name);
        command.declare(syntax);
        return syntax;
    }

    /** Returns a parser that knows every command. */
    static FullParser fullParser() {
        Syntax program = new Syntax("tagwalk");
        program.describe("Reads, searches and looks after Minecraft's worlds and NBT files.");
        program.examples("tagwalk check world", "tagwalk help find");
        return new FullParser(
                program,
                NAMES.stream().map(name -> syntaxOf(name, create(name))).toList());
    }
}
