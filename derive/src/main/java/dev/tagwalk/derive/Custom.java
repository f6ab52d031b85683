package dev.tagwalk.derive;

import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * A hand-written codec.
 *
 * @param type the type of its values
 * @param field its {@code INSTANCE}, or null if it must be constructed
 */
record Custom(TypeElement codec, TypeMirror type, @Nullable Element field) {
    /** Returns the codec that an element's {@code @UseCodec} names, or null if it has none. */
    static @Nullable Custom on(Element element, Model model, String fromPackage) {
        Object value = Mark.USE_CODEC.get(element, "value");
        if (value == null) {
            return null;
        }
        if (!(value instanceof DeclaredType declared) || declared.getKind() == TypeKind.ERROR) {
            throw Misuse.unresolved(element, "that @UseCodec names");
        }
        TypeElement codec = Model.elementOf(declared);
        TypeMirror type = valueType(codec.asType(), model);
        if (type == null || !codec.getTypeParameters().isEmpty()) {
            throw new Misuse(
                    element, "%s must implement Codec for one type, and not be generic", codec.getSimpleName());
        }
        if (Model.within(element instanceof TypeElement ? element.asType() : model.boxed(element.asType()))
                .limit(element instanceof TypeElement ? 1 : Long.MAX_VALUE)
                .noneMatch(part -> model.types.isSameType(part, type))) {
            throw new Misuse(
                    element,
                    "%s is a codec of %s, which does not fit %s",
                    codec.getSimpleName(),
                    Model.show(type),
                    Model.show(element.asType()));
        }
        for (VariableElement field : ElementFilter.fieldsIn(codec.getEnclosedElements())) {
            TypeMirror fieldType = valueType(field.asType(), model);
            if (field.getSimpleName().contentEquals("INSTANCE")
                    && field.getModifiers().contains(Modifier.STATIC)
                    && model.isVisible(field, fromPackage)
                    && fieldType != null
                    && model.types.isSameType(fieldType, type)) {
                return new Custom(codec, type, field);
            }
        }
        if (!isConstructible(codec, model, fromPackage)) {
            throw new Misuse(
                    element,
                    "%s needs a static INSTANCE or a constructor without parameters that the generated codec can reach",
                    codec.getSimpleName());
        }
        return new Custom(codec, type, null);
    }

    private static boolean isConstructible(TypeElement codec, Model model, String fromPackage) {
        return !codec.getModifiers().contains(Modifier.ABSTRACT)
                && (codec.getNestingKind() == NestingKind.TOP_LEVEL
                        || codec.getModifiers().contains(Modifier.STATIC))
                && ElementFilter.constructorsIn(codec.getEnclosedElements()).stream()
                        .anyMatch(constructor -> constructor.getParameters().isEmpty()
                                && constructor.getThrownTypes().isEmpty()
                                && model.isVisible(constructor, fromPackage));
    }

    private static @Nullable TypeMirror valueType(TypeMirror codec, Model model) {
        if (codec.getKind() != TypeKind.DECLARED) {
            return null;
        }
        if (Model.is(codec, Api.CODEC.canonicalName())) {
            return Model.partsOf(codec).isEmpty() ? null : Model.partsOf(codec).getFirst();
        }
        for (TypeMirror parent : model.types.directSupertypes(codec)) {
            TypeMirror type = valueType(parent, model);
            if (type != null) {
                return type;
            }
        }
        return null;
    }

    boolean serves(TypeMirror other, Model model) {
        return model.types.isSameType(model.boxed(other), type);
    }
}
