/**
 * The compressions that NBT files and chunks use: gzip, zlib and LZ4. {@link dev.tagwalk.compress.Decompressor} and
 * {@link dev.tagwalk.compress.Compressor} work on arrays and allocate nothing; {@link dev.tagwalk.compress.Compression}
 * gives streams.
 *
 * <ul>
 *   <li>A decompressor first tries a fast path into its {@code OutputArray}: {@code DeflateFastPath}, or
 *       {@code Lz4Blocks}. If that declines the data, {@code InflatingStream} or {@code Lz4InputStream} reads it again.
 *       They report every error.
 *   <li>{@code JavaInflater} is our inflater. It reads a {@code BitInput}, has {@code HuffmanCodes} build each block's
 *       tables, and leaves the two hot loops to {@code SequenceBatch}. {@code Framing} knows the gzip and zlib headers.
 *   <li>{@code JavaDeflater} is our deflater. {@code MatchFinder} fills a {@code TokenBlock}, and {@code BlockWriter}
 *       writes that to a {@code BitOutput}, in the codes that {@code HuffmanEncoder} builds.
 *   <li>The {@code Native} classes load and call libdeflate. {@code InflaterSchedule} decides when that is worth it.
 *   <li>{@code Lz4Decoder}, {@code Lz4Encoder} and {@code XxHash32} do the work inside an LZ4 block. They
 *       share {@code MatchCopy} and {@code MatchLength} with deflate.
 * </ul>
 */
@NullMarked
package dev.tagwalk.compress;

import org.jspecify.annotations.NullMarked;
