package dev.tagwalk.derive;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;

/** Answers questions about the types in the program that is being compiled. */
final class TypeQueries {
    final Elements elements;
    final Types types;

    private final Map<TypeElement, Set<TypeElement>> reachable = new HashMap<>();

    TypeQueries(ProcessingEnvironment environment) {
        elements = environment.getElementUtils();
        types = environment.getTypeUtils();
    }

    static TypeElement elementOf(TypeMirror type) {
        return (TypeElement) ((DeclaredType) type).asElement();
    }

    /** Returns the type that declares a member or type parameter. */
    static TypeElement ownerOf(Element member) {
        return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
    }

    /** Returns the qualified name of a class or interface, and the empty string for any other type. */
    static String nameOf(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? elementOf(type).getQualifiedName().toString()
                : "";
    }

    static boolean is(TypeMirror type, String qualifiedName) {
        return nameOf(type).equals(qualifiedName);
    }

    static boolean isSealedInterface(Element element) {
        return element.getKind() == ElementKind.INTERFACE
                && element.getModifiers().contains(Modifier.SEALED);
    }

    /** Returns the types that a type is built from: its arguments, or an array's element type. */
    static List<? extends TypeMirror> partsOf(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> List.of(((ArrayType) type).getComponentType());
            case DECLARED -> ((DeclaredType) type).getTypeArguments();
            default -> List.of();
        };
    }

    /** Returns a type and all its parts, at any depth. */
    static Stream<TypeMirror> selfAndParts(TypeMirror type) {
        return Stream.concat(Stream.of(type), partsOf(type).stream().flatMap(TypeQueries::selfAndParts));
    }

    static boolean hasVariables(TypeMirror type) {
        return selfAndParts(type).anyMatch(part -> part.getKind() == TypeKind.TYPEVAR);
    }

    static int depthOf(TypeMirror type) {
        return 1 + partsOf(type).stream().mapToInt(TypeQueries::depthOf).max().orElse(0);
    }

    /** Returns a type's name for generated source, without annotations. */
    static TypeName sourceName(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> ArrayTypeName.of(sourceName(((ArrayType) type).getComponentType()));
            case TYPEVAR ->
                TypeVariableName.get(
                        ((TypeVariable) type).asElement().getSimpleName().toString());
            case DECLARED -> {
                ClassName raw = ClassName.get(elementOf(type));
                TypeName[] arguments =
                        partsOf(type).stream().map(TypeQueries::sourceName).toArray(TypeName[]::new);
                yield arguments.length == 0 ? raw : ParameterizedTypeName.get(raw, arguments);
            }
            default -> TypeName.get(type).withoutAnnotations();
        };
    }

    /** Returns a type's name for an error message, without packages. */
    static String displayName(TypeMirror type) {
        return type.toString().replaceAll("@\\S+ ", "").replaceAll("\\b(\\p{Ll}\\w*\\.)+", "");
    }

    TypeMirror boxed(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? types.boxedClass((PrimitiveType) type).asType()
                : type;
    }

    boolean isSource(Element element) {
        JavaFileObject file = elements.getFileObjectOf(element);
        return file != null && file.getKind() == JavaFileObject.Kind.SOURCE;
    }

    String packageOf(Element element) {
        return elements.getPackageOf(element).getQualifiedName().toString();
    }

    /** Returns whether an element and all that enclose it are public. */
    static boolean isPublic(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                && (!(element.getEnclosingElement() instanceof TypeElement outer) || isPublic(outer));
    }

    boolean isVisible(Element element, String fromPackage) {
        Set<Modifier> modifiers = element.getModifiers();
        boolean visible = modifiers.contains(Modifier.PUBLIC)
                || (!modifiers.contains(Modifier.PRIVATE) && packageOf(element).equals(fromPackage));
        return visible
                && (!(element.getEnclosingElement() instanceof TypeElement outer) || isVisible(outer, fromPackage));
    }

    /** Returns the name of the class that is generated for a type. */
    ClassName codecName(TypeElement type) {
        String name = BindAnnotation.GENERATE_CODEC.text(type, "name");
        if (name == null || name.isEmpty()) {
            name = type.getSimpleName() + "Codec";
        } else if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
            throw new MisuseException(type, "\"%s\" is not the simple name of a class", name);
        }
        return ClassName.get(packageOf(type), name);
    }

    /** Returns whether a type has a generated codec, or will have one by the end of this compilation. */
    boolean hasCodec(TypeElement type) {
        return BindAnnotation.GENERATE_CODEC.isOn(type)
                && (isSource(type) || elements.getTypeElement(codecName(type).canonicalName()) != null);
    }

    /** Returns whether a value of one type can be or hold a value of another, going by its declaration alone. */
    boolean reaches(TypeElement from, TypeElement to) {
        return reachableFrom(from).contains(to);
    }

    /** Returns the type, and the types of its components and variants, at any depth. */
    Set<TypeElement> reachableFrom(TypeElement start) {
        return reachable.computeIfAbsent(start, TypeQueries::search);
    }

    private static Set<TypeElement> search(TypeElement start) {
        Set<TypeElement> found = new LinkedHashSet<>(List.of(start));
        for (Deque<TypeElement> queue = new ArrayDeque<>(found); !queue.isEmpty(); ) {
            TypeElement type = queue.remove();
            Stream.concat(
                            type.getRecordComponents().stream().map(Element::asType),
                            type.getPermittedSubclasses().stream())
                    .flatMap(TypeQueries::selfAndParts)
                    .filter(part -> part.getKind() == TypeKind.DECLARED)
                    .map(TypeQueries::elementOf)
                    .filter(found::add)
                    .forEach(queue::add);
        }
        return found;
    }
}
