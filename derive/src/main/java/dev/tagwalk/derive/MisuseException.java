package dev.tagwalk.derive;

import java.util.Locale;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Says why no codec can be generated, and which element is at fault. The processor reports it as a compile error. */
final class MisuseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Element element;
    /** Set if the fault is a type that does not exist, which another processor may yet generate. */
    final boolean unresolved;

    /** Each {@code %s} in the text stands for the next detail. */
    @SuppressWarnings("AnnotateFormatMethod") // That annotation would add a dependency to the processor path.
    MisuseException(Element element, String text, Object... details) {
        this(element, String.format(Locale.ROOT, text, details), false);
    }

    private MisuseException(Element element, String text, boolean unresolved) {
        super(describe(element) + ": " + text);
        this.element = element;
        this.unresolved = unresolved;
    }

    static MisuseException unresolved(Element element, Object type) {
        return new MisuseException(element, "cannot find the type " + type, true);
    }

    private static String describe(Element element) {
        String name = element.getSimpleName().toString();
        return element instanceof TypeElement
                ? name
                : TypeQueries.ownerOf(element).getSimpleName() + "." + name;
    }
}
