package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Writes the codec of a record that is stored as a compound. */
final class CompoundWriter {
    /**
     * The field that names a variant of a tagged union.
     *
     * @param names its value and the aliases of that; empty for the fallback, which takes any
     */
    record TagField(String key, List<String> names) {}

    /**
     * A component that is one field.
     *
     * @param index the position of its key among the keys
     * @param labels those of its key and aliases
     * @param flag the variable that says whether it has been read; null if its own variable says so by being null
     */
    private record Field(
            Component component,
            Binding binding,
            int index,
            String labels,
            String variable,
            @Nullable String flag) {
        CodeBlock isRead() {
            return flag == null ? CodeBlock.of("$L != null", variable) : CodeBlock.of("$L", flag);
        }

        CodeBlock isMissing() {
            return flag == null ? CodeBlock.of("$L == null", variable) : CodeBlock.of("!$L", flag);
        }
    }

    private final CodecClass target;
    private final CodecFile file;
    private final @Nullable TagField tag;
    private final boolean refusesUnknown;

    private final List<String> keys = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<CodeBlock> arguments = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private @Nullable Component rest;
    private String restVariable = "";
    /** The component that holds the tag field, if one does. */
    private @Nullable Field tagHolder;
    /** The position of the tag field's key, if no component holds it and it is not collected. */
    private int tagIndex = -1;

    CompoundWriter(CodecClass target, @Nullable TagField tag) {
        this.target = target;
        this.tag = tag;
        file = target.file();
        refusesUnknown = Mark.REFUSE_UNKNOWN.isOn(target.subject().element());
    }

    void write() {
        for (Component component : target.components()) {
            if (component.presence() == Component.Presence.REST) {
                planRest(component);
            } else {
                planField(component);
            }
        }
        if (tag != null) {
            planTag(tag);
        }
        if (!keys.isEmpty() || rest != null || refusesUnknown) {
            target.addNames(file.keys, keys);
        }
        target.addRead(read());
        target.addWrite(writeBody());
        target.addTypeOf(typeOf());
        target.addIsExact(CodeBlock.of("type == $L", CodecClass.tagType("COMPOUND")));
    }

    private void planRest(Component component) {
        if (rest != null) {
            throw new Misuse(component.element(), "%s already collects the unknown fields", rest.name());
        }
        if (refusesUnknown) {
            throw new Misuse(component.element(), "@Rest collects unknown fields, but @RefuseUnknown refuses them");
        }
        rest = component;
        restVariable = file.namer.variable(component.name(), variables);
        file.mention(component.element().getAccessor());
        arguments.add(CodeBlock.of(isMap(component) ? "$L.asMap()" : "$L", restVariable));
    }

    private static boolean isMap(Component rest) {
        return Model.is(rest.type(), "java.util.Map");
    }

    private void planField(Component component) {
        int index = keys.size();
        String labels = CodecClass.claim(component.element(), component.keys(), keys);
        String variable = file.namer.variable(component.name(), variables);
        String flag =
                component.isPrimitive() ? file.namer.variable("has" + Namer.upperFirst(variable), variables) : null;
        fields.add(new Field(component, file.binder.bind(component), index, labels, variable, flag));
        arguments.add(
                switch (component.presence()) {
                    case OPTIONAL -> CodeBlock.of("$T.ofNullable($L)", Optional.class, variable);
                    case OPTIONAL_PRIMITIVE ->
                        CodeBlock.of(
                                "$1L ? $2T.of($3L) : $2T.empty()",
                                flag,
                                ClassName.get("java.util", "Optional" + Namer.words(component.type())),
                                variable);
                    default -> CodeBlock.of("$L", variable);
                });
    }

    private void planTag(TagField tag) {
        if (tag.names().isEmpty() && rest == null) {
            throw new Misuse(
                    target.subject().element(),
                    "a @Fallback needs a @Rest component, or writing it would lose the fields that it does not know");
        }
        for (Field field : fields) {
            Component component = field.component();
            if (component.keys().contains(tag.key())) {
                if (component.keys().size() > 1
                        || component.presence() != Component.Presence.REQUIRED
                        || component.custom() != null
                        || !Model.is(component.type(), "java.lang.String")) {
                    throw new Misuse(
                            component.element(),
                            "%s names the variant, so it must be a plain String with no alias",
                            Literals.string(tag.key()));
                }
                tagHolder = field;
            }
        }
        if (tagHolder == null && !tag.names().isEmpty()) {
            tagIndex = keys.size();
            keys.add(tag.key());
        }
    }

