/**
 * Codecs between NBT and your own types. Put {@link dev.tagwalk.bind.GenerateCodec} on a record to have one generated,
 * or implement {@link dev.tagwalk.bind.Codec} by hand. A codec pulls values from an {@code NbtReader} and pushes them
 * to an {@code NbtWriter}, with no tree in between.
 *
 * <h2>Annotations</h2>
 *
 * <p>Only the {@code tagwalk-derive} processor reads them, at compile time.
 *
 * <ul>
 *   <li>Fields: {@code Key}, {@code Default}, {@code Rest}, {@code RefuseUnknown} and {@code UseCodec}.
 *   <li>Shapes: {@code Tuple}, {@code Tagged}, {@code Fallback} and {@code Untagged}.
 * </ul>
 *
 * <h2>What generated and hand-written codecs call</h2>
 *
 * <ul>
 *   <li>{@link dev.tagwalk.bind.Codecs} has the codecs of numbers, strings, arrays, collections and tags. Each is an
 *       internal class whose name ends in {@code Codec}.
 *   <li>{@link dev.tagwalk.bind.Fields} has the errors of compounds, and collects unknown fields.
 *   <li>{@link dev.tagwalk.bind.Tuples} reads and writes sequences of a fixed length.
 *   <li>{@link dev.tagwalk.bind.Union} chooses a variant.
 * </ul>
 */
@NullMarked
package dev.tagwalk.bind;

import org.jspecify.annotations.NullMarked;

/*
 *   list:     NbtReader -- ArrayAsListReader (for an array) -- ListElements -- the element's codec
 *   tagged:   NbtCursor -- TaggedUnion finds the name and rewinds -- the variant's codec
 *   untagged: NbtCursor -- UntaggedUnion asks UntaggedUnionSearch -- one variant's codec after another
 *
 * - ArrayAsListReader lets the code that reads a list read an array too.
 * - ListElements removes the {"":value} wrappers of a mixed list.
 * - CodecStack holds each thread's union searches, and its depth of RecursiveCodec calls.
 * - BufferedValues is the slow path. It copies a value if the reader cannot rewind, or if a list's element type is not
 *   known before writing.
 * - CodecErrors builds the errors.
 */
