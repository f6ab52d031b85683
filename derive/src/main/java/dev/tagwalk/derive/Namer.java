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
 * Names the members and variables of one generated file so that none hides another, a type or a package. Constants
 * have no lower-case letter, instance fields end in {@code Codec}, and variables are neither.
 */
final class Namer {
    private static final Set<String> FIXED =
            Set.of("INSTANCE", "in", "out", "value", "type", "elementType", "e", "java", "javax", "dev");

    /** The names of the user's types and packages. */
    private final Set<String> foreign = new HashSet<>(FIXED);

    private final Set<String> members = new HashSet<>();

    void avoid(ClassName type) {
        foreign.addAll(type.simpleNames());
        foreign.add(type.packageName().replaceFirst("\\..*", ""));
    }

    void avoid(String name) {
        foreign.add(name);
    }

    String nestedClass(String name) {
        return member(name, "");
    }

    String constant(String words) {
        String name = words.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
        return member(foreign.contains(name) ? name + "_CODEC" : name, "");
    }

    String instanceField(String words) {
        return member(lowerFirst(words), "Codec");
    }

    private String member(String stem, String suffix) {
        String name = stem + suffix;
        for (int number = 2; foreign.contains(name) || !members.add(name); number++) {
            name = stem + number + suffix;
        }
        return name;
    }

    /** Returns a variable's name, and adds it to {@code scope}, which holds those of the method so far. */
    String variable(String wish, Set<String> scope) {
        String name = wish.equals(wish.toUpperCase(Locale.ROOT)) ? wish.toLowerCase(Locale.ROOT) : lowerFirst(wish);
        while (foreign.contains(name) || name.endsWith("Codec") || SourceVersion.isKeyword(name) || !scope.add(name)) {
            name += name.equals("value") ? "Read" : "Value";
        }
        return name;
    }

    /** Returns words for a type, such as {@code ItemList}. */
    static String words(TypeMirror type) {
        List<? extends TypeMirror> parts = Model.partsOf(type);
        String inner = (Model.is(type, "java.util.Map") ? parts.subList(1, parts.size()) : parts)
                .stream().map(Namer::words).collect(Collectors.joining());
        return inner
                + switch (type.getKind()) {
                    case DECLARED -> Model.elementOf(type).getSimpleName().toString();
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
