package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Stores this record's components by position. It reads from a list or array of exactly that many values. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Tuple {
    /** Whether to write an array and not a list. The components must be all bytes, all ints or all longs. */
    boolean asArray() default false;
}
