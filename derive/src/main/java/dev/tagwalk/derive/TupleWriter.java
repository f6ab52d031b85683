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
final class TupleWriter {
    private final CodecClass target;
    private final List<Component> components;
    private final List<Binding> bindings = new ArrayList<>();

    TupleWriter(CodecClass target) {
        this.target = target;
        components = target.components();
        for (Component component : components) {
            if (component.presence() != Component.Presence.REQUIRED || Mark.KEY.isOn(component.element())) {
                throw new Misuse(
                        component.element(),
                        "a @Tuple's components go by position, so none can be optional or have @Key, @Default or @Rest");
            }
            bindings.add(target.file().binder.bind(component));
        }
    }

    void write() {
        target.addRead(read());
        if (Mark.TUPLE.get(target.subject().element(), "asArray") instanceof Boolean asArray && asArray) {
            writeAsArray();
        } else {
            writeAsList();
        }
    }

    private CodeBlock read() {
        Namer namer = target.file().namer;
        Set<String> scope = new HashSet<>();
        List<String> variables = components.stream()
                .map(component -> namer.variable(component.name(), scope))
                .toList();
        String list = namer.variable("list", scope);
        String mixed = namer.variable("mixed", scope);

        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement("$T $L = $T.begin(in, $L)", Api.READER, list, Api.TUPLES, components.size());
        boolean declared = false;
        for (int index = 0; index < components.size(); index++) {
            Binding binding = bindings.get(index);
            CodeBlock read = CodeBlock.of("$T.next($L, $L)", Api.TUPLES, list, binding.codec());
            if (components.get(index).isPrimitive() && binding.readCall() != null) {
                if (!declared) {
                    code.addStatement("boolean $L = $L.peek() == $L", mixed, list, CodecClass.tagType("COMPOUND"));
                    declared = true;
                }
                read = CodeBlock.of("$L ? $L : $L", mixed, read, binding.read(list));
            }
            code.addStatement("$T $L = $L", Model.spell(components.get(index).type()), variables.get(index), read);
        }
        return code.addStatement("$L.endList()", list)
                .add(target.construct(
                        variables.stream().map(name -> CodeBlock.of("$L", name)).toList()))
                .build();
    }

    private void writeAsArray() {
        if (components.isEmpty()) {
            throw new Misuse(target.subject().element(), "asArray needs at least one component");
        }
        TypeMirror type = components.getFirst().type();
        for (Component component : components) {
            TypeKind kind = component.type().getKind();
            if (kind != type.getKind()
                    || component.custom() != null
                    || (kind != TypeKind.BYTE && kind != TypeKind.INT && kind != TypeKind.LONG)) {
                throw new Misuse(
                        component.element(), "asArray needs components that are all byte, all int or all long");
            }
        }
        CodeBlock values = components.stream().map(Component::accessor).collect(CodeBlock.joining(",$W"));
        target.addWrite(CodeBlock.builder()
                .addStatement("out.write$LArray(new $T[] {$L})", Namer.words(type), Model.spell(type), values)
                .build());
        target.addFixedType(type.getKind().name() + "_ARRAY");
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
        target.addWrite(known && types.size() <= 1 ? writeUniform(elementType) : writeMixed());

        CodeBlock list = CodecClass.tagType("LIST");
        target.addTypeOf(list);
        target.addIsExact(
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
                    Api.TUPLES.nestedClass("Element"),
                    bindings.get(index).codec(),
                    components.get(index).accessor());
        }
        return CodeBlock.builder()
                .addStatement("$T.write(out$L)", Api.TUPLES, elements.build())
                .build();
    }
}
