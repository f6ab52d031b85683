/**
 * Codecs between NBT and your own types. Put {@link dev.tagwalk.bind.GenerateCodec} on a record to have one generated,
 * or implement {@link dev.tagwalk.bind.Codec} from the parts that generated code uses: {@link dev.tagwalk.bind.Codecs},
 * {@link dev.tagwalk.bind.Fields}, {@link dev.tagwalk.bind.Tuples} and {@link dev.tagwalk.bind.Union}.
 */
@NullMarked
package dev.tagwalk.bind;

import org.jspecify.annotations.NullMarked;
