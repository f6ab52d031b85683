package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;

/**
 * Writes a codec for each type that is annotated with {@code dev.tagwalk.bind.GenerateCodec}. Each generated file
 * depends only on its type and on the types that it mentions, so builds can be incremental.
 */
public final class CodecProcessor extends AbstractProcessor {
    /** A type that waits for a later round. It is kept by name, because elements are valid for only one round. */
    private record DeferredType(String module, String name) {}

    private final List<DeferredType> deferred = new ArrayList<>();
    private final Map<ClassName, String> written = new HashMap<>();
    private final Set<List<Object>> reported = new HashSet<>();

    /** Called by the compiler. */
    public CodecProcessor() {}

    /**
     * Includes {@code @Generated}, which is on the output. {@code -Xlint:processing} warns if no processor claims it.
     */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Stream.concat(
                        Stream.of(BindAnnotation.values()).map(BindAnnotation::qualifiedName),
                        Stream.of(LibraryTypes.GENERATED.canonicalName()))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would fail a build with -Xlint:all -Werror.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        TypeQueries queries = new TypeQueries(processingEnv);
        List<TypeElement> roots = new ArrayList<>();
        for (DeferredType type : deferred) {
            ModuleElement module = queries.elements.getModuleElement(type.module());
            roots.add(Objects.requireNonNull(queries.elements.getTypeElement(module, type.name())));
        }
        deferred.clear();
        for (TypeElement annotation : annotations) {
            BindAnnotation bindAnnotation = BindAnnotation.named(annotation.getQualifiedName());
            if (bindAnnotation == null) {
                continue;
            }
            for (Element element : round.getElementsAnnotatedWith(annotation)) {
                try {
                    AnnotationPlacement.check(bindAnnotation, element);
                    if (bindAnnotation == BindAnnotation.GENERATE_CODEC) {
                        roots.add((TypeElement) element);
                    }
                } catch (MisuseException misuse) {
                    report(queries, misuse, element);
                }
            }
        }
        for (TypeElement root : roots) {
            generate(queries, root, round.processingOver());
        }
        return true;
    }

    private void generate(TypeQueries queries, TypeElement root, boolean lastRound) {
        String name = root.getQualifiedName().toString();
        try {
            ClassName codec = queries.codecName(root);
            JavaFile file = new CodecFile(queries, root).build();
            String other = written.putIfAbsent(codec, name);
            if (other != null) {
                throw new MisuseException(
                        root,
                        "the name %s is taken by the codec of %s; choose another with @GenerateCodec(name = ...)",
                        codec.simpleName(),
                        other);
            }
            file.writeTo(processingEnv.getFiler());
        } catch (MisuseException misuse) {
            if (misuse.unresolved && !lastRound) {
                String module =
                        queries.elements.getModuleOf(root).getQualifiedName().toString();
                deferred.add(new DeferredType(module, name));
            } else {
                report(queries, misuse, root);
            }
        } catch (IOException e) {
            report(
                    queries,
                    new MisuseException(root, "cannot write its codec: %s", String.valueOf(e.getMessage())),
                    root);
        }
    }

    /**
     * Reports an error once. An element from a class file has no source position, so its error goes on {@code origin}.
     */
    private void report(TypeQueries queries, MisuseException misuse, Element origin) {
        Element element = queries.isSource(misuse.element) ? misuse.element : origin;
        String message = String.valueOf(misuse.getMessage());
        if (reported.add(
                List.of(queries.elements.getOutermostTypeElement(element).toString(), message))) {
            processingEnv.getMessager().printError(message, element);
        }
    }
}
