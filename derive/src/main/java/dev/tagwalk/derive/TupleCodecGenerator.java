package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Writes the codec of a record that is stored by position. */
final class TupleCodecGenerator {
    private final CodecClass codecClass;
    private final List<CheckedComponent> components;
    private final List<Binding> bindings = new ArrayList<>();

    TupleCodecGenerator(CodecClass codecClass) {
        this.codecClass = codecClass;
        components = codecClass.components();
        for (CheckedComponent component : components) {
            if (component.presence() != CheckedComponent.Presence.REQUIRED
                    || BindAnnotation.KEY.isOn(component.element())) {
                throw new MisuseException(
                        component.element(),
                        "a @Tuple's components are stored by position, so none can be optional"
                                + " or have @Key, @Default or @Rest");
            }
            bindings.add(codecClass.file().resolver.bind(component));
        }
    }

    void write() {
        codecClass.addRead(readBody());
        if (BindAnnotation.TUPLE.get(codecClass.derivedType().element(), "asArray") instanceof Boolean asArray
                && asArray) {
            writeAsArray();
        } else {
            writeAsList();
        }
    }

    private CodeBlock readBody() {
        GeneratedNames identifiers = codecClass.file().identifiers;
        Set<String> scope = new HashSet<>();
        List<String> variables = components.stream()
                .map(component -> identifiers.variable(component.name(), scope))
                .toList();
        String list = identifiers.variable("list", scope);
        String mixed = identifiers.variable("mixed", scope);

        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement(
                        "$T $L = $T.begin(in, $L)", LibraryTypes.READER, list, LibraryTypes.TUPLES, components.size());
        boolean mixedIsDeclared = false;
        for (int index = 0; index < components.size(); index++) {
            Binding binding = bindings.get(index);
            CodeBlock read = CodeBlock.of("$T.next($L, $L)", LibraryTypes.TUPLES, list, binding.codec());
            if (components.get(index).isPrimitive() && binding.readCall() != null) {
                if (!mixedIsDeclared) {
                    code.addStatement("boolean $L = $L.peek() == $L", mixed, list, CodecClass.tagType("COMPOUND"));
                    mixedIsDeclared = true;
                }
                read = CodeBlock.of("$L ? $L : $L", mixed, read, binding.read(list));
            }
            code.addStatement(
                    "$T $L = $L", TypeQueries.sourceName(components.get(index).type()), variables.get(index), read);
        }
        return code.addStatement("$L.endList()", list)
                .add(codecClass.construct(
                        variables.stream().map(name -> CodeBlock.of("$L", name)).toList()))
                .build();
    }

    private void writeAsArray() {
        if (components.isEmpty()) {
            throw new MisuseException(codecClass.derivedType().element(), "asArray needs at least one component");
        }
        TypeMirror type = components.getFirst().type();
        for (CheckedComponent component : components) {
            TypeKind kind = component.type().getKind();
            if (kind != type.getKind()
                    || component.custom() != null
                    || (kind != TypeKind.BYTE && kind != TypeKind.INT && kind != TypeKind.LONG)) {
                throw new MisuseException(
                        component.element(), "asArray needs components that are all byte, all int or all long");
            }
        }
        CodeBlock values = components.stream().map(CheckedComponent::accessor).collect(CodeBlock.joining(",$W"));
        codecClass.addWrite(CodeBlock.builder()
                .addStatement(
                        "out.write$LArray(new $T[] {$L})",
                        GeneratedNames.stem(type),
                        TypeQueries.sourceName(type),
                        values)
                .build());
        codecClass.addFixedType(type.getKind().name() + "_ARRAY");
    }

    private void writeAsList() {
        List<Optional<String>> types = bindings.stream()
                .map(binding -> Optional.ofNullable(binding.tagType()))
                .distinct()
                .toList();
        boolean known = types.stream().allMatch(Optional::isPresent);
        String elementType = types.size() > 1
                ? "COMPOUND"
                : types.stream().flatMap(Optional::stream).findAny().orElse("END");
        codecClass.addWrite(known && types.size() <= 1 ? writeUniform(elementType) : writeMixed());

        CodeBlock list = CodecClass.tagType("LIST");
        codecClass.addTypeOf(list);
        codecClass.addIsExact(
                known && !types.isEmpty()
                        ? CodeBlock.of(
                                "type == $L && (elementType == $L || elementType == $L)",
                                list,
                                CodecClass.tagType(elementType),
                                CodecClass.tagType("END"))
                        : CodeBlock.of("type == $L", list));
    }

    private CodeBlock writeUniform(String elementType) {
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement("out.beginList($L, $L)", CodecClass.tagType(elementType), components.size());
        for (int index = 0; index < components.size(); index++) {
            code.addStatement(bindings.get(index).write(components.get(index).accessor(), CodeBlock.of("out")));
        }
        return code.addStatement("out.endList()").build();
    }

    private CodeBlock writeMixed() {
        CodeBlock.Builder elements = CodeBlock.builder();
        for (int index = 0; index < components.size(); index++) {
            elements.add(
                    ",\nnew $T<>($L, $L)",
                    LibraryTypes.TUPLES.nestedClass("Element"),
                    bindings.get(index).codec(),
                    components.get(index).accessor());
        }
        return CodeBlock.builder()
                .addStatement("$T.write(out$L)", LibraryTypes.TUPLES, elements.build())
                .build();
    }
}
