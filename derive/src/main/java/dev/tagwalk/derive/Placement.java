package dev.tagwalk.derive;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Refuses an annotation where it would mean nothing, whether or not a codec uses the element. */
final class Placement {
    private Placement() {}

    static void check(Mark mark, Element element) {
        boolean isRecord = element.getKind() == ElementKind.RECORD;
        switch (mark) {
            case GENERATE_CODEC ->
                require(
                        isRecord || element.getKind() == ElementKind.ENUM || Model.isSealedInterface(element),
                        mark,
                        element,
                        "a record, an enum or a sealed interface");
            case TUPLE -> require(isRecord, mark, element, "a record");
            case REFUSE_UNKNOWN ->
                require(isRecord && !Mark.TUPLE.isOn(element), mark, element, "a record that is not a @Tuple");
            case TAGGED, UNTAGGED -> require(Model.isSealedInterface(element), mark, element, "a sealed interface");
            case FALLBACK ->
                require(isRecord && isTaggedVariant(element), mark, element, "a record in a @Tagged union");
            case KEY ->
                require(
                        isComponent(element)
                                || element.getKind() == ElementKind.ENUM_CONSTANT
                                || (isRecord && isTaggedVariant(element)),
                        mark,
                        element,
                        "a record component, an enum constant or a record in a @Tagged union");
            case DEFAULT, REST, USE_CODEC -> {} // Their targets say it all.
        }
    }

    private static void require(boolean allowed, Mark mark, Element element, String place) {
        if (!allowed) {
            throw new Misuse(element, "%s belongs on %s", mark, place);
        }
    }

    /** A component's annotations also land on its field. */
    private static boolean isComponent(Element element) {
        return element.getKind() == ElementKind.RECORD_COMPONENT
                || (element.getKind() == ElementKind.FIELD
                        && Model.ownerOf(element).getKind() == ElementKind.RECORD
                        && !element.getModifiers().contains(Modifier.STATIC));
    }

    private static boolean isTaggedVariant(Element element) {
        return ((TypeElement) element)
                .getInterfaces().stream()
                        .map(Model::elementOf)
                        .anyMatch(parent -> Mark.TAGGED.isOn(parent) || isTaggedVariant(parent));
    }
}
