package dev.tagwalk.derive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Lists and checks the variants of a union. */
final class UnionVariants {
    private UnionVariants() {}

    /**
     * Returns the variants in the order of the {@code permits} clause, with the type arguments that follow from the
     * union's. A sealed interface among them is replaced by its own variants, unless it is a union inside an untagged
     * one.
     */
    static List<DerivedType> of(DerivedType union, CodecFile file) {
        Map<String, DerivedType> variants = new LinkedHashMap<>();
        collect(union, BindAnnotation.TAGGED.text(union.element(), "value"), file, variants);
        return List.copyOf(variants.values());
    }

    private static void collect(
            DerivedType parent, @Nullable String tagKey, CodecFile file, Map<String, DerivedType> variants) {
        for (TypeMirror permitted : parent.element().getPermittedSubclasses()) {
            if (permitted.getKind() == TypeKind.ERROR) {
                throw MisuseException.unresolved(parent.element(), permitted);
            }
            TypeElement element = TypeQueries.elementOf(permitted);
            DerivedType variant =
                    file.resolver.derivedType(instantiate(element, parent.type(), file.queries), parent.custom());
            file.resolver.checkNameable(variant.type(), element);
            boolean isUnion = BindAnnotation.TAGGED.isOn(element) || BindAnnotation.UNTAGGED.isOn(element);
            if (tagKey != null && isUnion && !tagKey.equals(BindAnnotation.TAGGED.text(element, "value"))) {
                throw new MisuseException(element, "a union inside a @Tagged one must be tagged by the same field");
            }
            if (TypeQueries.isSealedInterface(element)
                    && !BindAnnotation.USE_CODEC.isOn(element)
                    && (tagKey != null || !isUnion)) {
                collect(variant, tagKey, file, variants);
            } else {
                variants.putIfAbsent(variant.key(), variant);
            }
        }
    }

    private static DeclaredType instantiate(TypeElement variant, DeclaredType union, TypeQueries queries) {
        List<? extends TypeMirror> passed = variant.getInterfaces().stream()
                .filter(parent -> TypeQueries.elementOf(parent).equals(union.asElement()))
                .findAny()
                .map(TypeQueries::partsOf)
                .orElse(List.of());
        List<TypeMirror> arguments = new ArrayList<>();
        for (TypeParameterElement parameter : variant.getTypeParameters()) {
            int index = 0;
            while (index < passed.size() && !queries.types.isSameType(passed.get(index), parameter.asType())) {
                index++;
            }
            if (index == passed.size()) {
                throw new MisuseException(variant, "its type parameter %s is not one of its union's", parameter);
            }
            TypeMirror argument = union.getTypeArguments().get(index);
            for (TypeMirror bound : parameter.getBounds()) {
                if (!queries.types.isSubtype(argument, queries.types.erasure(bound))) {
                    throw new MisuseException(
                            variant, "its type parameter %s has a bound that its union's lacks", parameter);
                }
            }
            arguments.add(argument);
        }
        DeclaredType type = queries.types.getDeclaredType(variant, arguments.toArray(TypeMirror[]::new));
        if (!queries.types.isSubtype(type, union)) {
            throw new MisuseException(
                    variant, "a variant must be a %s, with the same type arguments", TypeQueries.displayName(union));
        }
        return type;
    }

    /**
     * Returns the component that is stored in place of an untagged variant, or null if the variant is stored as itself.
     */
    static @Nullable CheckedComponent soleComponent(DerivedType variant, CodecFile file) {
        TypeElement element = variant.element();
        if (element.getRecordComponents().size() != 1
                || BindAnnotation.TUPLE.isOn(element)
                || BindAnnotation.USE_CODEC.isOn(element)) {
            return null;
        }
        CheckedComponent component =
                CheckedComponent.allOf(variant, file.queries, file.packageName).getFirst();
        if (BindAnnotation.KEY.isOn(component.element()) || component.presence() == CheckedComponent.Presence.REST) {
            return null;
        }
        if (component.presence() != CheckedComponent.Presence.REQUIRED || BindAnnotation.REFUSE_UNKNOWN.isOn(element)) {
            throw new MisuseException(
                    component.element(),
                    "the only component of an untagged variant is stored alone and not as a field, so it cannot be"
                            + " absent; give it a @Key to store the variant as a compound");
        }
        return component;
    }

    /** Refuses a union that contains itself with no list or compound in between. Reading it would never end. */
    static void checkNoDirectCycle(DerivedType union, CodecFile file, Set<String> open) {
        open.add(union.key());
        for (DerivedType variant : of(union, file)) {
            CheckedComponent sole = soleComponent(variant, file);
            TypeMirror type = sole == null ? variant.type() : sole.type();
            Element user = sole == null ? variant.element() : sole.element();
            file.resolver.checkNameable(type, user);
            if (type.getKind() == TypeKind.DECLARED
                    && BindAnnotation.UNTAGGED.isOn(TypeQueries.elementOf(type))
                    && !BindAnnotation.USE_CODEC.isOn(TypeQueries.elementOf(type))
                    && !BindAnnotation.USE_CODEC.isOn(user)) {
                DerivedType inner = file.resolver.derivedType((DeclaredType) type, variant.custom());
                if (open.contains(inner.key())) {
                    throw new MisuseException(
                            user,
                            "%s contains itself with no list or compound in between, so reading it would never end;"
                                    + " give the component a @Key",
                            inner.element().getSimpleName());
                }
                checkNoDirectCycle(inner, file, open);
            }
        }
        open.remove(union.key());
    }
}
