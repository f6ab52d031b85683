/**
 * The compressions that NBT files and chunks use: gzip, zlib and LZ4. {@link dev.tagwalk.compress.Decompressor} and
 * {@link dev.tagwalk.compress.Compressor} work on arrays and allocate nothing; {@link dev.tagwalk.compress.Compression}
 * gives streams.
 */
@NullMarked
package dev.tagwalk.compress;

import org.jspecify.annotations.NullMarked;

/*
 * - A decompressor first tries a fast path into its OutputArray: DeflateFastPath, or Lz4Blocks. If that declines the
 *   data, InflatingStream or Lz4InputStream reads it again. They report every error.
 * - JavaInflater is our inflater. It reads a BitInput, has HuffmanCodes build each block's tables, and leaves the two
 *   hot loops to SequenceBatch. Framing knows the gzip and zlib headers.
 * - JavaDeflater is our deflater. MatchFinder fills a TokenBlock, and BlockWriter writes that to a BitOutput, in the
 *   codes that HuffmanEncoder builds.
 * - The Native classes load and call libdeflate. InflaterSchedule decides when that is worth it.
 * - Lz4Decoder, Lz4Encoder and XxHash32 do the work inside an LZ4 block. They share MatchCopy and MatchLength with
 *   deflate.
 */
