package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.FileForm;
import dev.tagwalk.FileOptions;
import dev.tagwalk.Nbt;
import dev.tagwalk.NbtFile;
import dev.tagwalk.NbtInput;
import dev.tagwalk.bind.Default;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SafeDefaultsTest {
    @GenerateCodec
    record Hunger(int foodLevel) {}

    @GenerateCodec
    record Fed(int foodLevel, @Default("1") int added, @Rest CompoundTag rest) {}

    @GenerateCodec
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Brick(int[] pos) {}

    @GenerateCodec
    record Building(List<Brick> blocks, @Rest CompoundTag rest) {}

    @GenerateCodec
    record Styled(boolean italic) {}

    @TempDir
    Path folder;

    private Path file(String... roots) throws IOException {
        Path file = folder.resolve("file.dat");
        List<Tag> tags = List.of(roots).stream().map(Nbt::fromString).toList();
        NbtFile.of(FileForm.DEFAULT.withRootName("Schematic"), tags).write(file);
        return file;
    }

    private static NbtException assertLeftAlone(Path file, Executable write) throws IOException {
        byte[] before = Files.readAllBytes(file);
        NbtException error = assertThrows(NbtException.class, write);
        assertArrayEquals(before, Files.readAllBytes(file));
        return error;
    }

    @Test
    void aRecordThatLacksAKeyDoesNotReplaceItsFileUnlessAskedTo() throws IOException {
        Path file = file("{foodLevel: 3, Inventory: [{id: bow}], XpLevel: 9}");
        NbtException error = assertLeftAlone(file, () -> Nbt.toFile(file, new Hunger(20), HungerCodec.INSTANCE));
        assertEquals("Inventory", error.path());
        assertTrue(error.getMessage().contains("Nbt.overwrite"), error.getMessage());
        assertLeftAlone(file, () -> Nbt.toFile(file, new Hunger(20), HungerCodec.INSTANCE, FileForm.DEFAULT));

        Fed fed = Nbt.fromFile(file, FedCodec.INSTANCE);
        fed.rest().remove("XpLevel");
        Nbt.toFile(file, fed, FedCodec.INSTANCE);
        assertEquals(Nbt.fromString("{foodLevel: 3, added: 1, Inventory: [{id: bow}]}"), Nbt.fromFile(file));

        Nbt.overwrite(file, new Hunger(20), HungerCodec.INSTANCE);
        Nbt.toFile(file, new Hunger(19), HungerCodec.INSTANCE);
        assertEquals(Nbt.fromString("{foodLevel: 19}"), Nbt.fromFile(file));
        assertEquals("Schematic", NbtFile.read(file).form().rootName());
    }

    @Test
    void aChangeOfTypeIsALossToo() throws IOException {
        Path file = file("{size: 1, blocks: [{pos: [I; 1]}, {pos: [1, 2, 3]}]}");
        Building building = Nbt.fromFile(file, BuildingCodec.INSTANCE);
        assertEquals(
                "blocks[1].pos",
                assertLeftAlone(file, () -> Nbt.toFile(file, building, BuildingCodec.INSTANCE))
                        .path());
        Path copy = folder.resolve("copy");
        assertThrows(NbtException.class, () -> Nbt.toFile(copy, building, BuildingCodec.INSTANCE, file));
        assertFalse(Files.exists(copy));
    }

    @Test
    void aTreeDoesNotReplaceWhatItCannotHaveComeFrom() throws IOException {
        Path file = file("{a: 1}", "{b: 2}");
        assertLeftAlone(file, () -> Nbt.toFile(file, new CompoundTag()));
        NbtFile first = NbtFile.read(file, FileOptions.DEFAULT.withTrailingBytesIgnored(true));
        assertLeftAlone(file, () -> first.write(file));

        Files.writeString(file, "{a: 1}");
        assertLeftAlone(file, () -> Nbt.toFile(file, new CompoundTag()));
        Files.write(file, new byte[0]);
        Nbt.toFile(file, new CompoundTag());
        assertEquals(new CompoundTag(), Nbt.fromFile(file));
    }

    @Test
    void aCopyUnderANewNameKeepsTheRootsName() throws IOException {
        Path file = file("{a: 1}");
        Nbt.toFile(folder.resolve("copy"), Nbt.fromFile(file), file);
        assertArrayEquals(Files.readAllBytes(file), Files.readAllBytes(folder.resolve("copy")));
    }

    @Test
    void closingAnInputThatWasReadWholeChecksItsEnd() throws IOException {
        Path file = folder.resolve("large");
        byte[] bytes = Nbt.toBytes(new CompoundTag().putByteArray("data", new byte[1 << 20]));
        Files.write(file, Arrays.copyOf(bytes, bytes.length + 9));
        NbtInput whole = NbtInput.open(file);
        whole.cursor().skip();
        assertThrows(NbtException.class, whole::close);
        try (NbtInput part = NbtInput.open(file)) {
            part.cursor().beginCompound();
            assertEquals("data", part.cursor().name().toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"1f,true", "0f,false", "0.5d,true", "-0.0d,false", "256s,true", "0L,false"})
    void aBooleanBindsFromAnyNumber(String number, boolean expected) {
        CompoundTag tree = (CompoundTag) Nbt.fromString("{italic: " + number + "}");
        assertEquals(new Styled(expected), Nbt.fromSlice(Nbt.toBytes(tree), StyledCodec.INSTANCE));
        assertEquals(new Styled(expected), StyledCodec.INSTANCE.read(tree.reader()));
        assertEquals(expected, tree.getBoolean("italic"));
    }

    @ParameterizedTest
    @EnumSource
    void theNetworkDialectsHaveTheNetworksLimits(Dialect dialect) {
        boolean network = dialect.name().endsWith("NETWORK");
        assertEquals(network ? Limits.NETWORK : Limits.DEFAULT, new NbtCursor(dialect).limits());
        if (network) {
            assertThrows(NbtException.class, () -> new NbtWriter(dialect).writeByteArray(new byte[3 << 20]));
        }
    }
}
