package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.world.InOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class InOrderTest {
    private static final int THREADS = 8;
    private static final int EACH = 2 * InOrder.MAX_HELD;

    @Test
    void reportsInOrderAndHoldsFew() {
        List<Integer> seen = new ArrayList<>();
        AtomicInteger waiting = new AtomicInteger();
        InOrder.Worker worker = (task, reports) -> {
            for (int i = 0; i < EACH; i++) {
                int number = task * EACH + i;
                assertTrue(waiting.incrementAndGet() <= InOrder.MAX_HELD + THREADS);
                reports.execute(() -> {
                    waiting.decrementAndGet();
                    seen.add(number);
                });
            }
        };
        InOrder.run(20, Collections.nCopies(THREADS, worker));
        assertEquals(IntStream.range(0, 20 * EACH).boxed().toList(), seen);
    }

    @Test
    void aFailureReleasesThoseWhoWait() {
        InOrder.Worker worker = (task, reports) -> {
            for (int i = 0; i < EACH; i++) {
                reports.execute(() -> {
                    if (task == 1) {
                        throw new StandardOutput.ClosedPipe();
                    }
                });
            }
        };
        assertThrows(StandardOutput.ClosedPipe.class, () -> InOrder.run(1000, Collections.nCopies(THREADS, worker)));
    }
}
