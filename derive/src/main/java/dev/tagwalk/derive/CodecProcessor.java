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
    /** By module and name, since elements do not last from round to round. */
    private record Waiting(String module, String name) {}

    private final List<Waiting> waiting = new ArrayList<>();
    private final Map<ClassName, String> written = new HashMap<>();
    private final Set<List<Object>> reported = new HashSet<>();

    /** Called by the compiler. */
    public CodecProcessor() {}

    /** It claims the annotation that it puts on its output too, which {@code -Xlint:processing} would warn of. */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Stream.concat(
                        Stream.of(Mark.values()).map(Mark::qualifiedName), Stream.of(Api.GENERATED.canonicalName()))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would fail a build with -Xlint:all -Werror.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        Model model = new Model(processingEnv);
        List<TypeElement> roots = new ArrayList<>();
        for (Waiting type : waiting) {
            ModuleElement module = model.elements.getModuleElement(type.module());
            roots.add(Objects.requireNonNull(model.elements.getTypeElement(module, type.name())));
        }
        waiting.clear();
        for (TypeElement annotation : annotations) {
            Mark mark = Mark.named(annotation.getQualifiedName());
            if (mark == null) {
                continue;
            }
            for (Element element : round.getElementsAnnotatedWith(annotation)) {
                try {
                    Placement.check(mark, element);
                    if (mark == Mark.GENERATE_CODEC) {
                        roots.add((TypeElement) element);
                    }
                } catch (Misuse misuse) {
                    report(model, misuse, element);
                }
            }
        }
        for (TypeElement root : roots) {
            generate(model, root, round.processingOver());
        }
        return true;
    }

    private void generate(Model model, TypeElement root, boolean lastRound) {
        String name = root.getQualifiedName().toString();
        try {
            ClassName codec = model.codecName(root);
            JavaFile file = new CodecFile(model, root).build();
            String other = written.putIfAbsent(codec, name);
            if (other != null) {
                throw new Misuse(
                        root,
                        "the name %s is taken by the codec of %s; choose another with @GenerateCodec(name = ...)",
                        codec.simpleName(),
                        other);
            }
            file.writeTo(processingEnv.getFiler());
        } catch (Misuse misuse) {
            if (misuse.unresolved && !lastRound) {
                String module =
                        model.elements.getModuleOf(root).getQualifiedName().toString();
                waiting.add(new Waiting(module, name));
            } else {
                report(model, misuse, root);
            }
        } catch (IOException e) {
            report(model, new Misuse(root, "cannot write its codec: %s", String.valueOf(e.getMessage())), root);
        }
    }

    /** An element from a class file has no position, so its error goes on the type that led to it. */
    private void report(Model model, Misuse misuse, Element origin) {
        Element element = model.isSource(misuse.element) ? misuse.element : origin;
        String message = String.valueOf(misuse.getMessage());
        if (reported.add(List.of(model.elements.getOutermostTypeElement(element).toString(), message))) {
            processingEnv.getMessager().printError(message, element);
        }
    }
}
