package dev.tagwalk.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The annotations of {@code dev.tagwalk.bind}, and how to read them. */
enum BindAnnotation {
    GENERATE_CODEC("GenerateCodec"),
    KEY("Key"),
    DEFAULT("Default"),
    REST("Rest"),
    REFUSE_UNKNOWN("RefuseUnknown"),
    TUPLE("Tuple"),
    UNTAGGED("Untagged"),
    TAGGED("Tagged"),
    FALLBACK("Fallback"),
    USE_CODEC("UseCodec");

    private final String simpleName;

    BindAnnotation(String simpleName) {
        this.simpleName = simpleName;
    }

    static @Nullable BindAnnotation named(CharSequence qualifiedName) {
        return Stream.of(values())
                .filter(bindAnnotation -> bindAnnotation.qualifiedName().contentEquals(qualifiedName))
                .findAny()
                .orElse(null);
    }

    String qualifiedName() {
        return LibraryTypes.BIND + "." + simpleName;
    }

    boolean isOn(Element element) {
        return find(element) != null;
    }

    /** Returns a member's value, or null if the annotation is not there or leaves the member out. */
    @Nullable
    Object get(Element element, String member) {
        AnnotationMirror mirror = find(element);
        if (mirror != null) {
            for (var entry : mirror.getElementValues().entrySet()) {
                if (entry.getKey().getSimpleName().contentEquals(member)) {
                    return valueOf(entry.getValue(), element);
                }
            }
        }
        return null;
    }

    @Nullable
    String text(Element element, String member) {
        return get(element, member) instanceof String text ? text : null;
    }

    /** Returns the names that data uses for an element: first the one that is written, then the aliases. */
    static List<String> keysOf(Element element) {
        List<String> keys = new ArrayList<>();
        keys.add(Objects.requireNonNullElse(
                KEY.text(element, "value"), element.getSimpleName().toString()));
        if (KEY.get(element, "aliases") instanceof List<?> aliases) {
            aliases.forEach(alias ->
                    keys.add(KEY.valueOf((AnnotationValue) alias, element).toString()));
        }
        return keys;
    }

    /**
     * Returns an annotation's value, and throws if it is unresolved. The compiler gives an unresolved value as the
     * string {@code <error>}. Unlike a real string, that one prints without quotes.
     */
    private Object valueOf(AnnotationValue value, Element element) {
        if (value.getValue().equals("<error>") && !value.toString().startsWith("\"")) {
            throw MisuseException.unresolved(element, "that " + this + " refers to");
        }
        return value.getValue();
    }

    private @Nullable AnnotationMirror find(Element element) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (TypeQueries.is(mirror.getAnnotationType(), qualifiedName())) {
                return mirror;
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return "@" + simpleName;
    }
}
