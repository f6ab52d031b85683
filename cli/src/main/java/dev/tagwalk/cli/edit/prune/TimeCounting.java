package dev.tagwalk.cli.edit.prune;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the servers and settings under which {@code InhabitedTime} does not count the time that players spend. */
final class TimeCounting {
    private static final Pattern PAPER = Pattern.compile(
            "(?i)paper|purpur|folia|pufferfish|airplane|tuinity|leaf|leaves|gale|luminol|divinemc|kaiiju|canvas");

    private static final Pattern FIXED_TIME =
            Pattern.compile("(?m)^\\s*fixed-chunk-inhabited-time\\s*:\\s*['\"]?(-?\\d+)");

    private TimeCounting() {}

    /** Returns why a dimension's times cannot be trusted, or null if nothing is known against them. */
    static @Nullable String doubt(TargetWorld world, Dimension dimension) throws IOException {
        List<Path> folders = world.foldersOf(dimension);
        List<CompoundTag> settings = new ArrayList<>();
        boolean paper = false;
        for (Path folder : folders) {
            settings.add(readIfSound(WorldFiles.gameRules(folder), "data"));
            CompoundTag level = readIfSound(WorldFiles.level(folder), "Data");
            String server = level.get("ServerBrands") + " " + level.get("Bukkit.Version");
            if (server.contains("Minestom")) {
                return "Minestom has run this world, and it does not count the time";
            }
            paper |= PAPER.matcher(server).find() || WorldFiles.hasPaperFiles(folder);
            for (String key : List.of("game_rules", "GameRules")) {
                if (level.get(key) instanceof CompoundTag rules) {
                    settings.add(rules);
                }
            }
        }
        if (paper && !spawnsMobs(settings)) {
            return "Paper does not count the time while the game rule for mob spawning is off";
        }
        return findFixedTime(folders);
    }

    private static CompoundTag readIfSound(Path file, String key) {
        try {
            return DataTags.compound(DataTags.read(file), key);
        } catch (IOException | NbtException _) {
            return new CompoundTag();
        }
    }

    /** Takes the sets of game rules, the dimension's own first. */
    private static boolean spawnsMobs(List<CompoundTag> settings) {
        for (CompoundTag rules : settings) {
            for (String name : List.of("minecraft:spawn_mobs", "spawn_mobs", "doMobSpawning")) {
                Tag value = rules.get(name);
                if (value != null) {
                    return !value.equals(new StringTag("false")) && !value.equals(new ByteTag((byte) 0));
                }
            }
        }
        return true;
    }

    /** The nearest file that has the setting decides. Before 1.19, one file has it for each world. */
    private static @Nullable String findFixedTime(List<Path> folders) throws IOException {
        for (Path file : WorldFiles.paperSettings(folders)) {
            Matcher setting = FIXED_TIME.matcher(Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "");
            List<String> values = setting.results().map(found -> found.group(1)).toList();
            if (values.stream().anyMatch(value -> !value.startsWith("-"))) {
                return "Paper saves a fixed time, as fixed-chunk-inhabited-time in " + file + " tells it to";
            } else if (!values.isEmpty()) {
                return null;
            }
        }
        return null;
    }
}
