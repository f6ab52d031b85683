package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import org.jspecify.annotations.Nullable;

final class HelpCommand implements Subcommand {
    private @Nullable String name;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe("Show the options of a command, with examples.");
        syntax.examples("tagwalk help find");
        syntax.optionalParameter("COMMAND", text -> name = text, "Default: list the commands.");
    }

    @Override
    public void run(Console console) {
        console.out.append(Commands.fullParser().help(name, console.wantsColor()));
    }
}
