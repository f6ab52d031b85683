/**
 * The annotation processor that writes codecs. The compiler finds it on the processor path; nothing else calls it.
 *
 * <pre>
 * CodecProcessor -- CodecFile -- a generator -- CodecClass -- Java source
 *                       |             |
 *                       +-- BindingResolver (for each component)
 * </pre>
 *
 * <ul>
 *   <li>{@code CodecProcessor} checks each annotation with {@code AnnotationPlacement}, and builds a {@code CodecFile}
 *       for each {@code GenerateCodec}. Any step may throw a {@code MisuseException}, which becomes a compile error.
 *   <li>{@code CodecFile} picks a generator for each {@code DerivedType}: {@code CompoundCodecGenerator},
 *       {@code TupleCodecGenerator}, {@code EnumCodecGenerator} or {@code UnionCodecGenerator}. The generator adds its
 *       methods to a {@code CodecClass}.
 *   <li>{@code BindingResolver} gives each component a {@code Binding}, the code that reads and writes it. If that
 *       needs another codec, it asks {@code CodecFile} to add one.
 *   <li>These read the user's program: {@code TypeQueries}, {@code BindAnnotation}, {@code CheckedComponent},
 *       {@code HandWrittenCodec} and {@code UnionVariants}.
 *   <li>These give pieces of source: {@code GeneratedNames}, {@code JavaLiterals}, {@code DefaultExpressions} and
 *       {@code LibraryTypes}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.derive;

import org.jspecify.annotations.NullMarked;
