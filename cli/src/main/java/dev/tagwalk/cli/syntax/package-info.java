/**
 * What a command takes, and how the words of a command line reach its fields.
 *
 * <p>A command lists each {@code Argument} in a {@code Syntax}, with a setter. Setters read text with {@code Values},
 * and refuse it with an {@code InvalidValueException}. {@code FullParser} is picocli: it takes every form of command
 * line, writes the help and finds the mistakes, which {@code UsageErrors} words. Loading it takes longer than many a
 * command, so {@code PlainParser} first tries the usual forms. {@code PlainParserTest} holds the two to the same
 * answers.
 */
@NullMarked
package dev.tagwalk.cli.syntax;

import org.jspecify.annotations.NullMarked;
