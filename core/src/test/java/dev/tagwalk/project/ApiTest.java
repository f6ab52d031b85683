package dev.tagwalk.project;

import dev.tagwalk.testkit.PublicApi;
import org.junit.jupiter.api.Test;

class ApiTest {
    @Test
    void thePublicSurfaceIsThePromisedOne() throws Exception {
        PublicApi.assertListed("core");
    }
}
