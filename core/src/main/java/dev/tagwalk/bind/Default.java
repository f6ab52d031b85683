package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a component a value for when its field is missing. The field is always written. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Default {
    /**
     * A number, {@code true} or {@code false}, a character, a string, a UUID or the name of an enum constant. Left
     * out, the default is zero, false, or an empty string, array, collection or tag.
     */
    String value() default "";

    /** For any other value: the name of a static field or parameterless static method of the record that gives it. */
    String from() default "";
}
