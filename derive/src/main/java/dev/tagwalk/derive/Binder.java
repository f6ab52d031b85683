package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Finds or makes the codec of each type that one generated file needs. */
final class Binder {
    /** No real type nests deeper; one whose arguments grow as it recurses soon does. */
    private static final int DEEPEST_TYPE = 12;

    /**
     * Where a type is used.
     *
     * @param element what an error points at
     * @param owner the record that holds the value
     */
    private record Site(
            Element element, TypeElement owner, @Nullable Custom custom) {}

    private final CodecFile file;
    private final Model model;

    Binder(CodecFile file) {
        this.file = file;
        model = file.model;
    }

    /** Binds a component that is stored in its record's compound or list. */
    Binding bind(Component component) {
        return bind(component.type(), siteOf(component), true);
    }

    /** Binds a component that stands for its record, and so is no deeper in the data. */
    Binding bindInPlace(Component component) {
        return bind(component.type(), siteOf(component), false);
    }

    private Site siteOf(Component component) {
        file.mention(component.element().getAccessor());
        return new Site(component.element(), component.owner(), component.custom());
    }

    /**
     * A reference that closes a cycle is made through {@code Codecs.recursive}, once for each list or compound on the
     * way round. That bounds the stack, and leaves no cycle among class initializers, which could deadlock.
     */
    private Binding bind(TypeMirror type, Site site, boolean deeper) {
        checkSpelling(type, site.element());
        Custom custom = site.custom() != null && site.custom().serves(type, model) ? site.custom() : null;
        if (custom == null && type.getKind() == TypeKind.DECLARED) {
            custom = Custom.on(Model.elementOf(type), model, file.packageName);
        }
        if (custom != null) {
            return new Binding(guarded(type, customCodec(custom), site, deeper), null);
        }
        Binding builtIn = Binding.builtIn(type);
        if (builtIn != null) {
            return builtIn;
        }
        return switch (type.getKind()) {
            case TYPEVAR -> new Binding(file.parameterCodec((TypeVariable) type), null);
            case ARRAY -> bindArray((ArrayType) type, site);
            case DECLARED -> bindDeclared((DeclaredType) type, site, deeper);
            default -> throw new Misuse(site.element(), "the wildcard %s has no codec; name a type", Model.show(type));
        };
    }

    /** Refuses a type that the generated file could not write down. */
    void checkSpelling(TypeMirror type, Element user) {
        if (Model.depthOf(type) > DEEPEST_TYPE) {
            throw new Misuse(user, "its type arguments grow with each level of recursion");
        }
        Model.within(type).filter(part -> part.getKind() == TypeKind.DECLARED).forEach(part -> {
            TypeElement element = Model.elementOf(part);
            if (!model.isVisible(element, file.packageName)) {
                throw new Misuse(
                        user,
                        "%s is private or in another package, so %s cannot reach it",
                        element.getSimpleName(),
                        file.name.simpleName());
            }
            if (Model.partsOf(part).size() != element.getTypeParameters().size()) {
                throw new Misuse(user, "%s needs its type arguments", element.getSimpleName());
            }
            file.mention(element);
        });
    }

    private Binding bindArray(ArrayType type, Site site) {
        TypeMirror element = type.getComponentType();
        if (Model.hasVariables(type) || !model.types.isSameType(type, model.types.erasure(type))) {
            throw new Misuse(site.element(), "Java cannot create the generic array %s; use a List", Model.show(type));
        }
        CodeBlock codec = CodeBlock.of(
                "$T.array($L, $T::new)", Api.CODECS, bind(element, site, true).codec(), Model.spell(type));
        return new Binding(file.codecField(type, "", codec), "LIST");
    }

