package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Failure;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words the parser's errors as one line that names the mistake, and what was probably meant. */
final class UsageErrors {
    private UsageErrors() {}

    static Failure of(ParameterException error) {
        CommandLine command = error.getCommandLine();
        List<String> unmatched = error instanceof UnmatchedArgumentException e
                        && !e.getUnmatched().isEmpty()
                ? e.getUnmatched()
                : command.getUnmatchedArguments();
        // A mistyped option also makes a required one seem missing, and its value seem an extra argument.
        Optional<String> option =
                unmatched.stream().filter(word -> word.matches("--?[a-zA-Z].*")).findFirst();
        String message;
        if (error.getCause() instanceof TypeConversionException refusal) {
            ArgSpec argument = error.getArgSpec();
            String which = argument instanceof OptionSpec named
                    ? "option '" + named.longestName() + "'"
                    : argument.paramLabel();
            message = "invalid value for " + which + ": " + Failure.reason(refusal);
        } else if (option.isPresent()) {
            String name = option.get().split("=", 2)[0];
            message = unknown(
                    "option", name, command.getCommandSpec().optionsMap().keySet());
            message += name.startsWith("--") ? "" : "; if it is no option, put it last, after --";
        } else if (error instanceof UnmatchedArgumentException && !unmatched.isEmpty()) {
            message = command.getParent() == null
                    ? unknown(
                            "command",
                            unmatched.getFirst(),
                            command.getSubcommands().keySet())
                    : "extra argument '" + unmatched.getFirst() + "'";
        } else {
            String reason = Failure.reason(error);
            message = Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
        }
        return Failure.usage(message + "; see '" + command.getCommandSpec().qualifiedName() + " --help'");
    }

    /** Says that a word is unknown, and names the known one that it starts or that is at most two edits away. */
    static String unknown(String what, String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        int allowed = lower.length() < 4 ? 1 : 2;
        return "unknown " + what + " '" + word + "'"
                + known.stream()
                        .filter(name -> name.length() > 2
                                && (distance(lower, name) <= allowed || (lower.length() > 2 && name.startsWith(lower))))
                        .min(Comparator.comparingInt(name -> distance(lower, name)))
                        .map(name -> " (did you mean " + name + "?)")
                        .orElse("");
    }

    /** Returns how many letters must be added, removed, changed or swapped to turn one word into the other. */
    private static int distance(String from, String to) {
        int[][] edits = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[from.length()][to.length()];
    }
}
