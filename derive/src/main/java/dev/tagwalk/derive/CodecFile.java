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
 * One generated file: the codec of its root type, a nested class for each type without a codec of its own, and a field
 * for each codec that they use. Those that depend on a type parameter belong to the instance, and the rest are static.
 */
final class CodecFile {
    final Model model;
    final TypeElement root;
    final ClassName name;
    final String packageName;
    final Namer namer = new Namer();
    final Binder binder;

    /** The name of each class's constant for its keys. */
    final String keys;

    private final Subject rootSubject;
    private final TypeSpec.Builder codecClass;
    private final MethodSpec.Builder constructor =
            MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE);
    private final Map<String, CodeBlock> fields = new HashMap<>();
    private final Map<Element, String> parameters = new LinkedHashMap<>();
    private boolean usesDeprecated;

    CodecFile(Model model, TypeElement root) {
        this.model = model;
        this.root = root;
        name = model.codecName(root);
        packageName = name.packageName();
        rootSubject = new Subject((DeclaredType) root.asType(), null);
        codecClass = TypeSpec.classBuilder(name);
        binder = new Binder(this);
        namer.avoid(name);
        root.getTypeParameters()
                .forEach(parameter -> namer.avoid(parameter.getSimpleName().toString()));
        model.reachableFrom(root).forEach(this::avoidNamesOf);
        keys = namer.constant("Keys");
    }

    private void avoidNamesOf(TypeElement type) {
        namer.avoid(ClassName.get(type));
        if (Mark.GENERATE_CODEC.isOn(type)) {
            namer.avoid(model.codecName(type));
        }
        Stream.concat(Stream.of(type), type.getRecordComponents().stream()).forEach(element -> {
            if (Mark.USE_CODEC.get(element, "value") instanceof DeclaredType codec) {
                namer.avoid(ClassName.get(Model.elementOf(codec)));
            }
        });
    }

    JavaFile build() {
        TypeElement outermost = Objects.requireNonNull(model.elements.getOutermostTypeElement(root));
        if (model.elements.getTypeElement(model.elements.getModuleOf(root), outermost.getQualifiedName()) == null) {
            throw new Misuse(root, "no other class can name a type in a compact source file; move it to its own file");
        }
        binder.checkSpelling(root.asType(), root);
        codecClass
                .addOriginatingElement(root)
                .addJavadoc("Reads and writes {@code $L}. Generated from it: do not edit.\n", root.getSimpleName())
                .addModifiers(access())
                .addModifiers(Modifier.FINAL)
                .addSuperinterface(Api.codecOf(rootSubject.name()));
        if (root.getTypeParameters().isEmpty()) {
            addInstance();
        } else {
            addFactory();
        }
        fill(codecClass, rootSubject);
        codecClass.addMethod(constructor.build());
        annotate();
        return JavaFile.builder(packageName, codecClass.build())
                .indent("    ")
                .skipJavaLangImports(!hidesJavaLang())
                .build();
    }

    private Modifier[] access() {
        return Model.isPublic(root) ? new Modifier[] {Modifier.PUBLIC} : new Modifier[0];
    }

    private void addInstance() {
        codecClass.addField(FieldSpec.builder(name, "INSTANCE", Modifier.STATIC, Modifier.FINAL)
                .addModifiers(access())
                .addJavadoc("The codec. It is thread-safe.\n")
                .initializer("new $T()", name)
                .build());
        fields.put(rootSubject.key(), CodeBlock.of("INSTANCE"));
    }

    private void addFactory() {
        MethodSpec.Builder of = MethodSpec.methodBuilder("of")
                .addModifiers(access())
                .addModifiers(Modifier.STATIC)
                .addJavadoc("Makes a thread-safe codec from one for each type parameter. Keep it in a constant.\n");
        List<TypeName> variables = new ArrayList<>();
        Set<String> arguments = new LinkedHashSet<>();
        for (TypeParameterElement parameter : root.getTypeParameters()) {
            parameter.getBounds().forEach(bound -> binder.checkSpelling(bound, parameter));
            TypeVariableName variable = TypeVariableName.get(
                    parameter.getSimpleName().toString(),
                    parameter.getBounds().stream().map(Model::spell).toArray(TypeName[]::new));
            String field = namer.instanceField(variable.name());
            parameters.put(parameter, field);
            variables.add(variable);
            codecClass
                    .addTypeVariable(variable)
                    .addField(Api.codecOf(variable), field, Modifier.PRIVATE, Modifier.FINAL);
            String argument = namer.variable(variable.name(), arguments);
            of.addTypeVariable(variable).addParameter(Api.codecOf(variable), argument);
            constructor
                    .addParameter(Api.codecOf(variable), argument)
                    .addStatement("$L = $T.requireNonNull($L)", field, Objects.class, argument);
        }
        codecClass.addMethod(of.returns(ParameterizedTypeName.get(name, variables.toArray(TypeName[]::new)))
                .addStatement("return new $T<>($L)", name, String.join(", ", arguments))
                .build());
        fields.put(rootSubject.key(), CodeBlock.of("this"));
    }

    private void annotate() {
        if (seesGenerated()) {
            codecClass.addAnnotation(AnnotationSpec.builder(Api.GENERATED)
                    .addMember("value", "$S", CodecProcessor.class.getName())
                    .build());
        }
        if (usesDeprecated) {
            codecClass.addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                    .addMember("value", "{$S, $S}", "deprecation", "removal")
                    .build());
        }
    }

    /** A named module need not read {@code java.compiler}. */
    private boolean seesGenerated() {
        ModuleElement module = model.elements.getModuleOf(root);
        return module.isUnnamed() && model.elements.getTypeElement(module, Api.GENERATED.canonicalName()) != null;
    }

    /** Returns whether the package has a class named like one in {@code java.lang}, which must then be imported. */
    private boolean hidesJavaLang() {
        return model.elements.getPackageOf(root).getEnclosedElements().stream()
                .anyMatch(type -> model.elements.getTypeElement("java.lang." + type.getSimpleName()) != null);
    }

    /** Notes that the file refers to an element, which may be deprecated. */
    void mention(Element element) {
        usesDeprecated |= model.elements.isDeprecated(element);
        if (element.getEnclosingElement() instanceof TypeElement outer) {
            mention(outer);
        }
    }

    CodeBlock parameterCodec(TypeVariable variable) {
        return CodeBlock.of("$L", Objects.requireNonNull(parameters.get(variable.asElement())));
    }

    /** Returns the field that holds a codec of {@code type}, and adds it unless one has the same initializer. */
    CodeBlock codecField(TypeMirror type, String prefix, CodeBlock initializer) {
        return field(type, Api.codecOf(Model.spell(type)), prefix + Namer.words(model.boxed(type)), initializer);
    }

    /** Returns a field that serves the type {@code about}. Fields are initialized in the order in which they are added. */
    CodeBlock field(TypeMirror about, TypeName type, String words, CodeBlock initializer) {
        return fields.computeIfAbsent(type + " = " + initializer, _ -> {
            boolean isStatic = !Model.hasVariables(about);
            String field = isStatic ? namer.constant(words) : namer.instanceField(words);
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
    CodeBlock ownCodec(Subject subject) {
        return nestedCodec(subject, "Codec", "", codec -> fill(codec, subject));
    }

    /** Returns the instance of a nested class, which is filled in only the first time for each subject and role. */
    CodeBlock nestedCodec(Subject subject, String suffix, String role, Consumer<TypeSpec.Builder> fill) {
        CodeBlock known = fields.get(subject.key() + role);
        if (known != null) {
            return known;
        }
        String className = namer.nestedClass(Namer.words(subject.type()) + suffix);
        CodeBlock field = codecField(subject.type(), "", CodeBlock.of("new $L()", className));
        fields.put(subject.key() + role, field);
        TypeSpec.Builder nested = TypeSpec.classBuilder(className)
                .addModifiers(Modifier.PRIVATE, Modifier.FINAL)
                .addSuperinterface(Api.codecOf(subject.name()));
        if (!Model.hasVariables(subject.type())) {
            nested.addModifiers(Modifier.STATIC);
        }
        fill.accept(nested);
        codecClass.addType(nested.build());
        return field;
    }

    private void fill(TypeSpec.Builder codec, Subject subject) {
        TypeElement element = subject.element();
        CodecClass target = new CodecClass(this, codec, subject);
        if (element.getKind() == ElementKind.ENUM) {
            EnumWriter.write(target);
        } else if (element.getKind() != ElementKind.RECORD) {
            new UnionWriter(target).write();
        } else if (Mark.TUPLE.isOn(element)) {
            new TupleWriter(target).write();
        } else {
            new CompoundWriter(target, null).write();
        }
    }
}
