package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class MachineInfoTest {
    @Test
    void namesTheGenerationOfACpu() {
        assertEquals(
                "AMD EPYC, family 26 model 2",
                MachineInfo.cpuIn("processor\t: 0\ncpu family\t: 26\nmodel name\t: AMD EPYC\nmodel\t\t: 2\n"));
    }

    @Test
    void givesWhatOtherArchitecturesList() {
        assertEquals("ARMv7 Processor", MachineInfo.cpuIn("processor\t: 0\nmodel name\t: ARMv7 Processor\n"));
        assertNull(MachineInfo.cpuIn("processor\t: 0\nCPU part\t: 0xd0c\n"));
    }
}
