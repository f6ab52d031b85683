package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.bind.Codecs;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesDocTest {
    private static final FileForm BEDROCK = new FileForm(Dialect.BEDROCK, Compression.NONE, "", OptionalInt.empty());
    private static final Tag CONTENT = Nbt.fromString("{Data:{LevelName:World}}");

    private Path from;
    private Path to;

    @BeforeEach
    void createFile(@TempDir Path folder) throws IOException {
        from = folder.resolve("from");
        to = folder.resolve("to");
        Nbt.toFile(from, CONTENT, Codecs.TAG, BEDROCK);
    }

    @Test
    void changingTheForm() throws IOException {
        NbtFile structure = NbtFile.read(from, FileOptions.DEFAULT.withDialect(Dialect.BEDROCK));
        structure.withForm(structure.form().withCompression(Compression.GZIP)).write(to);
        assertEquals(BEDROCK.withCompression(Compression.GZIP), NbtFile.read(to).form());
    }

    @Test
    void streaming() throws IOException {
        try (NbtInput in = NbtInput.open(from)) {
            NbtOutput.write(to, in.form().withDialect(Dialect.JAVA), Limits.DEFAULT, writer -> {
                while (in.hasNext()) {
                    in.cursor().accept(writer);
                }
            });
        }
        assertEquals(Dialect.JAVA, NbtFile.read(to).form().dialect());
        assertEquals(CONTENT, Nbt.fromFile(to));
    }
}
