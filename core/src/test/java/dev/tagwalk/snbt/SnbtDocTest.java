package dev.tagwalk.snbt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnbtDocTest {
    @Test
    void readsAndPrints() {
        Tag item = Snbt.fromString("{id: 'minecraft:stone', count: 64b}");
        String text = Snbt.toCompactString(item); // {id:"minecraft:stone",count:64b}

        assertEquals("{id:\"minecraft:stone\",count:64b}", text);
    }

    @Test
    void picksAGrammar(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("old.snbt"), "{room: 1a}");

        Tag old = Snbt.fromFile(file, SnbtGrammar.CLASSIC, Limits.DEFAULT);

        assertEquals(new CompoundTag().putString("room", "1a"), old);
    }

    @Test
    void readsPartOfAString() {
        String command = "summon pig {NoAI: 1b} and more";
        Snbt.Parsed parsed = Snbt.fromStringAt(command, 11);
        String rest = command.substring(parsed.end()); // " and more"

        assertEquals(new CompoundTag().putBoolean("NoAI", true), parsed.tag());
        assertEquals(" and more", rest);
    }

    @Test
    void edits(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("in.snbt"), "# Mine\n{quests: [{id: 1 rewards: [ ]}]}");
        Path edited = folder.resolve("out.snbt");

        SnbtEditor editor = new SnbtEditor(Files.readAllBytes(file), SnbtGrammar.FTB, Limits.DEFAULT);
        for (PathChange change : NbtPath.compile("quests[].rewards").remove(editor.root())) {
            editor.remove(change.location());
        }
        Files.write(edited, editor.toBytes());

        assertEquals("# Mine\n{quests: [{id: 1}]}", Files.readString(edited));
    }

    @Test
    void streams() {
        InputStream in = new ByteArrayInputStream(new NbtWriter()
                .beginCompound()
                .name("a")
                .writeInt(1)
                .endCompound()
                .toByteArray());
        StringBuilder out = new StringBuilder();

        new NbtCursor().wrap(in).accept(SnbtPrinter.pretty(out));

        assertEquals("{\n  a: 1\n}", out.toString());
    }
}