    private Binding bindDeclared(DeclaredType type, Site site, boolean deeper) {
        TypeElement element = Model.elementOf(type);
        String name = Model.nameOf(type);
        if (name.equals("java.util.List") || name.equals("java.util.Set")) {
            return new Binding(collection(type, name.endsWith("List") ? "list" : "set", site), "LIST");
        }
        if (name.equals("java.util.Map")) {
            if (!Model.is(type.getTypeArguments().getFirst(), "java.lang.String")) {
                throw new Misuse(site.element(), "a map's keys must be of type String");
            }
            return new Binding(collection(type, "map", site), null);
        }
        if (element.getInterfaces().stream().anyMatch(parent -> Model.is(parent, Api.TAG.canonicalName()))) {
            return new Binding(
                    file.codecField(type, "", CodeBlock.of("$T.tag($T.class)", Api.CODECS, Model.spell(type))), null);
        }
        if (name.startsWith("java.util.Optional")) {
            throw new Misuse(site.element(), "only a field can be absent, so an Optional must be a whole component");
        }
        boolean isEnum = element.getKind() == ElementKind.ENUM;
        if (!isEnum && element.getKind() != ElementKind.RECORD && !Model.isSealedInterface(element)) {
            throw new Misuse(
                    site.element(),
                    "%s has no codec; use a record, an enum, a sealed interface, List, Set or Map, or add @UseCodec",
                    Model.show(type));
        }
        return new Binding(derived(type, site, deeper), isEnum ? "STRING" : null);
    }

    private CodeBlock collection(DeclaredType type, String factory, Site site) {
        CodeBlock element = bind(type.getTypeArguments().getLast(), site, true).codec();
        return file.codecField(type, "", CodeBlock.of("$T.$L($L)", Api.CODECS, factory, element));
    }

    /**
     * Uses a type's own codec where it has one. A generic type that leads back here is written into this file, since
     * calling {@code of} would make codecs without end.
     */
    private CodeBlock derived(DeclaredType type, Site site, boolean deeper) {
        TypeElement element = Model.elementOf(type);
        boolean generic = !type.getTypeArguments().isEmpty();
        if (!model.hasCodec(element) || element.equals(file.root) || (generic && model.reaches(element, file.root))) {
            for (TypeMirror argument : type.getTypeArguments()) {
                if (argument.getKind() == TypeKind.WILDCARD) {
                    throw new Misuse(site.element(), "the wildcard %s has no codec; name a type", Model.show(argument));
                }
            }
            return guarded(type, file.ownCodec(subject(type, site.custom())), site, deeper);
        }
        ClassName codec = model.codecName(element);
        if (!generic) {
            return guarded(type, CodeBlock.of("$T.INSTANCE", codec), site, deeper);
        }
        CodeBlock arguments = type.getTypeArguments().stream()
                .map(argument -> bind(argument, site, true).codec())
                .collect(CodeBlock.joining(", "));
        return file.codecField(type, "", CodeBlock.of("$T.of($L)", codec, arguments));
    }

    /** Keeps a hand-written codec only if it bears on the type's arguments. */
    Subject subject(DeclaredType type, @Nullable Custom custom) {
        boolean bears = custom != null && Model.within(type).skip(1).anyMatch(part -> custom.serves(part, model));
        return new Subject(type, bears ? custom : null);
    }

    CodeBlock customCodec(Custom custom) {
        file.mention(custom.codec());
        ClassName codec = ClassName.get(custom.codec());
        if (custom.field() == null) {
            return file.codecField(custom.type(), "", CodeBlock.of("new $T()", codec));
        }
        file.mention(custom.field());
        return CodeBlock.of("$T.INSTANCE", codec);
    }

    private CodeBlock guarded(TypeMirror type, CodeBlock codec, Site site, boolean deeper) {
        boolean cyclic = deeper
                && Model.within(type)
                        .anyMatch(part -> part.getKind() == TypeKind.DECLARED
                                && model.reaches(Model.elementOf(part), site.owner()));
        return cyclic
                ? file.codecField(type, "Nested", CodeBlock.of("$T.recursive(() -> $L)", Api.CODECS, codec))
                : codec;
    }
}
