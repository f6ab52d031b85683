package dev.tagwalk.bind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names a hand-written codec. On a component, the codec is used wherever its type occurs in the component's, so a codec
 * of {@code Instant} also serves a {@code List<Instant>}. On a type, it is used wherever that type occurs.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface UseCodec {
    /** A class with a static field named {@code INSTANCE}, or else a constructor without parameters. */
    Class<? extends Codec<?>> value();
}
