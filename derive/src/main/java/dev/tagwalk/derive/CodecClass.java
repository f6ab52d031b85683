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

/** One class that implements {@code Codec}, and the pieces that every kind of codec has. */
record CodecClass(CodecFile file, TypeSpec.Builder builder, Subject subject) {
    List<Component> components() {
        return Component.allOf(subject, file.model, file.packageName);
    }

    void addNames(String constant, List<String> names) {
        builder.addField(FieldSpec.builder(Api.NAMES, constant, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(
                        "$T.of($>$>$L$<$<)",
                        Api.NAMES,
                        names.stream().map(Literals::string).collect(CodeBlock.joining(",$W")))
                .build());
    }

    void addRead(CodeBlock body) {
        builder.addMethod(method("read", subject.name(), body)
                .addParameter(Api.READER, "in")
                .build());
    }

    void addWrite(CodeBlock body) {
        builder.addMethod(method("write", TypeName.VOID, body)
                .addParameter(subject.name(), "value")
                .addParameter(Api.WRITER, "out")
                .build());
    }

    void addTypeOf(CodeBlock expression) {
        builder.addMethod(method("typeOf", Api.TAG_TYPE, CodeBlock.of("return $L;\n", expression))
                .addParameter(subject.name(), "value")
                .build());
    }

    void addIsExact(CodeBlock expression) {
        builder.addMethod(method("isExact", TypeName.BOOLEAN, CodeBlock.of("return $L;\n", expression))
                .addParameter(Api.TAG_TYPE, "type")
                .addParameter(Api.TAG_TYPE, "elementType")
                .build());
    }

    /** Adds both of the methods above, for a codec whose values all have one type. */
    void addFixedType(String tagType) {
        addTypeOf(tagType(tagType));
        addIsExact(CodeBlock.of("type == $L", tagType(tagType)));
    }

    static CodeBlock tagType(String name) {
        return CodeBlock.of("$T.$L", Api.TAG_TYPE, name);
    }

    private static MethodSpec.Builder method(String name, TypeName result, CodeBlock body) {
        return MethodSpec.methodBuilder(name)
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(result)
                .addCode(body);
    }

    /** Returns the code that makes the record and returns it. What a hand-written constructor refuses is a mismatch. */
    CodeBlock construct(List<CodeBlock> arguments) {
        TypeElement record = subject.element();
        CodeBlock.Builder code = CodeBlock.builder();
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(record.getEnclosedElements());
        constructors.forEach(file::mention);
        boolean validates = constructors.stream()
                .anyMatch(constructor -> file.model.elements.getOrigin(constructor) == Elements.Origin.EXPLICIT);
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
                            Api.FIELDS,
                            Literals.string(record.getSimpleName().toString()))
                    .endControlFlow();
        }
        return code.build();
    }

    /** Adds an element's keys to {@code taken}, and returns their positions there as the labels of a case. */
    static String claim(Element element, List<String> keys, List<String> taken) {
        List<String> labels = new ArrayList<>();
        for (String key : keys) {
            if (taken.contains(key)) {
                throw new Misuse(element, "the name %s is used twice", Literals.string(key));
            }
            labels.add(Integer.toString(taken.size()));
            taken.add(key);
        }
        return String.join(", ", labels);
    }
}
