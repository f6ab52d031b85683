package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/**
 * Picks names for the members and variables of one generated file, so that none hides another name, a type or a
 * package. The three kinds cannot clash: constants have no lower-case letter, instance fields end in {@code Codec}, and
 * variables have neither form.
 */
final class GeneratedNames {
    private static final Set<String> RESERVED =
            Set.of("INSTANCE", "in", "out", "value", "type", "elementType", "e", "java", "javax", "dev");

    /** The names of the user's types and packages. */
    private final Set<String> avoided = new HashSet<>(RESERVED);

    private final Set<String> members = new HashSet<>();

    void avoid(ClassName type) {
        avoided.addAll(type.simpleNames());
        avoided.add(type.packageName().replaceFirst("\\..*", ""));
    }

    void avoid(String name) {
        avoided.add(name);
    }

    String nestedClass(String name) {
        return member(name, "");
    }

    String constant(String stem) {
        String name = stem.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
        return member(avoided.contains(name) ? name + "_CODEC" : name, "");
    }

    String instanceField(String stem) {
        return member(lowerFirst(stem), "Codec");
    }

    private String member(String stem, String suffix) {
        String name = stem + suffix;
        for (int number = 2; avoided.contains(name) || !members.add(name); number++) {
            name = stem + number + suffix;
        }
        return name;
    }

    /** Returns a free name for a variable, and adds it to {@code scope}, the names that the method already uses. */
    String variable(String preferred, Set<String> scope) {
        String name = preferred.equals(preferred.toUpperCase(Locale.ROOT))
                ? preferred.toLowerCase(Locale.ROOT)
                : lowerFirst(preferred);
        while (avoided.contains(name) || name.endsWith("Codec") || SourceVersion.isKeyword(name) || !scope.add(name)) {
            name += name.equals("value") ? "Read" : "Value";
        }
        return name;
    }

    /** Returns a type's name for use in an identifier, such as {@code ItemList} for {@code List<Item>}. */
    static String stem(TypeMirror type) {
        List<? extends TypeMirror> parts = TypeQueries.partsOf(type);
        String inner = (TypeQueries.is(type, "java.util.Map") ? parts.subList(1, parts.size()) : parts)
                .stream().map(GeneratedNames::stem).collect(Collectors.joining());
        return inner
                + switch (type.getKind()) {
                    case DECLARED -> TypeQueries.elementOf(type).getSimpleName().toString();
                    case TYPEVAR ->
                        ((TypeVariable) type).asElement().getSimpleName().toString();
                    default -> upperFirst(type.getKind().name().toLowerCase(Locale.ROOT));
                };
    }

    static String upperFirst(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private static String lowerFirst(String name) {
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
