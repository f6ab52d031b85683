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
record HandWrittenCodec(
        TypeElement codec, TypeMirror type, @Nullable Element field) {
    /** Returns the codec that an element's {@code @UseCodec} names, or null if it has none. */
    static @Nullable HandWrittenCodec on(Element element, TypeQueries queries, String fromPackage) {
        Object value = BindAnnotation.USE_CODEC.get(element, "value");
        if (value == null) {
            return null;
        }
        if (!(value instanceof DeclaredType declared) || declared.getKind() == TypeKind.ERROR) {
            throw MisuseException.unresolved(element, "that @UseCodec names");
        }
        TypeElement codec = TypeQueries.elementOf(declared);
        TypeMirror type = valueType(codec.asType(), queries);
        if (type == null || !codec.getTypeParameters().isEmpty()) {
            throw new MisuseException(
                    element, "%s must implement Codec for one type, and not be generic", codec.getSimpleName());
        }
        if (TypeQueries.selfAndParts(
                        element instanceof TypeElement ? element.asType() : queries.boxed(element.asType()))
                .limit(element instanceof TypeElement ? 1 : Long.MAX_VALUE)
                .noneMatch(part -> queries.types.isSameType(part, type))) {
            throw new MisuseException(
                    element,
                    "%s is a codec of %s, which does not fit %s",
                    codec.getSimpleName(),
                    TypeQueries.displayName(type),
                    TypeQueries.displayName(element.asType()));
        }
        for (VariableElement field : ElementFilter.fieldsIn(codec.getEnclosedElements())) {
            TypeMirror fieldType = valueType(field.asType(), queries);
            if (field.getSimpleName().contentEquals("INSTANCE")
                    && field.getModifiers().contains(Modifier.STATIC)
                    && queries.isVisible(field, fromPackage)
                    && fieldType != null
                    && queries.types.isSameType(fieldType, type)) {
                return new HandWrittenCodec(codec, type, field);
            }
        }
        if (!isConstructible(codec, queries, fromPackage)) {
            throw new MisuseException(
                    element,
                    "%s needs a static INSTANCE or a constructor without parameters that the generated codec can reach",
                    codec.getSimpleName());
        }
        return new HandWrittenCodec(codec, type, null);
    }

    private static boolean isConstructible(TypeElement codec, TypeQueries queries, String fromPackage) {
        return !codec.getModifiers().contains(Modifier.ABSTRACT)
                && (codec.getNestingKind() == NestingKind.TOP_LEVEL
                        || codec.getModifiers().contains(Modifier.STATIC))
                && ElementFilter.constructorsIn(codec.getEnclosedElements()).stream()
                        .anyMatch(constructor -> constructor.getParameters().isEmpty()
                                && constructor.getThrownTypes().isEmpty()
                                && queries.isVisible(constructor, fromPackage));
    }

    private static @Nullable TypeMirror valueType(TypeMirror codec, TypeQueries queries) {
        if (codec.getKind() != TypeKind.DECLARED) {
            return null;
        }
        if (TypeQueries.is(codec, LibraryTypes.CODEC.canonicalName())) {
            return TypeQueries.partsOf(codec).isEmpty()
                    ? null
                    : TypeQueries.partsOf(codec).getFirst();
        }
        for (TypeMirror parent : queries.types.directSupertypes(codec)) {
            TypeMirror type = valueType(parent, queries);
            if (type != null) {
                return type;
            }
        }
        return null;
    }

    /** Returns whether this is a codec of the given type, or of its box. */
    boolean appliesTo(TypeMirror other, TypeQueries queries) {
        return queries.types.isSameType(queries.boxed(other), type);
    }
}
