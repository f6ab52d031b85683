package dev.tagwalk.minestom;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty world folder and a server with no instances. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class WorldTest {
    @TempDir
    Path world;

    @BeforeEach
    void startServer() {
        Worlds.init();
    }

    @AfterEach
    void unloadEverything() {
        Worlds.unregisterAll();
    }
}
