package dev.tagwalk.derive;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Refuses an annotation where it would mean nothing, whether or not a codec uses the element. */
final class AnnotationPlacement {
    private AnnotationPlacement() {}

    static void check(BindAnnotation bindAnnotation, Element element) {
        boolean isRecord = element.getKind() == ElementKind.RECORD;
        switch (bindAnnotation) {
            case GENERATE_CODEC ->
                require(
                        isRecord || element.getKind() == ElementKind.ENUM || TypeQueries.isSealedInterface(element),
                        bindAnnotation,
                        element,
                        "a record, an enum or a sealed interface");
            case TUPLE -> require(isRecord, bindAnnotation, element, "a record");
            case REFUSE_UNKNOWN ->
                require(
                        isRecord && !BindAnnotation.TUPLE.isOn(element),
                        bindAnnotation,
                        element,
                        "a record that is not a @Tuple");
            case TAGGED, UNTAGGED ->
                require(TypeQueries.isSealedInterface(element), bindAnnotation, element, "a sealed interface");
            case FALLBACK ->
                require(isRecord && isTaggedVariant(element), bindAnnotation, element, "a record in a @Tagged union");
            case KEY ->
                require(
                        isComponent(element)
                                || element.getKind() == ElementKind.ENUM_CONSTANT
                                || (isRecord && isTaggedVariant(element)),
                        bindAnnotation,
                        element,
                        "a record component, an enum constant or a record in a @Tagged union");
            case DEFAULT, REST, USE_CODEC -> {} // The compiler checks their @Target, and that is enough.
        }
    }

    private static void require(boolean allowed, BindAnnotation bindAnnotation, Element element, String place) {
        if (!allowed) {
            throw new MisuseException(element, "%s belongs on %s", bindAnnotation, place);
        }
    }

    /** Accepts a component's field too, because the compiler copies the component's annotations to it. */
    private static boolean isComponent(Element element) {
        return element.getKind() == ElementKind.RECORD_COMPONENT
                || (element.getKind() == ElementKind.FIELD
                        && TypeQueries.ownerOf(element).getKind() == ElementKind.RECORD
                        && !element.getModifiers().contains(Modifier.STATIC));
    }

    private static boolean isTaggedVariant(Element element) {
        return ((TypeElement) element)
                .getInterfaces().stream()
                        .map(TypeQueries::elementOf)
                        .anyMatch(parent -> BindAnnotation.TAGGED.isOn(parent) || isTaggedVariant(parent));
    }
}
