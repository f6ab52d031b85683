package dev.tagwalk.derive;

import com.palantir.javapoet.TypeName;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * A record, enum or union whose codec is being written.
 *
 * @param type the type, with the arguments that it has here
 * @param custom the hand-written codec for one of those arguments, if the component that uses the type names one
 */
record DerivedType(DeclaredType type, @Nullable HandWrittenCodec custom) {
    TypeElement element() {
        return TypeQueries.elementOf(type);
    }

    TypeName name() {
        return TypeQueries.sourceName(type);
    }

    /** Returns a key that is equal for types that can share a codec. */
    String key() {
        return name() + (custom == null ? "" : " by " + custom.codec());
    }
}
