package dev.tagwalk.snbt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;
import org.junit.jupiter.api.Test;

/** Against adventure-nbt, which reads the classic grammar and the numbers and mixed lists of 1.21.5. */
class SnbtRefereeTest {
    private static final TagStringIO THEIRS =
            TagStringIO.builder().acceptLegacy(false).build();

    /** Converts through binary NBT, so that no SNBT code takes part. */
    private static CompoundBinaryTag theirs(Tag tag) throws IOException {
        NbtWriter writer = new NbtWriter();
        tag.write(writer);
        return BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(writer.toByteArray()));
    }

    @Test
    void weReadWhatTheyPrint() throws IOException {
        for (int seed = 0; seed < 500; seed++) {
            CompoundTag tag = new RandomTags(seed, false).compound(4);
            String text = TagStringIO.builder().indent(seed % 3).build().asString(theirs(tag));
            for (SnbtGrammar grammar : List.of(SnbtGrammar.ANY, SnbtGrammar.MODERN, SnbtGrammar.CLASSIC)) {
                assertEquals(tag, Snbt.fromString(text, grammar, Limits.DEFAULT), text);
            }
        }
    }

    @Test
    void theyReadWhatWePrint() throws IOException {
        int compared = 0;
        for (int seed = 0; seed < 1000; seed++) {
            CompoundTag tag = new RandomTags(seed, false).compound(4);
            String text = seed % 2 == 0 ? Snbt.toCompactString(tag) : Snbt.toPrettyString(tag);
            assertEquals(tag, Snbt.fromString(text, SnbtGrammar.MODERN, Limits.DEFAULT));
            if (!text.contains("\\n") && !text.contains("\\x")) { // They have no escapes for control characters.
                assertEquals(theirs(tag), THEIRS.asCompound(text), text);
                assertEquals(tag, Snbt.fromString(text, SnbtGrammar.CLASSIC, Limits.DEFAULT));
                compared++;
            }
        }
        assertTrue(compared > 500);
    }

    @Test
    void agreesOnModernNumbers() throws IOException {
        String text = "{a:0xCAFE,b:0b101,c:240ub,d:-16sb,e:1_000,f:1.e3,g:5i,h:0x11ub,i:1_0.5f,j:65535us}";
        assertEquals(THEIRS.asCompound(text), theirs(Snbt.fromString(text)));
    }

    @Test
    void agreesOnMixedLists() throws IOException {
        TagStringIO mixing = TagStringIO.builder()
                .acceptHeterogeneousLists(true)
                .emitHeterogeneousLists(true)
                .build();
        Tag tag = Snbt.fromString("{a:[1,'b',{c:3},[2L]]}");
        CompoundBinaryTag parsed = mixing.asCompound(Snbt.toCompactString(tag));
        assertEquals(theirs(tag).getList("a"), parsed.getList("a").wrapHeterogeneity());
        assertEquals(tag, Snbt.fromString(mixing.asString(parsed)));
    }

    @Test
    void readsTheSamples() throws IOException {
        try (Stream<Path> files = Files.list(Samples.real("snbt"))) {
            List<Path> all = files.toList();
            assertTrue(all.size() >= 4);
            for (Path file : all) {
                Tag tag = Snbt.fromFile(file);
                assertEquals(tag, Snbt.fromFile(file, SnbtGrammar.MODERN, Limits.DEFAULT));
                assertEquals(tag, Snbt.fromString(Snbt.toPrettyString(tag)));
            }
        }
        Path level = Samples.real("snbt/level.dat.snbt");
        assertEquals(THEIRS.asCompound(Files.readString(level)), theirs(Snbt.fromFile(level)));
        ListTag escapes = ((CompoundTag) Snbt.fromFile(Samples.real("snbt/escapes.snbt"))).getList("Characters");
        assertEquals(new StringTag("\f"), escapes.get(6));
    }

    @Test
    void printsRealFiles() throws IOException {
        for (String name : List.of("bigtest.nbt", "complex_player.dat", "rail_junction.litematic")) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(Samples.real("nbt/" + name)))) {
                Tag tag = Tag.read(new NbtCursor().wrap(in));
                assertEquals(tag, Snbt.fromString(Snbt.toPrettyString(tag), SnbtGrammar.MODERN, Limits.DEFAULT));
                assertEquals(theirs(tag), THEIRS.asCompound(Snbt.toCompactString(tag)));
            }
        }
    }
}
