package dev.tagwalk.benchmarks.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Multiplies the warm-up of benchmarks that run so much code that the JIT needs longer. The signs of a warm-up that is
 * too short are slow first iterations, and a compile time that still grows under JMH's {@code -prof comp}.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface SlowToWarm {
    int value();
}
