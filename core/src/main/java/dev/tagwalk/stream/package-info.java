/**
 * The cursor, the visitor and the writer: NBT as a sequence of values, with no tree. Start at
 * {@link dev.tagwalk.stream.NbtCursor} and {@link dev.tagwalk.stream.NbtWriter}. Codecs read through {@code NbtReader},
 * which the cursor implements, and an {@code NbtVisitor} is called with each value. {@code Dialect} and {@code Limits}
 * say what the input may be, and {@code Names} matches keys without decoding them.
 *
 * <h2>Reading</h2>
 *
 * <pre>
 * array, or memory backed by one ----------------+
 * other segment or buffer --------- SliceAccess -+-- InputWindow -- BinaryParser -- NbtCursor
 * stream, channel, DataInput ----- InputFetcher -+
 * </pre>
 *
 * <ul>
 *   <li>{@code InputWindow} shows every input as a {@code byte[]}, and reads the dialect's numbers from it. For a
 *       {@code DataInput}, {@code InputPrefetcher} works out how much can be fetched without passing the document's
 *       end.
 *   <li>{@code BinaryParser} is the grammar. It keeps the open lists and compounds in a
 *       {@code NestingStack}, which also gives errors their path. {@code ParserMarks} lets it return to a value.
 *   <li>{@code VisitorDriver} turns the parser's steps into calls of a visitor.
 *   <li>{@code FastSkip} and {@code FastVisit} are the hot loops. They take valid NBT that is wholly in the
 *       window, and hand anything else back to the parser for one step. {@code ParserAccess} lets the fast paths of
 *       other packages do the same.
 *   <li>A cursor reuses one {@code WindowStringView} for names and one for strings. For arrays it reuses a
 *       {@code MemoryArrayView}, or a {@code StreamedArrayView} if the elements must be read one by one. {@code keep()}
 *       on a string gives a {@code BorrowedStringView} or an {@code OwnedStringView}.
 * </ul>
 *
 * <h2>Writing</h2>
 *
 * <p>{@code NbtWriter} passes each call to {@code OutputGrammar}, which writes ids and names and refuses invalid NBT.
 * {@code OutputEncoder} encodes text and arrays. {@code OutputBuffer} shows every output as a {@code byte[]}, and
 * flushes it to the real one.
 */
@NullMarked
package dev.tagwalk.stream;

import org.jspecify.annotations.NullMarked;
