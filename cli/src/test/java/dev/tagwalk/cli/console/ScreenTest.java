package dev.tagwalk.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.cli.console.Screen.Destination;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScreenTest {
    private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();

    /** Returns what the terminal shows. */
    private String shown() {
        return terminal.toString(UTF_8).replaceAll("\033\\[(\\?7[lh]|K)", "").replaceAll("[^\n]*\r", "");
    }

    @Test
    void theBarWaitsForTheEndOfALineOfResults() {
        Screen screen = new Screen(terminal, Destination.TERMINAL);
        StandardOutput out = new StandardOutput(terminal, screen);
        screen.drawBar("bar");
        out.append("one\ntw").flushLines();
        screen.drawBar("bar");
        assertEquals("one\nbar", shown());
        out.flush();
        screen.drawBar("bar");
        assertEquals("one\ntw", shown());
        out.append("o\n").flush();
        screen.drawBar("bar");
        screen.printMessage("note\n");
        assertEquals("one\ntwo\nnote\n", shown());
    }

    @Test
    void theBarEndsWhenAnotherProgramMayPrint() {
        for (Destination results : List.of(Destination.PIPE, Destination.FILE)) {
            Screen screen = new Screen(terminal, results);
            screen.drawBar("bar");
            new StandardOutput(OutputStream.nullOutputStream(), screen)
                    .append("result\n")
                    .flush();
            screen.drawBar("bar");
            assertEquals(results == Destination.PIPE ? "" : "bar", shown());
        }
    }
}
