/**
 * SNBT, the text form of NBT. Start at {@link dev.tagwalk.snbt.Snbt}.
 *
 * <h2>Reading</h2>
 *
 * <pre>
 * bytes -- TextFileDecoder --+
 * String --------------------+-- TextWindow -- SnbtLexer -- SnbtParser -- Tag
 * </pre>
 *
 * <ul>
 *   <li>{@code TextFileDecoder} detects the encoding and turns bytes into chars.
 *   <li>{@code TextWindow} gives access to the chars by index. It also builds errors, each with a {@code TextPosition}.
 *   <li>{@code SnbtLexer} reads white space, comments, words and quoted strings.
 *   <li>{@code BareValueReader} decides whether a word is a number, a boolean or a string. {@code NumberScanner} reads
 *       the numbers for it.
 *   <li>{@code SnbtParser} builds the tree. It keeps a {@code ParserFrame} for each open bracket.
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
 * strings. {@code PrintBuffer} collects the text, removes the wrappers of mixed lists, and writes to the output.
 */
@NullMarked
package dev.tagwalk.snbt;

import org.jspecify.annotations.NullMarked;
