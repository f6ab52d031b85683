package dev.tagwalk.benchmarks;

import static com.google.gson.JsonParser.parseString;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatsTest {
    private static final String PEER = "{chunks: 2, largest: [{bytes: 9}]}";

    @Test
    void theCommandMaySayMoreThanThePeer() {
        Stats.requireAgreement(
                "stats", parseString(PEER), parseString("{chunks: 2, corrupt: 0, largest: [{bytes: 9, x: 1}]}"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{largest: [{bytes: 9}]} | stats.chunks",
                "{chunks: 2, largest: [{bytes: 8}]} | stats.largest[0].bytes",
                "{chunks: 2, largest: [{bytes: 9}, {bytes: 9}]} | stats.largest"
            })
    void anyOtherDifferenceIsAWrongAnswer(String ours, String where) {
        AssertionError error = assertThrows(
                AssertionError.class, () -> Stats.requireAgreement("stats", parseString(PEER), parseString(ours)));
        assertTrue(error.getMessage().endsWith(where), error.getMessage());
    }
}
