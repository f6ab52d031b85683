package dev.tagwalk.derive;

import java.util.Locale;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Why no codec can be generated, and the element at fault. */
final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Element element;
    /** Set if the fault is a type that does not exist, which another processor may yet generate. */
    final boolean unresolved;

    /** Each {@code %s} in the text stands for the next detail. */
    @SuppressWarnings("AnnotateFormatMethod") // Not worth a dependency on the processor path.
    Misuse(Element element, String text, Object... details) {
        this(element, String.format(Locale.ROOT, text, details), false);
    }

    private Misuse(Element element, String text, boolean unresolved) {
        super(describe(element) + ": " + text);
        this.element = element;
        this.unresolved = unresolved;
    }

    static Misuse unresolved(Element element, Object type) {
        return new Misuse(element, "cannot find the type " + type, true);
    }

    private static String describe(Element element) {
        String name = element.getSimpleName().toString();
        return element instanceof TypeElement ? name : Model.ownerOf(element).getSimpleName() + "." + name;
    }
}
