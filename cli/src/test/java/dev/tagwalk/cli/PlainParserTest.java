package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.syntax.FullParser;
import dev.tagwalk.cli.syntax.PlainParser;
import dev.tagwalk.cli.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PlainParserTest {
    private static final List<String> ODD_WORDS = List.of(
            "",
            "-",
            "--",
            "-5",
            "-5b",
            "-3,2",
            "-.5",
            "-x",
            "-h",
            "-V",
            "--help",
            "--jsno",
            "--json",
            "true",
            "false",
            "help",
            "scan",
            "a=b",
            "=",
            "\"quoted\"",
            "'a b'",
            "@file",
            "${user.home}",
            "%n",
            "a,b",
            " ",
            "\u00e9");

    private static List<List<String>> plain(String name, List<String> words) {
        Syntax syntax = Commands.syntaxOf(name, Commands.create(name));
        return PlainParser.parse(syntax, words);
    }

    @ParameterizedTest
    @FieldSource("dev.tagwalk.cli.Commands#NAMES")
    void whatItTakesMeansTheSameToPicocli(String name) {
        FullParser picocli = Commands.fullParser();
        List<String> options = Pattern.compile("--[a-z-]+")
                .matcher(picocli.help(name, false))
                .results()
                .map(MatchResult::group)
                .toList();
        Random random = new Random(name.hashCode());
        int taken = 0;
        for (int round = 0; round < 30_000 && taken < 400; round++) {
            List<String> words = new ArrayList<>();
            for (int count = random.nextInt(7); count > 0; count--) {
                String option = options.get(random.nextInt(options.size()));
                String word = random.nextBoolean() ? "w" + count : ODD_WORDS.get(random.nextInt(ODD_WORDS.size()));
                switch (random.nextInt(6)) {
                    case 0 -> words.add(option);
                    case 1 -> words.add(option + "=" + word);
                    case 2 -> words.addAll(List.of(option, word));
                    default -> words.add(word);
                }
            }
            List<List<String>> values = plain(name, words);
            if (values != null) {
                taken++;
                String[] args = Stream.concat(Stream.of(name), words.stream()).toArray(String[]::new);
                assertEquals(
                        new FullParser.Parsed(FullParser.Request.RUN, name, values),
                        picocli.parse(args),
                        words::toString);
            }
        }
        assertTrue(taken >= 100, "it took only " + taken);
    }

    @Test
    void theOtherFormsStillWork() {
        String player = Fixtures.PLAYER.toString();
        String json = Run.of("get", player, "Health", "--json").ok().out;
        String snbt = Run.of("get", player, "Health").ok().out;
        assertEquals(json.strip() + "s", snbt.strip());
        assertNull(plain("get", List.of(player, "Health", "--json=true")));
        assertEquals(json, Run.of("get", player, "Health", "--json=true").ok().out);
        assertEquals(snbt, Run.of("get", player, "Health", "--json=false").ok().out);
        assertEquals(
                json, Run.of("get", "--format", "json", "--", player, "Health").ok().out);
        Run.of("get", player, "Health", "--json", "--json").says(2, "only once");
        Run.of("scan", "--threads", "x", "--", "world").says(2, "'--threads': expected a whole number", "found 'x'");
    }
}
