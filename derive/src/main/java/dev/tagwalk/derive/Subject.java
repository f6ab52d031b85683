package dev.tagwalk.derive;

import com.palantir.javapoet.TypeName;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * A record, enum or union whose codec is being written.
 *
 * @param type the type, with the arguments that it has here
 * @param custom a hand-written codec that the place of use gives for a type among those arguments
 */
record Subject(DeclaredType type, @Nullable Custom custom) {
    TypeElement element() {
        return Model.elementOf(type);
    }

    TypeName name() {
        return Model.spell(type);
    }

    /** Equal for subjects that can share a codec. */
    String key() {
        return name() + (custom == null ? "" : " by " + custom.codec());
    }
}
