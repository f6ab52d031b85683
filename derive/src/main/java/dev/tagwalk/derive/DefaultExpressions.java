package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.UUID;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Turns a component's {@code @Default} into a Java expression. It checks the value, so that a mistake is reported on
 * the component and not in the generated file.
 */
final class DefaultExpressions {
    private DefaultExpressions() {}

    static CodeBlock of(CheckedComponent component, CodecFile file) {
        String text = BindAnnotation.DEFAULT.text(component.element(), "value");
        String from = BindAnnotation.DEFAULT.text(component.element(), "from");
        if (from != null) {
            if (text != null) {
                throw new MisuseException(component.element(), "@Default takes a value or from, not both");
            }
            return staticMember(component, from, file);
        }
        TypeMirror type = file.queries.boxed(component.type());
        try {
            CodeBlock value = text == null ? emptyValue(type) : literal(type, text, file);
            if (value == null) {
                throw new MisuseException(
                        component.element(),
                        "%s has no %s; name a static field or method with @Default(from = ...)",
                        TypeQueries.displayName(component.type()),
                        text == null ? "empty value" : "literals");
            }
            return value;
        } catch (IllegalArgumentException _) {
            throw new MisuseException(
                    component.element(),
                    "the default %s is not a valid %s",
                    JavaLiterals.string(String.valueOf(text)),
                    TypeQueries.displayName(component.type()));
        }
    }

    private static CodeBlock staticMember(CheckedComponent component, String name, CodecFile file) {
        TypeElement record = component.owner();
        for (Element member : record.getEnclosedElements()) {
            TypeMirror type = member.getKind() == ElementKind.FIELD ? member.asType() : resultOf(member);
            if (type != null
                    && member.getSimpleName().contentEquals(name)
                    && member.getModifiers().contains(Modifier.STATIC)
                    && file.queries.isVisible(member, file.packageName)) {
                if (!file.queries.types.isAssignable(type, component.type())) {
                    throw new MisuseException(
                            component.element(),
                            "the default %s is of type %s, not %s",
                            name,
                            TypeQueries.displayName(type),
                            TypeQueries.displayName(component.type()));
                }
                file.noteUse(member);
                return CodeBlock.of(
                        member.getKind() == ElementKind.FIELD ? "$T.$L" : "$T.$L()", ClassName.get(record), name);
            }
        }
        throw new MisuseException(
                component.element(),
                "%s has no static field or parameterless static method %s that %s can use",
                record.getSimpleName(),
                name,
                file.name.simpleName());
    }

    private static @Nullable TypeMirror resultOf(Element member) {
        return member instanceof ExecutableElement method
                        && method.getParameters().isEmpty()
                        && method.getThrownTypes().isEmpty()
                ? method.getReturnType()
                : null;
    }

    private static @Nullable CodeBlock emptyValue(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return CodeBlock.of("new $T {}", TypeQueries.sourceName(type));
        }
        return switch (TypeQueries.nameOf(type)) {
            case "java.lang.Boolean" -> CodeBlock.of("false");
            case "java.lang.Character" -> JavaLiterals.character('\0');
            case "java.lang.String" -> JavaLiterals.string("");
            case LibraryTypes.STREAM + ".StringView" -> CodeBlock.of("$T.of(\"\")", LibraryTypes.STRING_VIEW);
            case LibraryTypes.STREAM + ".ArrayView" -> CodeBlock.of("$T.of(new byte[0])", LibraryTypes.ARRAY_VIEW);
            case "java.util.List" -> CodeBlock.of("new $T<>()", ArrayList.class);
            case "java.util.Set" -> CodeBlock.of("new $T<>()", LinkedHashSet.class);
            case "java.util.Map" -> CodeBlock.of("new $T<>()", LinkedHashMap.class);
            case LibraryTypes.TREE + ".CompoundTag" -> CodeBlock.of("new $T()", LibraryTypes.COMPOUND_TAG);
            case LibraryTypes.TREE + ".ListTag" -> CodeBlock.of("new $T()", LibraryTypes.LIST_TAG);
            default -> number(type, "0");
        };
    }

    /** Returns null if the type has no literals, and throws {@link IllegalArgumentException} if the text is not one. */
    private static @Nullable CodeBlock literal(TypeMirror type, String text, CodecFile file) {
        if (type.getKind() == TypeKind.DECLARED && TypeQueries.elementOf(type).getKind() == ElementKind.ENUM) {
            file.noteUse(EnumCodecGenerator.constantsOf(TypeQueries.elementOf(type)).stream()
                    .filter(constant -> constant.getSimpleName().contentEquals(text))
                    .findAny()
                    .orElseThrow(IllegalArgumentException::new));
            return CodeBlock.of("$T.$L", TypeQueries.sourceName(type), text);
        }
        return switch (TypeQueries.nameOf(type)) {
            case "java.lang.Boolean" -> {
                require(text.equals("true") || text.equals("false"));
                yield CodeBlock.of("$L", text);
            }
            case "java.lang.Character" -> {
                require(text.length() == 1);
                yield JavaLiterals.character(text.charAt(0));
            }
            case "java.lang.String" -> JavaLiterals.string(text);
            case LibraryTypes.STREAM + ".StringView" ->
                CodeBlock.of("$T.of($L)", LibraryTypes.STRING_VIEW, JavaLiterals.string(text));
            case "java.util.UUID" -> {
                require(UUID.fromString(text).toString().equalsIgnoreCase(text));
                yield CodeBlock.of("$T.fromString($L)", UUID.class, JavaLiterals.string(text));
            }
            default -> number(type, text);
        };
    }

    private static @Nullable CodeBlock number(TypeMirror type, String text) {
        return switch (TypeQueries.nameOf(type)) {
            case "java.lang.Byte" -> CodeBlock.of("$L", Byte.parseByte(text));
            case "java.lang.Short" -> CodeBlock.of("$L", Short.parseShort(text));
            case "java.lang.Integer" -> CodeBlock.of("$L", Integer.parseInt(text));
            case "java.lang.Long" -> CodeBlock.of("$LL", Long.parseLong(text));
            case "java.lang.Float" -> {
                float value = Float.parseFloat(text);
                yield Float.isFinite(value) ? CodeBlock.of("$Lf", value) : nonFinite(Float.class, value, text);
            }
            case "java.lang.Double" -> {
                double value = Double.parseDouble(text);
                yield Double.isFinite(value) ? CodeBlock.of("$L", value) : nonFinite(Double.class, value, text);
            }
            default -> null;
        };
    }

    private static CodeBlock nonFinite(Class<?> box, double value, String text) {
        require(Double.isNaN(value) || text.endsWith("Infinity")); // Otherwise it overflowed.
        return CodeBlock.of(
                "$T.$L", box, Double.isNaN(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY");
    }

    private static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
    }
}
