package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InterningResolverTest {
    private final InterningResolver states = new InterningResolver();

    @Test
    void eachKindOfThingGetsItsOwnId() {
        List<Integer> ids = List.of(
                states.block("1:0", Map.of()),
                states.numericBlock(1, 0),
                states.biome("7"),
                states.numericBiome(7),
                states.block("7", Map.of()),
                states.block("log", Map.of("axis", "x")),
                states.block("log[axis=x]", Map.of()),
                states.numericBlock(1, 0));
        assertEquals(List.of(0, 1, 2, 3, 4, 5, 6, 1), ids);
        assertEquals(7, states.size());
        assertEquals(List.of("1:0", "7", "log"), List.of(states.name(1), states.name(3), states.name(5)));
        assertThrows(IndexOutOfBoundsException.class, () -> states.name(7));
    }

    @Test
    void propertiesAreCopiedAndSorted() {
        Map<String, String> given = new HashMap<>(Map.of("half", "top", "facing", "east"));
        int id = states.block("stairs", given);
        given.clear();
        assertEquals("{facing=east, half=top}", states.properties(id).toString());
        assertThrows(
                UnsupportedOperationException.class, () -> states.properties(id).clear());
    }

    @Test
    void threadsAgreeOnTheIds() {
        IntStream.range(0, 200_000).parallel().forEach(i -> {
            String name = "block" + i % 5000;
            assertEquals(name, states.name(states.block(name, Map.of())));
        });
        assertEquals(5000, states.size());
    }
}
