package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Writes the codec of a sealed interface. The variants' codecs are in the same file, since the union shapes them. */
final class UnionWriter {
    /** The most entries that {@code Map.of} takes. */
    private static final int MOST_PAIRS = 10;

    private final CodecClass target;
    private final CodecFile file;
    private final Subject union;
    /** The codec of each variant. */
    private final Map<Subject, CodeBlock> codecs = new LinkedHashMap<>();

    UnionWriter(CodecClass target) {
        this.target = target;
        file = target.file();
        union = target.subject();
    }

    void write() {
        String tagKey = Mark.TAGGED.text(union.element(), "value");
        if (Mark.UNTAGGED.isOn(union.element()) == (tagKey != null)) {
            throw new Misuse(union.element(), "a sealed interface needs either @Tagged or @Untagged");
        }
        CodeBlock reader = file.field(
                union.type(),
                ParameterizedTypeName.get(Api.UNION, union.name()),
                Namer.words(union.type()) + "Union",
                tagKey == null ? untagged() : tagged(tagKey));
        target.addRead(CodeBlock.of("return $L.read(in);\n", reader));
        target.addWrite(CodeBlock.of("$L\n", dispatch("$1L.write($2L, out)")));
        target.addTypeOf(dispatch("$1L.typeOf($2L)"));
        target.addIsExact(CodeBlock.of("$L.isExact(type, elementType)", reader));
    }

    private CodeBlock dispatch(String call) {
        CodeBlock.Builder code = CodeBlock.builder().beginControlFlow("switch (value)");
        String variable = file.namer.variable("variant", new HashSet<>());
        codecs.forEach((variant, codec) ->
                code.addStatement("case $T $L -> $L", variant.name(), variable, CodeBlock.of(call, codec, variable)));
        return code.unindent().add("}").build();
    }

    private CodeBlock untagged() {
        Variants.checkProgress(union, file, new HashSet<>());
        List<String> names = new ArrayList<>();
        for (Subject variant : Variants.of(union, file)) {
            codecs.put(variant, untaggedVariant(variant));
            names.add(variant.element().getSimpleName().toString());
        }
        String last = names.removeLast();
        return CodeBlock.of(
                "$T.untagged($L, $T.of($L))",
                Api.UNION,
                Literals.string(names.isEmpty() ? last : String.join(", ", names) + " or " + last),
                List.class,
                CodeBlock.join(codecs.values(), ",$W"));
    }

    private CodeBlock untaggedVariant(Subject variant) {
        TypeElement element = variant.element();
        Custom custom = Custom.on(element, file.model, file.packageName);
        if (custom != null) {
            return file.binder.customCodec(custom);
        }
        if (element.getKind() != ElementKind.RECORD
                && element.getKind() != ElementKind.ENUM
                && !Model.isSealedInterface(element)) {
            throw new Misuse(element, "a variant must be a record, an enum or a sealed interface, or have @UseCodec");
        }
        Component sole = Variants.soleComponent(variant, file);
        return sole == null
                ? file.ownCodec(variant)
                : file.nestedCodec(
                        variant, "Variant", " untagged", codec -> standFor(sole, new CodecClass(file, codec, variant)));
    }

    private void standFor(Component component, CodecClass variant) {
        Binding binding = file.binder.bindInPlace(component);
        String variable = file.namer.variable(component.name(), new HashSet<>());
        variant.addRead(CodeBlock.builder()
                .addStatement("$T $L = $L", Model.spell(component.type()), variable, binding.read("in"))
                .add(variant.construct(List.of(CodeBlock.of("$L", variable))))
                .build());
        variant.addWrite(CodeBlock.of("$L;\n", binding.write(component.accessor(), CodeBlock.of("out"))));
        variant.addTypeOf(
                binding.tagType() == null
                        ? CodeBlock.of("$L.typeOf($L)", binding.codec(), component.accessor())
                        : CodecClass.tagType(binding.tagType()));
        variant.addIsExact(CodeBlock.of("$L.isExact(type, elementType)", binding.codec()));
    }

    private CodeBlock tagged(String key) {
        List<String> taken = new ArrayList<>();
        List<CodeBlock> pairs = new ArrayList<>();
        CodeBlock fallback = CodeBlock.of("");
        for (Subject variant : Variants.of(union, file)) {
            TypeElement element = variant.element();
            if (element.getKind() != ElementKind.RECORD || Mark.TUPLE.isOn(element) || Mark.USE_CODEC.isOn(element)) {
                throw new Misuse(element, "a variant of a @Tagged union must be a record, without @Tuple or @UseCodec");
            }
            boolean isFallback = Mark.FALLBACK.isOn(element);
            if (isFallback && !fallback.isEmpty()) {
                throw new Misuse(
                        element, "%s already has a @Fallback", union.element().getSimpleName());
            }
            if (isFallback && Mark.KEY.isOn(element)) {
                throw new Misuse(element, "a @Fallback takes every other name, so it has no @Key");
            }
            List<String> names = isFallback ? List.of() : Mark.keysOf(element);
            CodecClass.claim(element, names, taken);
            CompoundWriter.TagField tag = new CompoundWriter.TagField(key, names);
            CodeBlock codec = file.nestedCodec(
                    variant,
                    "Variant",
                    " tagged by " + key,
                    builder -> new CompoundWriter(new CodecClass(file, builder, variant), tag).write());
            codecs.put(variant, codec);
            names.forEach(name -> pairs.add(CodeBlock.of("$L, $L", Literals.string(name), codec)));
            if (isFallback) {
                fallback = CodeBlock.of(", $L", codec);
            }
        }
        return CodeBlock.of("$T.tagged($L, $L$L)", Api.UNION, Literals.string(key), map(pairs), fallback);
    }

    private CodeBlock map(List<CodeBlock> pairs) {
        if (pairs.size() <= MOST_PAIRS) {
            return CodeBlock.of("$T.of($L)", Map.class, CodeBlock.join(pairs, ",$W"));
        }
        // Left to infer the type of so many entries together, the compiler takes minutes.
        return CodeBlock.of(
                "$T.<$T, $T>ofEntries($L)",
                Map.class,
                String.class,
                ParameterizedTypeName.get(Api.CODEC, WildcardTypeName.subtypeOf(union.name())),
                pairs.stream()
                        .map(pair -> CodeBlock.of("$T.entry($L)", Map.class, pair))
                        .collect(CodeBlock.joining(",$W")));
    }
}
