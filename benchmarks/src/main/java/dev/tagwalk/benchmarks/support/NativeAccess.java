package dev.tagwalk.benchmarks.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Starts a benchmark's JVM with {@code --enable-native-access}, so that Tagwalk chooses libdeflate if the system has
 * it. Every other benchmark runs without the flag. So two methods with the same body can measure the two engines as
 * users get them.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface NativeAccess {}
