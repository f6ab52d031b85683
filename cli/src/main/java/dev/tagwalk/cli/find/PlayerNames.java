package dev.tagwalk.cli.find;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.world.Finding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The players' names from {@code usercache.json}, which lists {@code {"name": ..., "uuid": ...}} for each. */
final class PlayerNames {
    /** The world's folder, a server's folder around it, and the game's folder around {@code saves}. */
    private static final int FOLDERS_TRIED = 3;

    private final Map<String, String> byUuid = new HashMap<>();

    /** Reads the nearest list of each world. */
    PlayerNames(List<Path> worlds, Console console) {
        worlds.stream()
                .flatMap(world -> Stream.iterate(world.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                        .limit(FOLDERS_TRIED)
                        .map(folder -> folder.resolve("usercache.json"))
                        .filter(Files::isRegularFile)
                        .limit(1))
                .distinct()
                .forEach(file -> {
                    try {
                        read(file);
                    } catch (IOException e) {
                        String reason =
                                e instanceof JsonProcessingException ? "it is not valid JSON" : Failure.reason(e);
                        console.note(Finding.warning(file, null, "players may be shown without names: " + reason)
                                .text(1));
                    }
                });
    }

    private void read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                JsonParser json = new JsonFactory().createParser(in)) {
            Map<String, String> entry = new HashMap<>();
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    entry.put(json.currentName(), json.getText());
                } else if (token == JsonToken.END_OBJECT) {
                    String uuid = entry.get("uuid");
                    String name = entry.get("name");
                    if (uuid != null && name != null) {
                        byUuid.putIfAbsent(uuid.toLowerCase(Locale.ROOT), name); // The latest comes first.
                    }
                    entry.clear();
                }
            }
        }
    }

    @Nullable
    String nameOf(String uuid) {
        return byUuid.get(uuid.toLowerCase(Locale.ROOT));
    }
}
