package dev.tagwalk.bind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class CodecStackTest {
    @Test
    void virtualThreadsThatShareABucketKeepTheirOwnStacks() throws Exception {
        int count = 2000;
        CountDownLatch allInside = new CountDownLatch(count);
        List<Future<?>> results = new ArrayList<>();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < count; i++) {
                results.add(threads.submit(() -> {
                    CodecStack outer = CodecStack.enter();
                    outer.depth++;
                    allInside.countDown();
                    allInside.await();
                    for (int round = 0; round < 3; round++) {
                        CodecStack inner = CodecStack.enter();
                        assertSame(outer, inner);
                        inner.exit();
                        Thread.sleep(1);
                    }
                    assertEquals(1, outer.depth--);
                    outer.exit();
                    return null;
                }));
            }
        }
        for (Future<?> result : results) {
            result.get();
        }
    }
}
