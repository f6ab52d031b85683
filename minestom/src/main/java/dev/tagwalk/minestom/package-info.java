/**
 * Tagwalk for Minestom: {@link dev.tagwalk.minestom.TagwalkLoader} loads and saves worlds, and {@link
 * dev.tagwalk.minestom.AdventureNbt} reads and writes adventure-nbt's tags.
 *
 * <h2>Inside the loader</h2>
 *
 * <p>{@code ChunkStore} runs each load and save, and decides what a loss means for it. It gets the region files from
 * {@code DimensionFiles}, and borrows buffers and caches in a {@code ChunkWorkspace}. {@code LevelDatFile} handles the
 * instance's own tags.
 *
 * <p><b>A load:</b> core's reader decodes the chunk, with ids from {@code MinestomResolver}. {@code DecodedChunk} adds
 * the tags, which {@code RootTagReader} reuses or has {@code TickListReader} or {@code AdventureTagReader} build, and
 * lists what the {@code InstanceDimension} cannot hold. {@code LossReporter} reports that. {@code ChunkFiller} copies
 * the rest into Minestom's chunk, and {@code ChunkLighter} lights it if needed. An unreadable chunk becomes a
 * {@code Placeholder}.
 *
 * <p><b>A save:</b> {@code SaveSnapshot} copies the chunk under its lock. The stored chunk is decoded as for a load,
 * and its losses can refuse the save. {@code ChunkEncoder} and {@code SectionEncoder} write the snapshot, and
 * {@code TagMerge} copies the stored tags that did not change. {@code InheritedTags} supplies the tags of a copied
 * chunk.
 *
 * <p>Both directions pack and unpack palettes in a {@code PaletteBuffer}.
 */
@NullMarked
package dev.tagwalk.minestom;

import org.jspecify.annotations.NullMarked;
