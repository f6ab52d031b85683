package dev.tagwalk.cli.find;

import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The name of a block, entity or item as a user gave it. Case is ignored. {@code *} stands for any text and {@code ?}
 * for one character. Without a namespace, a plain name is the game's, and a glob matches in every namespace.
 */
final class NamePattern {
    /**
     * Old mods have spaces and bars in their names. What is refused is the game's syntax for tags, data and selectors.
     */
    private static final Pattern VALID = Pattern.compile("[^#@\\[\\]{},=]*[^#@\\[\\]{},=:]");

    private final Pattern pattern;
    private final String text;

    NamePattern(String text) {
        this.text = text;
        StringBuilder regex = new StringBuilder(text.contains(":") ? "" : isGlob() ? "[^:]*+:" : "minecraft:");
        for (String part : text.splitWithDelimiters("\\*+|\\?", -1)) {
            regex.append(part.startsWith("*") ? ".*" : part.equals("?") ? "." : Pattern.quote(part));
        }
        pattern = Pattern.compile(regex.toString(), Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    /** Reads an option's value, given the words for what it should be. */
    static NamePattern parse(String text, String expected) {
        if (!VALID.matcher(text.strip()).matches()) {
            throw new TypeConversionException("expected " + expected + ", found '" + text + "'");
        }
        return new NamePattern(text.strip());
    }

    boolean matches(String stored) {
        return pattern.matcher(stored.contains(":") ? stored : "minecraft:" + stored)
                .matches();
    }

    boolean isGlob() {
        return text.contains("*") || text.contains("?");
    }

    /** Returns whether this asks for everything, which includes what has only a number. */
    boolean isEverything() {
        return text.equals("*") || text.equals("*:*");
    }

    /** Reads the value of {@code --entity}. */
    static final class EntityConverter implements ITypeConverter<NamePattern> {
        @Override
        public NamePattern convert(String text) {
            return parse(text, "an entity such as villager, *_golem or PigZombie");
        }
    }
}
