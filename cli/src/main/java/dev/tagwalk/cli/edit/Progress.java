package dev.tagwalk.cli.edit;

/** Hears how far a long task has come, so that planning and applying need no console. */
interface Progress {
    /** One task. Any thread may advance it. */
    interface Task extends AutoCloseable {
        void advance(long bytes);

        @Override
        void close();
    }

    Task start(String activity, long bytes);
}
