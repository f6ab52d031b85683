package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks the {@code tagwalk-derive} processor for a {@link Codec} of this record, enum or sealed interface. For a type
 * named {@code Player}, nested or not, it is {@code PlayerCodec.INSTANCE} in the same package. A generic type has
 * {@code PlayerCodec.of}, which takes a codec for each type parameter.
 *
 * <p>The records, enums and unions that the type uses need this annotation only to get a codec of their own. None of
 * them can be private, local, or in a compact source file, because the generated class must name them. That class is
 * public if its type is.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface GenerateCodec {
    /**
     * The simple name of the generated class. Set it when two nested types in one package have the same simple name.
     */
    String name() default "";
}
