package dev.tagwalk.chunk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A resolver whose ids lead back to what it was asked. They are far from any palette index, and some are negative. */
final class RecordingResolver implements ChunkResolver {
    private static final int FIRST = -3;
    private static final int STEP = 1009;

    final List<String> asked = new ArrayList<>();

    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> ids = new HashMap<>();

    @Override
    public int block(String name, Map<String, String> properties) {
        return intern(
                properties.isEmpty()
                        ? name
                        : properties.entrySet().stream()
                                .map(Object::toString)
                                .collect(Collectors.joining(",", name + "[", "]")));
    }

    @Override
    public int biome(String name) {
        return intern("biome " + name);
    }

    @Override
    public int numericBlock(int number, int data) {
        return intern(number + ":" + data);
    }

    @Override
    public int numericBiome(int number) {
        return intern("biome " + number);
    }

    String text(int id) {
        return texts.get(id / STEP - FIRST);
    }

    private int intern(String text) {
        asked.add(text);
        return ids.computeIfAbsent(text, _ -> {
            texts.add(text);
            return (texts.size() - 1 + FIRST) * STEP;
        });
    }
}
