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

/**
 * Writes the codec of a sealed interface. The variants' codecs go in the same file, because the union decides how a
 * variant is stored.
 */
final class UnionCodecGenerator {
    /** The most entries that {@code Map.of} takes. */
    private static final int MAX_MAP_OF_PAIRS = 10;

    private final CodecClass codecClass;
    private final CodecFile file;
    private final DerivedType union;
    /** The codec of each variant. */
    private final Map<DerivedType, CodeBlock> codecs = new LinkedHashMap<>();

    UnionCodecGenerator(CodecClass codecClass) {
        this.codecClass = codecClass;
        file = codecClass.file();
        union = codecClass.derivedType();
    }

    void write() {
        String tagKey = BindAnnotation.TAGGED.text(union.element(), "value");
        if (BindAnnotation.UNTAGGED.isOn(union.element()) == (tagKey != null)) {
            throw new MisuseException(union.element(), "a sealed interface needs either @Tagged or @Untagged");
        }
        CodeBlock reader = file.field(
                union.type(),
                ParameterizedTypeName.get(LibraryTypes.UNION, union.name()),
                GeneratedNames.stem(union.type()) + "Union",
                tagKey == null ? untagged() : tagged(tagKey));
        codecClass.addRead(CodeBlock.of("return $L.read(in);\n", reader));
        codecClass.addWrite(CodeBlock.of("$L\n", switchOverVariants("$1L.write($2L, out)")));
        codecClass.addTypeOf(switchOverVariants("$1L.typeOf($2L)"));
        codecClass.addIsExact(CodeBlock.of("$L.isExact(type, elementType)", reader));
    }

    /** Returns a {@code switch} over the variants. In {@code call}, $1 is the variant's codec and $2 is its value. */
    private CodeBlock switchOverVariants(String call) {
        CodeBlock.Builder code = CodeBlock.builder().beginControlFlow("switch (value)");
        String variable = file.identifiers.variable("variant", new HashSet<>());
        codecs.forEach((variant, codec) ->
                code.addStatement("case $T $L -> $L", variant.name(), variable, CodeBlock.of(call, codec, variable)));
        return code.unindent().add("}").build();
    }

    private CodeBlock untagged() {
        UnionVariants.checkNoDirectCycle(union, file, new HashSet<>());
        List<String> names = new ArrayList<>();
        for (DerivedType variant : UnionVariants.of(union, file)) {
            codecs.put(variant, untaggedVariant(variant));
            names.add(variant.element().getSimpleName().toString());
        }
        String last = names.removeLast();
        return CodeBlock.of(
                "$T.untagged($L, $T.of($L))",
                LibraryTypes.UNION,
                JavaLiterals.string(names.isEmpty() ? last : String.join(", ", names) + " or " + last),
                List.class,
                CodeBlock.join(codecs.values(), ",$W"));
    }

    private CodeBlock untaggedVariant(DerivedType variant) {
        TypeElement element = variant.element();
        HandWrittenCodec custom = HandWrittenCodec.on(element, file.queries, file.packageName);
        if (custom != null) {
            return file.resolver.customCodec(custom);
        }
        if (element.getKind() != ElementKind.RECORD
                && element.getKind() != ElementKind.ENUM
                && !TypeQueries.isSealedInterface(element)) {
            throw new MisuseException(
                    element, "a variant must be a record, an enum or a sealed interface, or have @UseCodec");
        }
        CheckedComponent sole = UnionVariants.soleComponent(variant, file);
        return sole == null
                ? file.codecInThisFile(variant)
                : file.nestedCodec(
                        variant,
                        "Variant",
                        " untagged",
                        codec -> writeSoleComponentCodec(sole, new CodecClass(file, codec, variant)));
    }

    /** Writes the codec of a variant that is stored as its only component. */
    private void writeSoleComponentCodec(CheckedComponent component, CodecClass variant) {
        Binding binding = file.resolver.bindInPlace(component);
        String variable = file.identifiers.variable(component.name(), new HashSet<>());
        variant.addRead(CodeBlock.builder()
                .addStatement("$T $L = $L", TypeQueries.sourceName(component.type()), variable, binding.read("in"))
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
        for (DerivedType variant : UnionVariants.of(union, file)) {
            TypeElement element = variant.element();
            if (element.getKind() != ElementKind.RECORD
                    || BindAnnotation.TUPLE.isOn(element)
                    || BindAnnotation.USE_CODEC.isOn(element)) {
                throw new MisuseException(
                        element, "a variant of a @Tagged union must be a record, without @Tuple or @UseCodec");
            }
            boolean isFallback = BindAnnotation.FALLBACK.isOn(element);
            if (isFallback && !fallback.isEmpty()) {
                throw new MisuseException(
                        element, "%s already has a @Fallback", union.element().getSimpleName());
            }
            if (isFallback && BindAnnotation.KEY.isOn(element)) {
                throw new MisuseException(element, "a @Fallback takes every other name, so it has no @Key");
            }
            List<String> names = isFallback ? List.of() : BindAnnotation.keysOf(element);
            CodecClass.reserveKeys(element, names, taken);
            CompoundCodecGenerator.TagField tag = new CompoundCodecGenerator.TagField(key, names);
            CodeBlock codec = file.nestedCodec(
                    variant,
                    "Variant",
                    " tagged by " + key,
                    builder -> new CompoundCodecGenerator(new CodecClass(file, builder, variant), tag).write());
            codecs.put(variant, codec);
            names.forEach(name -> pairs.add(CodeBlock.of("$L, $L", JavaLiterals.string(name), codec)));
            if (isFallback) {
                fallback = CodeBlock.of(", $L", codec);
            }
        }
        return CodeBlock.of("$T.tagged($L, $L$L)", LibraryTypes.UNION, JavaLiterals.string(key), map(pairs), fallback);
    }

    private CodeBlock map(List<CodeBlock> pairs) {
        if (pairs.size() <= MAX_MAP_OF_PAIRS) {
            return CodeBlock.of("$T.of($L)", Map.class, CodeBlock.join(pairs, ",$W"));
        }
        // The type arguments are explicit, because the compiler takes minutes to infer them for so many entries.
        return CodeBlock.of(
                "$T.<$T, $T>ofEntries($L)",
                Map.class,
                String.class,
                ParameterizedTypeName.get(LibraryTypes.CODEC, WildcardTypeName.subtypeOf(union.name())),
                pairs.stream()
                        .map(pair -> CodeBlock.of("$T.entry($L)", Map.class, pair))
                        .collect(CodeBlock.joining(",$W")));
    }
}
