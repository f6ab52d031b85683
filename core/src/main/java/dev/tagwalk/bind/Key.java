package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the name that data uses for a record component, an enum constant or a variant of a {@link Tagged} union.
 * Without it, that is the name in the source.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.TYPE})
public @interface Key {
    /** The name that is read and written. */
    String value();

    /** Other names that are read, and never written. */
    String[] aliases() default {};
}
