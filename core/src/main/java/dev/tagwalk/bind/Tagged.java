package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes this sealed interface a union of records, stored as compounds in which one string field names the variant. A
 * variant's name is its {@link Key}, or else its simple name. The field may stand anywhere in the compound, and a
 * variant may take it as a {@code String} component. A compound without the field is always an error.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Tagged {
    /** The name of that field, such as {@code id}. */
    String value();
}
