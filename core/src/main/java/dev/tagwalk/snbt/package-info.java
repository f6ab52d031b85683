/**
 * SNBT, the text form of NBT. Start at {@link dev.tagwalk.snbt.Snbt}.
 *
 * <h2>Reading</h2>
 *
 * <pre>
 * bytes -- TextFileReader ---+
 * String --------------------+-- TextWindow -- SnbtLexer -- SnbtParser -- Tag
 * </pre>
 *
 * <ul>
 *   <li>{@code TextFileReader} turns bytes into chars.
 *   <li>{@code TextWindow} gives access to the chars by index. It also builds errors, each with a {@code TextPosition}.
 *   <li>{@code SnbtLexer} reads white space, comments, words and quoted strings.
 *   <li>{@code PlainNumberReader} reads the usual spelling of a number, on which all grammars agree.
 *   <li>{@code BareValueReader} decides whether any other word is a number, a boolean or a string. {@code NumberScanner} reads
 *       the numbers for it.
 *   <li>{@code SnbtParser} builds the tree. It keeps a {@code ParserFrame} for each open bracket.
 *       {@code ArrayBuilder} and {@code Operations} make its arrays and the results of operations.
 *   <li>{@code ModelTypes} says which type a number takes in {@code Snbt.fromStringLike}.
 * </ul>
 *
 * <h2>Editing</h2>
 *
 * <p>{@link dev.tagwalk.snbt.SnbtEditor} has the parser note a {@code TextSpan} for each value, and changes only those
 * parts of the text.
 *
 * <h2>Printing</h2>
 *
 * <p>A tree or a cursor calls {@code SnbtPrinter}, which is a visitor. {@code StringQuoting} quotes its keys and
 * strings, through {@code QuotedTextCache}. {@code PrintBuffer} collects the text in a {@code Utf8Builder}, removes the wrappers of mixed lists, and writes to the output.
 */
@NullMarked
package dev.tagwalk.snbt;

import org.jspecify.annotations.NullMarked;
