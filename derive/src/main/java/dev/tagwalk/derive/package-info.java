/**
 * The annotation processor that writes codecs. The compiler finds it on the processor path; nothing else calls it.
 */
@NullMarked
package dev.tagwalk.derive;

import org.jspecify.annotations.NullMarked;

/*
 *   CodecProcessor -- CodecFile -- a generator -- CodecClass -- Java source
 *                         |             |
 *                         +-- BindingResolver (for each component)
 *
 * - CodecProcessor checks each annotation with AnnotationPlacement, and builds a CodecFile for each GenerateCodec. Any
 *   step may throw a MisuseException, which becomes a compile error.
 * - CodecFile picks a generator for each DerivedType: CompoundCodecGenerator, TupleCodecGenerator, EnumCodecGenerator
 *   or UnionCodecGenerator. The generator adds its methods to a CodecClass.
 * - BindingResolver gives each component a Binding, the code that reads and writes it. If that needs another codec, it
 *   asks CodecFile to add one.
 * - These read the user's program: TypeQueries, BindAnnotation, CheckedComponent, HandWrittenCodec and UnionVariants.
 * - These give pieces of source: GeneratedNames, JavaLiterals, DefaultExpressions and LibraryTypes.
 */
