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
final class CompoundCodecGenerator {
    /**
     * The field that names a variant of a tagged union.
     *
     * @param names the variant's name, then its aliases; empty for the fallback, which accepts any name
     */
    record TagField(String key, List<String> names) {}

    /**
     * A component that is one field.
     *
     * @param index the position of its key among the keys
     * @param labels the {@code case} labels of its key and aliases
     * @param flag the boolean variable that is set once a primitive has been read. It is null for an object, whose own
     *     variable is null until then.
     */
    private record Field(
            CheckedComponent component,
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

    private final CodecClass codecClass;
    private final CodecFile file;
    private final @Nullable TagField tag;
    private final boolean refusesUnknown;

    private final List<String> keys = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<CodeBlock> arguments = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private @Nullable CheckedComponent rest;
    private String restVariable = "";
    /** The component that holds the tag field, if one does. */
    private @Nullable Field tagHolder;
    /** The position of the tag field's key, if no component holds it and it is not collected. */
    private int tagIndex = -1;

    CompoundCodecGenerator(CodecClass codecClass, @Nullable TagField tag) {
        this.codecClass = codecClass;
        this.tag = tag;
        file = codecClass.file();
        refusesUnknown =
                BindAnnotation.REFUSE_UNKNOWN.isOn(codecClass.derivedType().element());
    }

    void write() {
        for (CheckedComponent component : codecClass.components()) {
            if (component.presence() == CheckedComponent.Presence.REST) {
                planRest(component);
            } else {
                planField(component);
            }
        }
        if (tag != null) {
            planTag(tag);
        }
        if (!keys.isEmpty() || rest != null || refusesUnknown) {
            codecClass.addNames(file.keys, keys);
        }
        codecClass.addRead(readBody());
        codecClass.addWrite(writeBody());
        codecClass.addTypeOf(typeOf());
        codecClass.addIsExact(CodeBlock.of("type == $L", CodecClass.tagType("COMPOUND")));
    }

    private void planRest(CheckedComponent component) {
        if (rest != null) {
            throw new MisuseException(component.element(), "%s already collects the unknown fields", rest.name());
        }
        if (refusesUnknown) {
            throw new MisuseException(
                    component.element(), "@Rest collects unknown fields, but @RefuseUnknown refuses them");
        }
        rest = component;
        restVariable = file.identifiers.variable(component.name(), variables);
        file.noteUse(component.element().getAccessor());
        arguments.add(CodeBlock.of(isMap(component) ? "$L.asMap()" : "$L", restVariable));
    }

    private static boolean isMap(CheckedComponent rest) {
        return TypeQueries.is(rest.type(), "java.util.Map");
    }

    private void planField(CheckedComponent component) {
        int index = keys.size();
        String labels = CodecClass.reserveKeys(component.element(), component.keys(), keys);
        String variable = file.identifiers.variable(component.name(), variables);
        String flag = component.isPrimitive()
                ? file.identifiers.variable("has" + GeneratedNames.upperFirst(variable), variables)
                : null;
        fields.add(new Field(component, file.resolver.bind(component), index, labels, variable, flag));
        arguments.add(
                switch (component.presence()) {
                    case OPTIONAL -> CodeBlock.of("$T.ofNullable($L)", Optional.class, variable);
                    case OPTIONAL_PRIMITIVE ->
                        CodeBlock.of(
                                "$1L ? $2T.of($3L) : $2T.empty()",
                                flag,
                                ClassName.get("java.util", "Optional" + GeneratedNames.stem(component.type())),
                                variable);
                    default -> CodeBlock.of("$L", variable);
                });
    }

    private void planTag(TagField tag) {
        if (tag.names().isEmpty() && rest == null) {
            throw new MisuseException(
                    codecClass.derivedType().element(),
                    "a @Fallback needs a @Rest component, or writing it would lose the fields that it does not know");
        }
        for (Field field : fields) {
            CheckedComponent component = field.component();
            if (component.keys().contains(tag.key())) {
                if (component.keys().size() > 1
                        || component.presence() != CheckedComponent.Presence.REQUIRED
                        || component.custom() != null
                        || !TypeQueries.is(component.type(), "java.lang.String")) {
                    throw new MisuseException(
                            component.element(),
                            "%s names the variant, so it must be a plain String with no alias",
                            JavaLiterals.string(tag.key()));
                }
                tagHolder = field;
            }
        }
        if (tagHolder == null && !tag.names().isEmpty()) {
            tagIndex = keys.size();
            keys.add(tag.key());
        }
    }

    private CodeBlock readBody() {
        CodeBlock.Builder code = CodeBlock.builder();
        for (Field field : fields) {
            CheckedComponent component = field.component();
            String zero = component.type().getKind() == TypeKind.BOOLEAN ? "false" : "0";
            code.addStatement(
                    "$T $L = $L",
                    TypeQueries.sourceName(component.type()),
                    field.variable(),
                    field.flag() == null ? "null" : zero);
            if (field.flag() != null) {
                code.addStatement("boolean $L = false", field.flag());
            }
        }
        String tagFlag = tagIndex < 0 ? "" : file.identifiers.variable("hasTag", variables);
        if (tagIndex >= 0) {
            code.addStatement("boolean $L = false", tagFlag);
        }
        if (rest != null) {
            code.addStatement("$1T $2L = new $1T()", LibraryTypes.COMPOUND_TAG, restVariable);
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

        fields.forEach(field -> addMissingCheck(code, field));
        return code.add(codecClass.construct(arguments)).build();
    }

    private static void addCase(
            CodeBlock.Builder code, String labels, CodeBlock isRead, CodeBlock read, @Nullable String flag) {
        code.beginControlFlow("case $L ->", labels)
                .beginControlFlow("if ($L)", isRead)
                .addStatement("throw $T.duplicate(in)", LibraryTypes.FIELDS)
                .endControlFlow()
                .addStatement(read);
        if (flag != null) {
            code.addStatement("$L = true", flag);
        }
        code.endControlFlow();
    }

    private CodeBlock unknownField() {
        if (rest != null) {
            return CodeBlock.of("$T.readRest(in, $L)", LibraryTypes.FIELDS, restVariable);
        }
        return refusesUnknown
                ? CodeBlock.of("throw $T.unknown(in, $L)", LibraryTypes.FIELDS, file.keys)
                : CodeBlock.of("in.skip()");
    }

    private void addMissingCheck(CodeBlock.Builder code, Field field) {
        CheckedComponent component = field.component();
        if (!component.isAlwaysWritten()) {
            return;
        }
        code.beginControlFlow("if ($L)", field.isMissing());
        if (component.presence() == CheckedComponent.Presence.DEFAULTED) {
            code.addStatement("$L = $L", field.variable(), DefaultExpressions.of(component, file));
        } else {
            code.addStatement(
                    "throw $T.missing(in, $L)", LibraryTypes.FIELDS, JavaLiterals.string(keys.get(field.index())));
        }
        code.endControlFlow();
    }

    private CodeBlock writeBody() {
        CodeBlock.Builder code = CodeBlock.builder().addStatement("out.beginCompound()");
        if (tag != null && tagIndex >= 0) {
            code.addStatement(
                    "$L.writeString($L)",
                    writeName(tagIndex),
                    JavaLiterals.string(tag.names().getFirst()));
        }
        for (Field field : fields) {
            if (tag != null && !tag.names().isEmpty() && field.equals(tagHolder)) {
                String names = file.identifiers.constant(
                        GeneratedNames.stem(codecClass.derivedType().type()) + "Names");
                codecClass.addNames(names, tag.names());
                code.addStatement(
                        "$T.writeOneOf($L, $L, $L)",
                        LibraryTypes.FIELDS,
                        field.component().accessor(),
                        names,
                        writeName(field.index()));
            } else {
                addWrite(code, field);
            }
        }
        if (rest != null) {
            code.addStatement(
                    "$T.writeRest($L$L, $L, out)",
                    LibraryTypes.FIELDS,
                    rest.accessor(),
                    isMap(rest) ? "" : ".asMap()",
                    file.keys);
        }
        return code.addStatement("out.endCompound()").build();
    }

    private void addWrite(CodeBlock.Builder code, Field field) {
        CheckedComponent component = field.component();
        CodeBlock value = component.accessor();
        switch (component.presence()) {
            case NULLABLE -> code.beginControlFlow("if ($L != null)", value);
            case OPTIONAL, OPTIONAL_PRIMITIVE -> {
                code.beginControlFlow("if ($L.isPresent())", value);
                value = CodeBlock.of(
                        "$L.get$L()",
                        value,
                        component.isPrimitive() ? "As" + GeneratedNames.stem(component.type()) : "");
            }
            default -> {}
        }
        code.addStatement(field.binding().write(value, writeName(field.index())));
        if (!component.isAlwaysWritten()) {
            code.endControlFlow();
        }
    }

    private CodeBlock writeName(int index) {
        return CodeBlock.of("out.name($L, $L)", file.keys, index);
    }

    /**
     * Returns the expression for {@code typeOf}. It is {@code END} if the record may be written as {@code {"":x}},
     * because a list must then look at the value to decide whether to wrap it.
     */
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
