package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A record component whose type and annotations have been checked.
 *
 * @param type the type of the stored value, which for an optional component is the one inside
 * @param keys the field's name, then its aliases
 */
record CheckedComponent(
        RecordComponentElement element,
        TypeMirror type,
        List<String> keys,
        Presence presence,
        @Nullable HandWrittenCodec custom) {
    /** What a missing field means. */
    enum Presence {
        REQUIRED,
        DEFAULTED,
        NULLABLE,
        OPTIONAL,
        /** {@code OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}. */
        OPTIONAL_PRIMITIVE,
        /** The component collects all unknown fields. */
        REST
    }

    private static final Map<String, TypeKind> OPTIONAL_PRIMITIVES = Map.of(
            "java.util.OptionalInt", TypeKind.INT,
            "java.util.OptionalLong", TypeKind.LONG,
            "java.util.OptionalDouble", TypeKind.DOUBLE);

    static List<CheckedComponent> allOf(DerivedType record, TypeQueries queries, String fromPackage) {
        return record.element().getRecordComponents().stream()
                .map(element -> of(element, record, queries, fromPackage))
                .toList();
    }

    private static CheckedComponent of(
            RecordComponentElement element, DerivedType record, TypeQueries queries, String fromPackage) {
        TypeMirror type =
                ((ExecutableType) queries.types.asMemberOf(record.type(), element.getAccessor())).getReturnType();
        TypeQueries.selfAndParts(type)
                .filter(part -> part.getKind() == TypeKind.ERROR)
                .forEach(part -> {
                    throw MisuseException.unresolved(element, part);
                });
        HandWrittenCodec custom = HandWrittenCodec.on(element, queries, fromPackage);
        if (custom == null && TypeQueries.hasVariables(element.asType())) {
            custom = record.custom();
        }

        List<Presence> presences = new ArrayList<>();
        if (isNullable(element)) {
            presences.add(Presence.NULLABLE);
        }
        if (custom == null || !custom.appliesTo(type, queries)) {
            TypeKind primitive = OPTIONAL_PRIMITIVES.get(TypeQueries.nameOf(type));
            if (TypeQueries.is(type, "java.util.Optional")
                    && !TypeQueries.partsOf(type).isEmpty()) {
                presences.add(Presence.OPTIONAL);
                type = TypeQueries.partsOf(type).getFirst();
            } else if (primitive != null) {
                presences.add(Presence.OPTIONAL_PRIMITIVE);
                type = queries.types.getPrimitiveType(primitive);
            }
        }
        if (BindAnnotation.DEFAULT.isOn(element)) {
            presences.add(Presence.DEFAULTED);
        }
        if (BindAnnotation.REST.isOn(element)) {
            presences.add(Presence.REST);
            checkRest(element, type);
        }
        if (presences.size() > 1) {
            throw new MisuseException(element, "use only one of Optional, @Nullable, @Default and @Rest");
        }
        Presence presence = presences.isEmpty() ? Presence.REQUIRED : presences.getFirst();
        return new CheckedComponent(
                element,
                type,
                presence == Presence.REST ? List.of() : BindAnnotation.keysOf(element),
                presence,
                custom);
    }

    /** Any annotation named {@code Nullable} counts, on the declaration or on the type. */
    private static boolean isNullable(RecordComponentElement element) {
        boolean declared = hasNullable(element.getAnnotationMirrors())
                || hasNullable(element.getAccessor().getAnnotationMirrors());
        TypeMirror type = element.asType();
        boolean nullable = declared || hasNullable(type.getAnnotationMirrors());
        if (nullable && type.getKind().isPrimitive()) {
            throw new MisuseException(element, "a primitive cannot be null; use its box, an Optional or @Default");
        }
        if (!declared
                && !BindAnnotation.USE_CODEC.isOn(element)
                && TypeQueries.selfAndParts(type).skip(1).anyMatch(part -> hasNullable(part.getAnnotationMirrors()))) {
            throw new MisuseException(
                    element,
                    "NBT has no null, so only a whole component can be @Nullable%s",
                    type.getKind() == TypeKind.ARRAY ? "; for an array, write it just before the brackets" : "");
        }
        return nullable;
    }

    private static boolean hasNullable(List<? extends AnnotationMirror> annotations) {
        return annotations.stream()
                .anyMatch(annotation -> annotation
                        .getAnnotationType()
                        .asElement()
                        .getSimpleName()
                        .contentEquals("Nullable"));
    }

    private static void checkRest(Element element, TypeMirror type) {
        TypeName name = TypeQueries.sourceName(type);
        TypeName map =
                ParameterizedTypeName.get(ClassName.get(Map.class), ClassName.get(String.class), LibraryTypes.TAG);
        if (!name.equals(LibraryTypes.COMPOUND_TAG) && !name.equals(map)) {
            throw new MisuseException(
                    element, "@Rest needs a CompoundTag or a Map<String, Tag>, not %s", TypeQueries.displayName(type));
        }
        if (BindAnnotation.KEY.isOn(element) || BindAnnotation.USE_CODEC.isOn(element)) {
            throw new MisuseException(element, "a @Rest component takes neither @Key nor @UseCodec");
        }
    }

    String name() {
        return element.getSimpleName().toString();
    }

    TypeElement owner() {
        return TypeQueries.ownerOf(element);
    }

    boolean isPrimitive() {
        return type.getKind().isPrimitive();
    }

    boolean isAlwaysWritten() {
        return presence == Presence.REQUIRED || presence == Presence.DEFAULTED;
    }

    /** Returns the expression that gets this component from the parameter {@code value}. */
    CodeBlock accessor() {
        return CodeBlock.of("value.$L()", name());
    }
}
