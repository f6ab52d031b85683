package dev.tagwalk.fuzz;

import static java.util.Objects.requireNonNull;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtException;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates a path the slow and obvious way: on a tree, each step mapping one list of tags to the next. */
final class ReferencePath {
    private static final Pattern NAME =
            Pattern.compile("[^ \"'\\[\\]{}.]++|\"(?:[^\"\\\\]|\\\\[\"\\\\])++\"|'(?:[^'\\\\]|\\\\['\\\\])++'");
    private static final Pattern INDEX = Pattern.compile("\\[(-?[0-9]++)?]");

    private final String text;
    private final List<Function<Tag, Stream<Tag>>> steps = new ArrayList<>();
    private int at;

    private ReferencePath(String text) {
        this.text = text;
    }

    /** Returns null if the text is not a path. */
    static @Nullable ReferencePath parse(String text) {
        ReferencePath path = new ReferencePath(text);
        try {
            boolean good = text.startsWith("{") ? path.filter() : path.step();
            while (good && path.at < text.length()) {
                boolean dot = path.take(".");
                good = (dot && path.at == text.length()) || ((dot || text.startsWith("[", path.at)) && path.step());
            }
            return good ? path : null;
        } catch (SnbtException | NumberFormatException e) {
            return null;
        }
    }

    static List<Tag> select(String path, Tag root) {
        List<Tag> tags = List.of(root);
        for (Function<Tag, Stream<Tag>> step : requireNonNull(parse(path)).steps) {
            tags = tags.stream().flatMap(step).toList();
        }
        return tags;
    }

    private boolean take(String token) {
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private boolean step() {
        Matcher matcher = NAME.matcher(text).region(at, text.length());
        if (matcher.lookingAt()) {
            String token = matcher.group();
            boolean quoted = token.startsWith("'") || token.startsWith("\"");
            String name = quoted ? token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1") : token;
            steps.add(tag -> tag instanceof CompoundTag compound ? Stream.ofNullable(compound.get(name)) : Stream.of());
            at = matcher.end();
            return !text.startsWith("{", at) || filter();
        } else if (matcher.usePattern(INDEX).lookingAt()) {
            at = matcher.end();
            if (matcher.group(1) == null) {
                return steps.add(tag -> elements(tag).stream());
            }
            int index = Integer.parseInt(matcher.group(1));
            return steps.add(tag -> {
                List<Tag> all = elements(tag);
                int place = index < 0 ? all.size() + index : index;
                return place >= 0 && place < all.size() ? Stream.of(all.get(place)) : Stream.of();
            });
        }
        steps.add(tag -> elements(tag).stream());
        return take("[") && text.startsWith("{", at) && filter() && take("]");
    }

    private boolean filter() {
        Snbt.Parsed parsed = readFilter();
        at = parsed.end();
        return steps.add(tag -> matches(parsed.tag(), tag) ? Stream.of(tag) : Stream.of());
    }

    private static List<Tag> elements(Tag tag) {
        return switch (tag) {
            case ListTag list -> list;
            case ByteArrayTag(byte[] bytes) ->
                IntStream.range(0, bytes.length)
                        .<Tag>mapToObj(i -> new ByteTag(bytes[i]))
                        .toList();
            case IntArrayTag(int[] ints) ->
                Arrays.stream(ints).<Tag>mapToObj(IntTag::new).toList();
            case LongArrayTag(long[] longs) ->
                Arrays.stream(longs).<Tag>mapToObj(LongTag::new).toList();
            default -> List.of();
        };
    }

    private static boolean matches(Tag filter, @Nullable Tag tag) {
        if (filter instanceof CompoundTag wanted && tag instanceof CompoundTag found) {
            return wanted.asMap().entrySet().stream()
                    .allMatch(entry -> matches(entry.getValue(), found.get(entry.getKey())));
        } else if (filter instanceof ListTag wanted && tag instanceof ListTag found && !wanted.isEmpty()) {
            return found.size() >= wanted.size()
                    && wanted.stream().allMatch(one -> found.stream().anyMatch(other -> matches(one, other)));
        } else if (filter instanceof FloatTag(float wanted)
                && tag instanceof FloatTag(float found)
                && wanted == found) {
            return true; // The sign of a zero does not count.
        } else if (filter instanceof DoubleTag(double wanted)
                && tag instanceof DoubleTag(double found)
                && wanted == found) {
            return true;
        }
        return filter.equals(tag);
    }

    private Snbt.Parsed readFilter() {
        try {
            return Snbt.fromStringAt(text, at, SnbtGrammar.MODERN, Limits.DEFAULT);
        } catch (SnbtException notInTheGame) {
            return Snbt.fromStringAt(text, at);
        }
    }
}
