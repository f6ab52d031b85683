package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Writes the codec of an enum, which is stored as a constant's name. */
final class EnumCodecGenerator {
    private EnumCodecGenerator() {}

    static List<? extends Element> constantsOf(TypeElement type) {
        return type.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .toList();
    }

    static void write(CodecClass codecClass) {
        CodecFile file = codecClass.file();
        List<? extends Element> constants = constantsOf(codecClass.derivedType().element());
        if (constants.isEmpty()) {
            throw new MisuseException(
                    codecClass.derivedType().element(), "an enum without constants has no values to read");
        }
        List<String> names = new ArrayList<>();
        CodeBlock.Builder read = CodeBlock.builder()
                .beginControlFlow("return switch ($T.readOneOf(in, $L))", LibraryTypes.FIELDS, file.keys);
        CodeBlock.Builder write = CodeBlock.builder().beginControlFlow("out.writeString(switch (value)");
        for (Element constant : constants) {
            file.noteUse(constant);
            List<String> keys = BindAnnotation.keysOf(constant);
            String labels = CodecClass.reserveKeys(constant, keys, names);
            read.addStatement(
                    "$L -> $T.$L",
                    constant.equals(constants.getLast()) ? "default" : "case " + labels,
                    codecClass.derivedType().name(),
                    constant.getSimpleName());
            write.addStatement("case $L -> $L", constant.getSimpleName(), JavaLiterals.string(keys.getFirst()));
        }
        codecClass.addNames(file.keys, names);
        codecClass.addRead(read.unindent().add("};\n").build());
        codecClass.addWrite(write.unindent().add("});\n").build());
        codecClass.addFixedType("STRING");
    }
}
