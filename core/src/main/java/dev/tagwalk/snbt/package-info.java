/**
 * SNBT, the text form of NBT. Start at {@link dev.tagwalk.snbt.Snbt}.
 */
@NullMarked
package dev.tagwalk.snbt;

import org.jspecify.annotations.NullMarked;

/*
 * Reading:
 *
 *   bytes -- TextFileReader ---+
 *   String --------------------+-- TextWindow -- SnbtLexer -- SnbtParser -- Tag
 *
 * - TextFileReader turns bytes into chars.
 * - TextWindow gives access to the chars by index. It also builds errors, each with a TextPosition.
 * - SnbtLexer reads white space, comments, words and quoted strings.
 * - PlainNumberReader reads the usual spelling of a number, on which all grammars agree.
 * - BareValueReader decides whether any other word is a number, a boolean or a string. NumberScanner reads the numbers
 *   for it.
 * - SnbtParser builds the tree. It keeps a ParserFrame for each open bracket. ArrayBuilder and Operations make its
 *   arrays and the results of operations.
 * - ModelTypes says which type a number takes in Snbt.fromStringLike.
 *
 * Editing:
 *
 * SnbtEditor has the parser note a TextSpan for each value, and changes only those parts of the text.
 *
 * Printing:
 *
 * A tree or a cursor calls SnbtPrinter, which is a visitor. StringQuoting quotes its keys and strings, through
 * QuotedTextCache. PrintBuffer collects the text in a Utf8Builder, removes the wrappers of mixed lists, and writes to
 * the output.
 */
