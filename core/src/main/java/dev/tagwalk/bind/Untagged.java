package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes this sealed interface a union whose variants are told apart by their shape. The first variant that fits wins.
 * Variants are tried in four groups, and within a group in the order of the {@code permits} clause. The examples are
 * for a list of ints.
 *
 * <p>First come the variants that are written with the value's own type ({@code List<Integer>}). Second, for a list,
 * come those that are written as another list ({@code List<Long>}). Third come those with the same elements, but in an
 * array for a list or in a list for an array ({@code int[]}). Last come all others ({@code byte[]}, {@code Tag}).
 *
 * <p>A variant may be a record, an enum or another union. A record with one component is stored as that component
 * alone, unless it is a {@link Tuple} or the component has a {@link Key}.
 *
 * <p>Only a {@code MISMATCH} leads to the next variant. If none fits, the error is that of the variant that read
 * furthest.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Untagged {}
