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
final class BindingResolver {
    /** The deepest nesting of type arguments. Only a generic type whose arguments grow as it recurses goes deeper. */
    private static final int MAX_TYPE_DEPTH = 12;

    /**
     * Where a type is used.
     *
     * @param element what an error points at
     * @param owner the record that holds the value
     */
    private record UseSite(
            Element element, TypeElement owner, @Nullable HandWrittenCodec custom) {}

    private final CodecFile file;
    private final TypeQueries queries;

    BindingResolver(CodecFile file) {
        this.file = file;
        queries = file.queries;
    }

    /** Binds a component that is stored in its record's compound or list. */
    Binding bind(CheckedComponent component) {
        return bind(component.type(), siteOf(component), true);
    }

    /**
     * Binds the only component of an untagged variant. It is stored in place of its record, so it adds no level of
     * nesting.
     */
    Binding bindInPlace(CheckedComponent component) {
        return bind(component.type(), siteOf(component), false);
    }

    private UseSite siteOf(CheckedComponent component) {
        file.noteUse(component.element().getAccessor());
        return new UseSite(component.element(), component.owner(), component.custom());
    }

    /**
     * Returns the binding of a type.
     *
     * @param type the type of the value
     * @param site where the type is used
     * @param nested whether the value is inside a list or compound of the record that holds it
     */
    private Binding bind(TypeMirror type, UseSite site, boolean nested) {
        checkNameable(type, site.element());
        HandWrittenCodec custom =
                site.custom() != null && site.custom().appliesTo(type, queries) ? site.custom() : null;
        if (custom == null && type.getKind() == TypeKind.DECLARED) {
            custom = HandWrittenCodec.on(TypeQueries.elementOf(type), queries, file.packageName);
        }
        if (custom != null) {
            return new Binding(guardRecursion(type, customCodec(custom), site, nested), null);
        }
        Binding builtIn = Binding.builtIn(type);
        if (builtIn != null) {
            return builtIn;
        }
        return switch (type.getKind()) {
            case TYPEVAR -> new Binding(file.parameterCodec((TypeVariable) type), null);
            case ARRAY -> bindArray((ArrayType) type, site);
            case DECLARED -> bindDeclared((DeclaredType) type, site, nested);
            default ->
                throw new MisuseException(
                        site.element(), "the wildcard %s has no codec; name a type", TypeQueries.displayName(type));
        };
    }

    /** Refuses a type that the generated file could not name: one that is not visible, is raw, or nests without end. */
    void checkNameable(TypeMirror type, Element user) {
        if (TypeQueries.depthOf(type) > MAX_TYPE_DEPTH) {
            throw new MisuseException(user, "its type arguments grow with each level of recursion");
        }
        TypeQueries.selfAndParts(type)
                .filter(part -> part.getKind() == TypeKind.DECLARED)
                .forEach(part -> {
                    TypeElement element = TypeQueries.elementOf(part);
                    if (!queries.isVisible(element, file.packageName)) {
                        throw new MisuseException(
                                user,
                                "%s is private or in another package, so %s cannot reach it",
                                element.getSimpleName(),
                                file.name.simpleName());
                    }
                    if (TypeQueries.partsOf(part).size()
                            != element.getTypeParameters().size()) {
                        throw new MisuseException(user, "%s needs its type arguments", element.getSimpleName());
                    }
                    file.noteUse(element);
                });
    }

    private Binding bindArray(ArrayType type, UseSite site) {
        TypeMirror element = type.getComponentType();
        if (TypeQueries.hasVariables(type) || !queries.types.isSameType(type, queries.types.erasure(type))) {
            throw new MisuseException(
                    site.element(),
                    "Java cannot create the generic array %s; use a List",
                    TypeQueries.displayName(type));
        }
        CodeBlock codec = CodeBlock.of(
                "$T.array($L, $T::new)",
                LibraryTypes.CODECS,
                bind(element, site, true).codec(),
                TypeQueries.sourceName(type));
        return new Binding(file.codecField(type, "", codec), "LIST");
    }

