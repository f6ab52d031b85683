package dev.tagwalk.path;

/** One step of a parsed path. {@code a{f}} is a member and then a match; {@code [{f}]} is every element and a match. */
sealed interface Step {
    record Member(String name) implements Step {}

    record Index(int index) implements Step {}

    record Every() implements Step {}

    record Match(Filter filter) implements Step {}
}
