package dev.tagwalk.path;

/** One step of a parsed path. {@code a{f}} is a member and then a match; {@code [{f}]} is every element and a match. */
sealed interface PathStep {
    record Member(String name) implements PathStep {}

    record Index(int index) implements PathStep {}

    record Every() implements PathStep {}

    record Match(TagFilter filter) implements PathStep {}
}
