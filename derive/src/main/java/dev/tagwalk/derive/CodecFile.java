package dev.tagwalk.derive;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/**
 * Builds one generated file. It holds the codec of the root type, a nested class for each type that has no codec of its
 * own, and a field for each codec that they use. Members that depend on a type parameter belong to the instance. The
 * others are static.
 */
final class CodecFile {
    final TypeQueries queries;
    final TypeElement root;
    final ClassName name;
    final String packageName;
    final GeneratedNames identifiers = new GeneratedNames();
    final BindingResolver resolver;

    /** The name of the {@code Names} constant in which each class keeps its keys. */
    final String keys;

    private final DerivedType rootType;
    private final TypeSpec.Builder codecClass;
    private final MethodSpec.Builder constructor =
            MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE);
    private final Map<String, CodeBlock> fields = new HashMap<>();
    private final Map<Element, String> parameters = new LinkedHashMap<>();
    private boolean usesDeprecated;

    CodecFile(TypeQueries queries, TypeElement root) {
        this.queries = queries;
        this.root = root;
        name = queries.codecName(root);
        packageName = name.packageName();
        rootType = new DerivedType((DeclaredType) root.asType(), null);
        codecClass = TypeSpec.classBuilder(name);
        resolver = new BindingResolver(this);
        identifiers.avoid(name);
        root.getTypeParameters()
                .forEach(
                        parameter -> identifiers.avoid(parameter.getSimpleName().toString()));
        queries.reachableFrom(root).forEach(this::avoidNamesOf);
        keys = identifiers.constant("Keys");
    }

    private void avoidNamesOf(TypeElement type) {
        identifiers.avoid(ClassName.get(type));
        if (BindAnnotation.GENERATE_CODEC.isOn(type)) {
            identifiers.avoid(queries.codecName(type));
        }
        Stream.concat(Stream.of(type), type.getRecordComponents().stream()).forEach(element -> {
            if (BindAnnotation.USE_CODEC.get(element, "value") instanceof DeclaredType codec) {
                identifiers.avoid(ClassName.get(TypeQueries.elementOf(codec)));
            }
        });
    }

    JavaFile build() {
        TypeElement outermost = Objects.requireNonNull(queries.elements.getOutermostTypeElement(root));
        if (queries.elements.getTypeElement(queries.elements.getModuleOf(root), outermost.getQualifiedName()) == null) {
            throw new MisuseException(
                    root, "no other class can name a type in a compact source file; move it to its own file");
        }
        resolver.checkNameable(root.asType(), root);
        codecClass
                .addOriginatingElement(root)
                .addJavadoc("Reads and writes {@code $L}. Generated from it: do not edit.\n", root.getSimpleName())
                .addModifiers(access())
                .addModifiers(Modifier.FINAL)
                .addSuperinterface(LibraryTypes.codecOf(rootType.name()));
        if (root.getTypeParameters().isEmpty()) {
            addInstance();
        } else {
            addFactory();
        }
        fill(codecClass, rootType);
        codecClass.addMethod(constructor.build());
        annotate();
        return JavaFile.builder(packageName, codecClass.build())
                .indent("    ")
                .skipJavaLangImports(!hidesJavaLang())
                .build();
    }

    private Modifier[] access() {
        return TypeQueries.isPublic(root) ? new Modifier[] {Modifier.PUBLIC} : new Modifier[0];
    }

    private void addInstance() {
        codecClass.addField(FieldSpec.builder(name, "INSTANCE", Modifier.STATIC, Modifier.FINAL)
                .addModifiers(access())
                .addJavadoc("The codec. It is thread-safe.\n")
                .initializer("new $T()", name)
                .build());
        fields.put(rootType.key(), CodeBlock.of("INSTANCE"));
    }

    private void addFactory() {
        MethodSpec.Builder of = MethodSpec.methodBuilder("of")
                .addModifiers(access())
                .addModifiers(Modifier.STATIC)
                .addJavadoc("Makes a thread-safe codec from one for each type parameter. Keep it in a constant.\n");
        List<TypeName> variables = new ArrayList<>();
        Set<String> arguments = new LinkedHashSet<>();
        for (TypeParameterElement parameter : root.getTypeParameters()) {
            parameter.getBounds().forEach(bound -> resolver.checkNameable(bound, parameter));
            TypeVariableName variable = TypeVariableName.get(
                    parameter.getSimpleName().toString(),
                    parameter.getBounds().stream().map(TypeQueries::sourceName).toArray(TypeName[]::new));
            String field = identifiers.instanceField(variable.name());
            parameters.put(parameter, field);
            variables.add(variable);
            codecClass
                    .addTypeVariable(variable)
                    .addField(LibraryTypes.codecOf(variable), field, Modifier.PRIVATE, Modifier.FINAL);
            String argument = identifiers.variable(variable.name(), arguments);
            of.addTypeVariable(variable).addParameter(LibraryTypes.codecOf(variable), argument);
            constructor
                    .addParameter(LibraryTypes.codecOf(variable), argument)
                    .addStatement("$L = $T.requireNonNull($L)", field, Objects.class, argument);
        }
        codecClass.addMethod(of.returns(ParameterizedTypeName.get(name, variables.toArray(TypeName[]::new)))
                .addStatement("return new $T<>($L)", name, String.join(", ", arguments))
                .build());
        fields.put(rootType.key(), CodeBlock.of("this"));
    }

    private void annotate() {
        if (canUseGeneratedAnnotation()) {
            codecClass.addAnnotation(AnnotationSpec.builder(LibraryTypes.GENERATED)
                    .addMember("value", "$S", CodecProcessor.class.getName())
                    .build());
        }
        if (usesDeprecated) {
            codecClass.addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                    .addMember("value", "{$S, $S}", "deprecation", "removal")
                    .build());
        }
    }

    /**
     * Returns whether the file can use {@code @Generated}. A named module may not read {@code java.compiler}, which has
     * it.
     */
    private boolean canUseGeneratedAnnotation() {
        ModuleElement module = queries.elements.getModuleOf(root);
        return module.isUnnamed()
                && queries.elements.getTypeElement(module, LibraryTypes.GENERATED.canonicalName()) != null;
    }

    /** Returns whether the package has a class named like one in {@code java.lang}, which must then be imported. */
    private boolean hidesJavaLang() {
        return queries.elements.getPackageOf(root).getEnclosedElements().stream()
                .anyMatch(type -> queries.elements.getTypeElement("java.lang." + type.getSimpleName()) != null);
    }

    /** Notes that the file refers to an element, which may be deprecated. */
    void noteUse(Element element) {
        usesDeprecated |= queries.elements.isDeprecated(element);
        if (element.getEnclosingElement() instanceof TypeElement outer) {
            noteUse(outer);
        }
    }

    CodeBlock parameterCodec(TypeVariable variable) {
        return CodeBlock.of("$L", Objects.requireNonNull(parameters.get(variable.asElement())));
    }

    /** Returns the field that holds a codec of {@code type}, and adds it unless one has the same initializer. */
    CodeBlock codecField(TypeMirror type, String prefix, CodeBlock initializer) {
        return field(
                type,
                LibraryTypes.codecOf(TypeQueries.sourceName(type)),
                prefix + GeneratedNames.stem(queries.boxed(type)),
                initializer);
    }

    /**
     * Returns the field with this type and initializer, and adds it if it is new. It is static unless {@code about} has
     * type variables. Fields are initialized in the order in which they are added.
     */
    CodeBlock field(TypeMirror about, TypeName type, String stem, CodeBlock initializer) {
        return fields.computeIfAbsent(type + " = " + initializer, _ -> {
            boolean isStatic = !TypeQueries.hasVariables(about);
            String field = isStatic ? identifiers.constant(stem) : identifiers.instanceField(stem);
            FieldSpec.Builder spec = FieldSpec.builder(type, field, Modifier.PRIVATE, Modifier.FINAL);
            if (isStatic) {
                spec.addModifiers(Modifier.STATIC).initializer(initializer);
            } else {
                constructor.addStatement("$L = $L", field, initializer);
            }
            codecClass.addField(spec.build());
            return CodeBlock.of("$L", field);
        });
    }

    /** Returns a codec of a record, enum or union that is written in this file. */
    CodeBlock codecInThisFile(DerivedType derivedType) {
        return nestedCodec(derivedType, "Codec", "", codec -> fill(codec, derivedType));
    }

    /**
     * Returns the field that holds an instance of a nested codec class. The class is generated once for each type and
     * role.
     */
    CodeBlock nestedCodec(DerivedType derivedType, String suffix, String role, Consumer<TypeSpec.Builder> fill) {
        CodeBlock known = fields.get(derivedType.key() + role);
        if (known != null) {
            return known;
        }
        String className = identifiers.nestedClass(GeneratedNames.stem(derivedType.type()) + suffix);
        CodeBlock field = codecField(derivedType.type(), "", CodeBlock.of("new $L()", className));
        fields.put(derivedType.key() + role, field);
        TypeSpec.Builder nested = TypeSpec.classBuilder(className)
                .addModifiers(Modifier.PRIVATE, Modifier.FINAL)
                .addSuperinterface(LibraryTypes.codecOf(derivedType.name()));
        if (!TypeQueries.hasVariables(derivedType.type())) {
            nested.addModifiers(Modifier.STATIC);
        }
        fill.accept(nested);
        codecClass.addType(nested.build());
        return field;
    }

    private void fill(TypeSpec.Builder codec, DerivedType derivedType) {
        TypeElement element = derivedType.element();
        CodecClass codecClass = new CodecClass(this, codec, derivedType);
        if (element.getKind() == ElementKind.ENUM) {
            EnumCodecGenerator.write(codecClass);
        } else if (element.getKind() != ElementKind.RECORD) {
            new UnionCodecGenerator(codecClass).write();
        } else if (BindAnnotation.TUPLE.isOn(element)) {
            new TupleCodecGenerator(codecClass).write();
        } else {
            new CompoundCodecGenerator(codecClass, null).write();
        }
    }
}
