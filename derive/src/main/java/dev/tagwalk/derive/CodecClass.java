package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Builds one generated class that implements {@code Codec}. It adds the members that every kind of codec has. */
record CodecClass(CodecFile file, TypeSpec.Builder builder, DerivedType derivedType) {
    List<CheckedComponent> components() {
        return CheckedComponent.allOf(derivedType, file.queries, file.packageName);
    }

    void addNames(String constant, List<String> names) {
        builder.addField(
                FieldSpec.builder(LibraryTypes.NAMES, constant, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .initializer(
                                "$T.of($>$>$L$<$<)",
                                LibraryTypes.NAMES,
                                names.stream().map(JavaLiterals::string).collect(CodeBlock.joining(",$W")))
                        .build());
    }

    void addRead(CodeBlock body) {
        builder.addMethod(method("read", derivedType.name(), body)
                .addParameter(LibraryTypes.READER, "in")
                .build());
    }

    void addWrite(CodeBlock body) {
        builder.addMethod(method("write", TypeName.VOID, body)
                .addParameter(derivedType.name(), "value")
                .addParameter(LibraryTypes.WRITER, "out")
                .build());
    }

    void addTypeOf(CodeBlock expression) {
        builder.addMethod(method("typeOf", LibraryTypes.TAG_TYPE, CodeBlock.of("return $L;\n", expression))
                .addParameter(derivedType.name(), "value")
                .build());
    }

    void addIsExact(CodeBlock expression) {
        builder.addMethod(method("isExact", TypeName.BOOLEAN, CodeBlock.of("return $L;\n", expression))
                .addParameter(LibraryTypes.TAG_TYPE, "type")
                .addParameter(LibraryTypes.TAG_TYPE, "elementType")
                .build());
    }

    /** Adds {@code typeOf} and {@code isExact}, for a codec whose values all have one tag type. */
    void addFixedType(String tagType) {
        addTypeOf(tagType(tagType));
        addIsExact(CodeBlock.of("type == $L", tagType(tagType)));
    }

    static CodeBlock tagType(String name) {
        return CodeBlock.of("$T.$L", LibraryTypes.TAG_TYPE, name);
    }

    private static MethodSpec.Builder method(String name, TypeName result, CodeBlock body) {
        return MethodSpec.methodBuilder(name)
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(result)
                .addCode(body);
    }

    /**
     * Returns the code that creates and returns the record. If the record has a hand-written constructor, the code
     * turns its {@code IllegalArgumentException} into a mismatch.
     */
    CodeBlock construct(List<CodeBlock> arguments) {
        TypeElement record = derivedType.element();
        CodeBlock.Builder code = CodeBlock.builder();
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(record.getEnclosedElements());
        constructors.forEach(file::noteUse);
        boolean validates = constructors.stream()
                .anyMatch(constructor -> file.queries.elements.getOrigin(constructor) == Elements.Origin.EXPLICIT);
        if (validates) {
            code.beginControlFlow("try");
        }
        code.addStatement(
                "return new $T$L($L)",
                ClassName.get(record),
                record.getTypeParameters().isEmpty() ? "" : "<>",
                CodeBlock.join(arguments, ",$W"));
        if (validates) {
            code.nextControlFlow("catch ($T e)", IllegalArgumentException.class)
                    .addStatement(
                            "throw $T.invalid(in, $L, e)",
                            LibraryTypes.FIELDS,
                            JavaLiterals.string(record.getSimpleName().toString()))
                    .endControlFlow();
        }
        return code.build();
    }

    /**
     * Adds an element's keys to {@code taken}, and returns their indexes as the labels of a {@code case}. A key that is
     * there already is an error.
     */
    static String reserveKeys(Element element, List<String> keys, List<String> taken) {
        List<String> labels = new ArrayList<>();
        for (String key : keys) {
            if (taken.contains(key)) {
                throw new MisuseException(element, "the name %s is used twice", JavaLiterals.string(key));
            }
            labels.add(Integer.toString(taken.size()));
            taken.add(key);
        }
        return String.join(", ", labels);
    }
}
