package dev.tagwalk.cli.console;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error if that is a terminal, and otherwise nothing. Closing erases it. Thread-safe. */
public final class ProgressDisplay implements AutoCloseable {
    private static final int WIDTH = 78;
    private static final int MIB = 1 << 20;

    private final @Nullable ProgressBar bar;

    public ProgressDisplay(Console console, String task, long bytes) {
        bar = !console.wantsProgress()
                ? null
                : ProgressBar.builder()
                        .setTaskName(task)
                        .setInitialMax(Math.max(1, bytes))
                        .setUnit(bytes < 10 * MIB ? " KiB" : " MiB", bytes < 10 * MIB ? 1024 : MIB)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(100)
                        .continuousUpdate()
                        .setConsumer(new Line(console))
                        .build();
    }

    public void advance(long bytes) {
        if (bar != null) {
            bar.stepBy(bytes);
        }
    }

    /** Moves the bar to a share of the whole, from 0 to 1. */
    public void showShare(double share) {
        if (bar != null) {
            bar.stepTo(Math.round(share * bar.getMax()));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    /** Draws through the console, which keeps the bar out of the way of messages and results. */
    private static final class Line implements ProgressBarConsumer {
        private final Console console;
        private boolean closed;

        Line(Console console) {
            this.console = console;
        }

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public synchronized void accept(String bar) {
            if (!closed) {
                console.drawBar(bar);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            console.eraseBar();
        }
    }
}
