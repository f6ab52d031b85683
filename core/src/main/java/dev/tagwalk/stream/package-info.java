/**
 * The cursor, the visitor and the writer: NBT as a sequence of values, with no tree. Start at
 * {@link dev.tagwalk.stream.NbtCursor} and {@link dev.tagwalk.stream.NbtWriter}. Codecs read through {@code NbtReader},
 * which the cursor implements, and an {@code NbtVisitor} is called with each value. {@code Dialect} and {@code Limits}
 * say what the input may be, and {@code Names} matches keys without decoding them.
 */
@NullMarked
package dev.tagwalk.stream;

import org.jspecify.annotations.NullMarked;

/*
 * Reading:
 *
 *   array, or memory backed by one ----------------+
 *   other segment or buffer --------- SliceAccess -+-- InputWindow -- BinaryParser -- NbtCursor
 *   stream, channel, DataInput ----- InputFetcher -+
 *
 * - InputWindow shows every input as a byte[], and reads the dialect's numbers from it. For a DataInput,
 *   InputPrefetcher works out how much can be fetched without passing the document's end.
 * - BinaryParser is the grammar. It keeps the open lists and compounds in a NestingStack, which also gives errors their
 *   path. ParserMarks lets it return to a value.
 * - VisitorDriver turns the parser's steps into calls of a visitor.
 * - FastSkip and FastVisit are the hot loops. They take valid NBT that is wholly in the window, and hand anything else
 *   back to the parser for one step. ParserAccess lets the fast paths of other packages do the same.
 * - A cursor reuses one WindowStringView for names and one for strings. For arrays it reuses a MemoryArrayView, or a
 *   StreamedArrayView if the elements must be read one by one. keep() on a string gives a BorrowedStringView or an
 *   OwnedStringView.
 *
 * Writing:
 *
 * NbtWriter passes each call to OutputGrammar, which writes ids and names and refuses invalid NBT. OutputEncoder
 * encodes text and arrays. OutputBuffer shows every output as a byte[], and flushes it to the real one.
 */
