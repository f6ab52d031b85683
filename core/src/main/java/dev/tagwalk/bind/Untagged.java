package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes this sealed interface a union whose variants are told apart by their shape. Variants that are written with the
 * value's own tag type are tried first, and among equals the first in the {@code permits} clause that fits wins.
 *
 * <p>A variant with one component stands for that component, unless it is a {@link Tuple} or the component has a
 * {@link Key}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Untagged {}