    private Binding bindDeclared(DeclaredType type, UseSite site, boolean nested) {
        TypeElement element = TypeQueries.elementOf(type);
        String name = TypeQueries.nameOf(type);
        if (name.equals("java.util.List") || name.equals("java.util.Set")) {
            return new Binding(collectionCodec(type, name.endsWith("List") ? "list" : "set", site), "LIST");
        }
        if (name.equals("java.util.Map")) {
            if (!TypeQueries.is(type.getTypeArguments().getFirst(), "java.lang.String")) {
                throw new MisuseException(site.element(), "a map's keys must be of type String");
            }
            return new Binding(collectionCodec(type, "map", site), null);
        }
        if (element.getInterfaces().stream()
                .anyMatch(parent -> TypeQueries.is(parent, LibraryTypes.TAG.canonicalName()))) {
            return new Binding(
                    file.codecField(
                            type,
                            "",
                            CodeBlock.of("$T.tag($T.class)", LibraryTypes.CODECS, TypeQueries.sourceName(type))),
                    null);
        }
        if (name.startsWith("java.util.Optional")) {
            throw new MisuseException(
                    site.element(), "only a field can be absent, so an Optional must be a whole component");
        }
        boolean isEnum = element.getKind() == ElementKind.ENUM;
        if (!isEnum && element.getKind() != ElementKind.RECORD && !TypeQueries.isSealedInterface(element)) {
            throw new MisuseException(
                    site.element(),
                    "%s has no codec; use a record, an enum, a sealed interface, List, Set or Map, or add @UseCodec",
                    TypeQueries.displayName(type));
        }
        return new Binding(derivedCodec(type, site, nested), isEnum ? "STRING" : null);
    }

    private CodeBlock collectionCodec(DeclaredType type, String factory, UseSite site) {
        CodeBlock element = bind(type.getTypeArguments().getLast(), site, true).codec();
        return file.codecField(type, "", CodeBlock.of("$T.$L($L)", LibraryTypes.CODECS, factory, element));
    }

    /**
     * Returns the codec of a record, enum or union, and uses its own generated codec if it has one. But the codec of a
     * generic type that leads back to the root is written into this file, since their {@code of} methods would call
     * each other forever.
     */
    private CodeBlock derivedCodec(DeclaredType type, UseSite site, boolean nested) {
        TypeElement element = TypeQueries.elementOf(type);
        boolean generic = !type.getTypeArguments().isEmpty();
        if (!queries.hasCodec(element)
                || element.equals(file.root)
                || (generic && queries.reaches(element, file.root))) {
            for (TypeMirror argument : type.getTypeArguments()) {
                if (argument.getKind() == TypeKind.WILDCARD) {
                    throw new MisuseException(
                            site.element(),
                            "the wildcard %s has no codec; name a type",
                            TypeQueries.displayName(argument));
                }
            }
            return guardRecursion(type, file.codecInThisFile(derivedType(type, site.custom())), site, nested);
        }
        ClassName codec = queries.codecName(element);
        if (!generic) {
            return guardRecursion(type, CodeBlock.of("$T.INSTANCE", codec), site, nested);
        }
        CodeBlock arguments = type.getTypeArguments().stream()
                .map(argument -> bind(argument, site, true).codec())
                .collect(CodeBlock.joining(", "));
        return file.codecField(type, "", CodeBlock.of("$T.of($L)", codec, arguments));
    }

    /** Pairs a type with a hand-written codec, but only if the codec applies to one of the type's arguments. */
    DerivedType derivedType(DeclaredType type, @Nullable HandWrittenCodec custom) {
        boolean applies = custom != null
                && TypeQueries.selfAndParts(type).skip(1).anyMatch(part -> custom.appliesTo(part, queries));
        return new DerivedType(type, applies ? custom : null);
    }

    CodeBlock customCodec(HandWrittenCodec custom) {
        file.noteUse(custom.codec());
        ClassName codec = ClassName.get(custom.codec());
        if (custom.field() == null) {
            return file.codecField(custom.type(), "", CodeBlock.of("new $T()", codec));
        }
        file.noteUse(custom.field());
        return CodeBlock.of("$T.INSTANCE", codec);
    }

    /**
     * Wraps a codec in {@code Codecs.recursive} if its type leads back to the record that holds it. That happens once
     * for each list or compound in the cycle. It limits the stack depth, and avoids a cycle among class initializers,
     * which could deadlock.
     */
    private CodeBlock guardRecursion(TypeMirror type, CodeBlock codec, UseSite site, boolean nested) {
        boolean cyclic = nested
                && TypeQueries.selfAndParts(type)
                        .anyMatch(part -> part.getKind() == TypeKind.DECLARED
                                && queries.reaches(TypeQueries.elementOf(part), site.owner()));
        return cyclic
                ? file.codecField(type, "Nested", CodeBlock.of("$T.recursive(() -> $L)", LibraryTypes.CODECS, codec))
                : codec;
    }
}
