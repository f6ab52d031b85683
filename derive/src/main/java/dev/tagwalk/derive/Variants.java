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
final class Variants {
    private Variants() {}

    /**
     * Returns the variants in the order of the {@code permits} clause, with the type arguments that follow from the
     * union's. A sealed interface among them stands for its own variants, unless it is a union inside an untagged one.
     */
    static List<Subject> of(Subject union, CodecFile file) {
        Map<String, Subject> variants = new LinkedHashMap<>();
        collect(union, Mark.TAGGED.text(union.element(), "value"), file, variants);
        return List.copyOf(variants.values());
    }

    private static void collect(
            Subject parent, @Nullable String tagKey, CodecFile file, Map<String, Subject> variants) {
        for (TypeMirror permitted : parent.element().getPermittedSubclasses()) {
            if (permitted.getKind() == TypeKind.ERROR) {
                throw Misuse.unresolved(parent.element(), permitted);
            }
            TypeElement element = Model.elementOf(permitted);
            Subject variant = file.binder.subject(instantiate(element, parent.type(), file.model), parent.custom());
            file.binder.checkSpelling(variant.type(), element);
            boolean isUnion = Mark.TAGGED.isOn(element) || Mark.UNTAGGED.isOn(element);
            if (tagKey != null && isUnion && !tagKey.equals(Mark.TAGGED.text(element, "value"))) {
                throw new Misuse(element, "a union inside a @Tagged one must be tagged by the same field");
            }
            if (Model.isSealedInterface(element) && !Mark.USE_CODEC.isOn(element) && (tagKey != null || !isUnion)) {
                collect(variant, tagKey, file, variants);
            } else {
                variants.putIfAbsent(variant.key(), variant);
            }
        }
    }

    private static DeclaredType instantiate(TypeElement variant, DeclaredType union, Model model) {
        List<? extends TypeMirror> passed = variant.getInterfaces().stream()
                .filter(parent -> Model.elementOf(parent).equals(union.asElement()))
                .findAny()
                .map(Model::partsOf)
                .orElse(List.of());
        List<TypeMirror> arguments = new ArrayList<>();
        for (TypeParameterElement parameter : variant.getTypeParameters()) {
            int index = 0;
            while (index < passed.size() && !model.types.isSameType(passed.get(index), parameter.asType())) {
                index++;
            }
            if (index == passed.size()) {
                throw new Misuse(variant, "its type parameter %s is not one of its union's", parameter);
            }
            TypeMirror argument = union.getTypeArguments().get(index);
            for (TypeMirror bound : parameter.getBounds()) {
                if (!model.types.isSubtype(argument, model.types.erasure(bound))) {
                    throw new Misuse(variant, "its type parameter %s has a bound that its union's lacks", parameter);
                }
            }
            arguments.add(argument);
        }
        DeclaredType type = model.types.getDeclaredType(variant, arguments.toArray(TypeMirror[]::new));
        if (!model.types.isSubtype(type, union)) {
            throw new Misuse(variant, "a variant must be a %s, with the same type arguments", Model.show(union));
        }
        return type;
    }

    /** Returns the component that a variant of an untagged union stands for, or null if it stands for itself. */
    static @Nullable Component soleComponent(Subject variant, CodecFile file) {
        TypeElement element = variant.element();
        if (element.getRecordComponents().size() != 1 || Mark.TUPLE.isOn(element) || Mark.USE_CODEC.isOn(element)) {
            return null;
        }
        Component component =
                Component.allOf(variant, file.model, file.packageName).getFirst();
        if (Mark.KEY.isOn(component.element()) || component.presence() == Component.Presence.REST) {
            return null;
        }
        if (component.presence() != Component.Presence.REQUIRED || Mark.REFUSE_UNKNOWN.isOn(element)) {
            throw new Misuse(
                    component.element(),
                    "the only component of an untagged variant stands for the variant, so it is no field and cannot be"
                            + " absent; give it a @Key to store the variant as a compound");
        }
        return component;
    }

    /** Refuses a union that could stand for itself, with no list or compound in between. */
    static void checkProgress(Subject union, CodecFile file, Set<String> open) {
        open.add(union.key());
        for (Subject variant : of(union, file)) {
            Component sole = soleComponent(variant, file);
            TypeMirror type = sole == null ? variant.type() : sole.type();
            Element user = sole == null ? variant.element() : sole.element();
            file.binder.checkSpelling(type, user);
            if (type.getKind() == TypeKind.DECLARED
                    && Mark.UNTAGGED.isOn(Model.elementOf(type))
                    && !Mark.USE_CODEC.isOn(Model.elementOf(type))
                    && !Mark.USE_CODEC.isOn(user)) {
                Subject inner = file.binder.subject((DeclaredType) type, variant.custom());
                if (open.contains(inner.key())) {
                    throw new Misuse(
                            user,
                            "this makes %s stand for itself, so reading it would never end; give the component a @Key",
                            inner.element().getSimpleName());
                }
                checkProgress(inner, file, open);
            }
        }
        open.remove(union.key());
    }
}
