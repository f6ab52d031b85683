package dev.tagwalk.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tagwalk.testkit.Samples;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
    /** Each package may use only those before it. */
    private static final String[] LAYERS = Stream.of(
                    ".internal.bytes",
                    ".internal.text",
                    ".internal.quota",
                    ".internal.concurrent",
                    ".internal.check",
                    ".internal.cursor",
                    ".internal.compress",
                    ".internal.io",
                    ".stream",
                    ".compress",
                    ".tree",
                    ".snbt",
                    ".path",
                    ".bind",
                    ".internal.anvil",
                    ".internal.layout",
                    ".internal.lock",
                    ".region",
                    ".internal.versions",
                    ".internal.packed",
                    ".internal.encode",
                    ".chunk",
                    "")
            .map(layer -> "dev.tagwalk" + layer)
            .toArray(String[]::new);

    private static final JavaClasses CORE =
            new ClassFileImporter().importPath(Samples.inProject("core/target/classes"));

    @Test
    void packagesUseOnlyTheLayersBeforeThem() {
        classes().should().resideInAnyPackage(LAYERS).check(CORE);
        for (int layer = 0; layer < LAYERS.length - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS[layer])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(LAYERS, layer + 1, LAYERS.length))
                    .check(CORE);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void nothingUsesUnsafeOrAPeer() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "sun..", "jdk.internal..", "org.agrona.concurrent..", "net.kyori..", "org.cloudburstmc..")
                .check(CORE);
    }
}