    private CodeBlock read() {
        CodeBlock.Builder code = CodeBlock.builder();
        for (Field field : fields) {
            Component component = field.component();
            String zero = component.type().getKind() == TypeKind.BOOLEAN ? "false" : "0";
            code.addStatement(
                    "$T $L = $L",
                    Model.spell(component.type()),
                    field.variable(),
                    field.flag() == null ? "null" : zero);
            if (field.flag() != null) {
                code.addStatement("boolean $L = false", field.flag());
            }
        }
        String tagFlag = tagIndex < 0 ? "" : file.namer.variable("hasTag", variables);
        if (tagIndex >= 0) {
            code.addStatement("boolean $L = false", tagFlag);
        }
        if (rest != null) {
            code.addStatement("$1T $2L = new $1T()", Api.COMPOUND_TAG, restVariable);
        }

        code.addStatement("in.beginCompound()");
        if (keys.isEmpty()) {
            code.beginControlFlow(refusesUnknown ? "if (in.hasNext())" : "while (in.hasNext())")
                    .addStatement(unknownField());
        } else {
            code.beginControlFlow("while (in.hasNext())").beginControlFlow("switch (in.select($L))", file.keys);
            for (Field field : fields) {
                CodeBlock read = CodeBlock.of(
                        "$L = $L", field.variable(), field.binding().read("in"));
                addCase(code, field.labels(), field.isRead(), read, field.flag());
            }
            if (tagIndex >= 0) {
                addCase(
                        code,
                        Integer.toString(tagIndex),
                        CodeBlock.of("$L", tagFlag),
                        CodeBlock.of("in.skip()"),
                        tagFlag);
            }
            code.addStatement("default -> $L", unknownField()).endControlFlow();
        }
        code.endControlFlow().addStatement("in.endCompound()");

        fields.forEach(field -> addMissing(code, field));
        return code.add(target.construct(arguments)).build();
    }

    private static void addCase(
            CodeBlock.Builder code, String labels, CodeBlock isRead, CodeBlock read, @Nullable String flag) {
        code.beginControlFlow("case $L ->", labels)
                .beginControlFlow("if ($L)", isRead)
                .addStatement("throw $T.duplicate(in)", Api.FIELDS)
                .endControlFlow()
                .addStatement(read);
        if (flag != null) {
            code.addStatement("$L = true", flag);
        }
        code.endControlFlow();
    }

    private CodeBlock unknownField() {
        if (rest != null) {
            return CodeBlock.of("$T.readRest(in, $L)", Api.FIELDS, restVariable);
        }
        return refusesUnknown
                ? CodeBlock.of("throw $T.unknown(in, $L)", Api.FIELDS, file.keys)
                : CodeBlock.of("in.skip()");
    }

    private void addMissing(CodeBlock.Builder code, Field field) {
        Component component = field.component();
        if (!component.isAlwaysWritten()) {
            return;
        }
        code.beginControlFlow("if ($L)", field.isMissing());
        if (component.presence() == Component.Presence.DEFAULTED) {
            code.addStatement("$L = $L", field.variable(), Defaults.of(component, file));
        } else {
            code.addStatement("throw $T.missing(in, $L)", Api.FIELDS, Literals.string(keys.get(field.index())));
        }
        code.endControlFlow();
    }

    private CodeBlock writeBody() {
        CodeBlock.Builder code = CodeBlock.builder().addStatement("out.beginCompound()");
        if (tag != null && tagIndex >= 0) {
            code.addStatement(
                    "$L.writeString($L)",
                    named(tagIndex),
                    Literals.string(tag.names().getFirst()));
        }
        for (Field field : fields) {
            if (tag != null && !tag.names().isEmpty() && field.equals(tagHolder)) {
                String names = file.namer.constant(Namer.words(target.subject().type()) + "Names");
                target.addNames(names, tag.names());
                code.addStatement(
                        "$T.writeOneOf($L, $L, $L)",
                        Api.FIELDS,
                        field.component().accessor(),
                        names,
                        named(field.index()));
            } else {
                addWrite(code, field);
            }
        }
        if (rest != null) {
            code.addStatement(
                    "$T.writeRest($L$L, $L, out)",
                    Api.FIELDS,
                    rest.accessor(),
                    isMap(rest) ? "" : ".asMap()",
                    file.keys);
        }
        return code.addStatement("out.endCompound()").build();
    }

    private void addWrite(CodeBlock.Builder code, Field field) {
        Component component = field.component();
        CodeBlock value = component.accessor();
        switch (component.presence()) {
            case NULLABLE -> code.beginControlFlow("if ($L != null)", value);
            case OPTIONAL, OPTIONAL_PRIMITIVE -> {
                code.beginControlFlow("if ($L.isPresent())", value);
                value = CodeBlock.of(
                        "$L.get$L()", value, component.isPrimitive() ? "As" + Namer.words(component.type()) : "");
            }
            default -> {}
        }
        code.addStatement(field.binding().write(value, named(field.index())));
        if (!component.isAlwaysWritten()) {
            code.endControlFlow();
        }
    }

    private CodeBlock named(int index) {
        return CodeBlock.of("out.name($L, $L)", file.keys, index);
    }

    /** A compound that may come out as {@code {"":x}} cannot answer, since a list would have to wrap it. */
    private CodeBlock typeOf() {
        List<String> always = fields.stream()
                .filter(field -> field.component().isAlwaysWritten())
                .map(field -> keys.get(field.index()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (tagIndex >= 0) {
            always.add(keys.get(tagIndex));
        }
        CodeBlock compound = CodecClass.tagType("COMPOUND");
        if (always.stream().anyMatch(key -> !key.isEmpty())) {
            return compound;
        }
        if (keys.contains("")) {
            return CodecClass.tagType("END");
        }
        return rest == null
                ? compound
                : CodeBlock.of("$L.containsKey(\"\") ? $L : $L", rest.accessor(), CodecClass.tagType("END"), compound);
    }
}
