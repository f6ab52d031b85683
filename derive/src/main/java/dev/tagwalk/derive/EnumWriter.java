package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Writes the codec of an enum, which is stored as a constant's name. */
final class EnumWriter {
    private EnumWriter() {}

    static List<? extends Element> constantsOf(TypeElement type) {
        return type.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .toList();
    }

    static void write(CodecClass target) {
        CodecFile file = target.file();
        List<? extends Element> constants = constantsOf(target.subject().element());
        if (constants.isEmpty()) {
            throw new Misuse(target.subject().element(), "an enum without constants has no values to read");
        }
        List<String> names = new ArrayList<>();
        CodeBlock.Builder read =
                CodeBlock.builder().beginControlFlow("return switch ($T.readOneOf(in, $L))", Api.FIELDS, file.keys);
        CodeBlock.Builder write = CodeBlock.builder().beginControlFlow("out.writeString(switch (value)");
        for (Element constant : constants) {
            file.mention(constant);
            List<String> keys = Mark.keysOf(constant);
            String labels = CodecClass.claim(constant, keys, names);
            read.addStatement(
                    "$L -> $T.$L",
                    constant.equals(constants.getLast()) ? "default" : "case " + labels,
                    target.subject().name(),
                    constant.getSimpleName());
            write.addStatement("case $L -> $L", constant.getSimpleName(), Literals.string(keys.getFirst()));
        }
        target.addNames(file.keys, names);
        target.addRead(read.unindent().add("};\n").build());
        target.addWrite(write.unindent().add("});\n").build());
        target.addFixedType("STRING");
    }
}
