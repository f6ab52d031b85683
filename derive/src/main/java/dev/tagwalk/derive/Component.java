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
 * A record's component, checked.
 *
 * @param type the type of the stored value, which for an optional component is the one inside
 * @param keys the field's name, then its aliases
 */
record Component(
        RecordComponentElement element,
        TypeMirror type,
        List<String> keys,
        Presence presence,
        @Nullable Custom custom) {
    /** What a missing field means. */
    enum Presence {
        REQUIRED,
        DEFAULTED,
        NULLABLE,
        OPTIONAL,
        /** {@code OptionalInt} and its kin. */
        OPTIONAL_PRIMITIVE,
        /** Not a field, but all the unknown ones. */
        REST
    }

    private static final Map<String, TypeKind> OPTIONAL_PRIMITIVES = Map.of(
            "java.util.OptionalInt", TypeKind.INT,
            "java.util.OptionalLong", TypeKind.LONG,
            "java.util.OptionalDouble", TypeKind.DOUBLE);

    static List<Component> allOf(Subject record, Model model, String fromPackage) {
        return record.element().getRecordComponents().stream()
                .map(element -> of(element, record, model, fromPackage))
                .toList();
    }

    private static Component of(RecordComponentElement element, Subject record, Model model, String fromPackage) {
        TypeMirror type =
                ((ExecutableType) model.types.asMemberOf(record.type(), element.getAccessor())).getReturnType();
        Model.within(type).filter(part -> part.getKind() == TypeKind.ERROR).forEach(part -> {
            throw Misuse.unresolved(element, part);
        });
        Custom custom = Custom.on(element, model, fromPackage);
        if (custom == null && Model.hasVariables(element.asType())) {
            custom = record.custom();
        }

        List<Presence> presences = new ArrayList<>();
        if (isNullable(element)) {
            presences.add(Presence.NULLABLE);
        }
        if (custom == null || !custom.serves(type, model)) {
            TypeKind primitive = OPTIONAL_PRIMITIVES.get(Model.nameOf(type));
            if (Model.is(type, "java.util.Optional") && !Model.partsOf(type).isEmpty()) {
                presences.add(Presence.OPTIONAL);
                type = Model.partsOf(type).getFirst();
            } else if (primitive != null) {
                presences.add(Presence.OPTIONAL_PRIMITIVE);
                type = model.types.getPrimitiveType(primitive);
            }
        }
        if (Mark.DEFAULT.isOn(element)) {
            presences.add(Presence.DEFAULTED);
        }
        if (Mark.REST.isOn(element)) {
            presences.add(Presence.REST);
            checkRest(element, type);
        }
        if (presences.size() > 1) {
            throw new Misuse(element, "use only one of Optional, @Nullable, @Default and @Rest");
        }
        Presence presence = presences.isEmpty() ? Presence.REQUIRED : presences.getFirst();
        return new Component(
                element, type, presence == Presence.REST ? List.of() : Mark.keysOf(element), presence, custom);
    }

    /** Any annotation named {@code Nullable} counts, on the declaration or on the type. */
    private static boolean isNullable(RecordComponentElement element) {
        boolean declared = hasNullable(element.getAnnotationMirrors())
                || hasNullable(element.getAccessor().getAnnotationMirrors());
        TypeMirror type = element.asType();
        boolean nullable = declared || hasNullable(type.getAnnotationMirrors());
        if (nullable && type.getKind().isPrimitive()) {
            throw new Misuse(element, "a primitive cannot be null; use its box, an Optional or @Default");
        }
        if (!declared
                && !Mark.USE_CODEC.isOn(element)
                && Model.within(type).skip(1).anyMatch(part -> hasNullable(part.getAnnotationMirrors()))) {
            throw new Misuse(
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
        TypeName name = Model.spell(type);
        TypeName map = ParameterizedTypeName.get(ClassName.get(Map.class), ClassName.get(String.class), Api.TAG);
        if (!name.equals(Api.COMPOUND_TAG) && !name.equals(map)) {
            throw new Misuse(element, "@Rest needs a CompoundTag or a Map<String, Tag>, not %s", Model.show(type));
        }
        if (Mark.KEY.isOn(element) || Mark.USE_CODEC.isOn(element)) {
            throw new Misuse(element, "a @Rest component takes neither @Key nor @UseCodec");
        }
    }

    String name() {
        return element.getSimpleName().toString();
    }

    TypeElement owner() {
        return Model.ownerOf(element);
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
