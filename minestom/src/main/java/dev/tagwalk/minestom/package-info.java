/**
 * Tagwalk for Minestom: {@link dev.tagwalk.minestom.TagwalkLoader} loads and saves worlds, and {@link
 * dev.tagwalk.minestom.AdventureNbt} reads and writes adventure-nbt's tags.
 *
 * <h2>Inside the loader</h2>
 *
 * <p>{@code DimensionFiles} holds the region files, and each load or save borrows buffers and caches in a {@code
 * ChunkWorkspace}. {@code LevelDatFile} handles the instance's own tags, and the spawn.
 *
 * <p><b>A load</b> is run by {@code ChunkLoading}. Core's reader decodes the chunk, with ids from {@code
 * MinestomResolver}. {@code DecodedChunk} adds the tags, which {@code TickListReader} or {@code AdventureTagReader}
 * build, and lists what the {@code InstanceDimension} cannot hold. {@code LossReporter} reports that. {@code
 * ChunkFiller} copies the rest into Minestom's chunk, and a {@code LoadRecord} keeps what a save must know. An
 * unreadable chunk becomes a {@code Placeholder}.
 *
 * <p><b>Decorations:</b> {@code EntitySpawner} reads the entities. {@code DecorationReader} and {@code DisplayReader}
 * build them, with {@code StoredItems} and {@code OldFormats} for their items and text.
 *
 * <p><b>A save</b> enters the {@code SaveQueue}, where {@code StartingSaves} and {@code SaveOrder} keep it in order with
 * loads and other saves. {@code ChunkSaver} takes a {@code SaveSnapshot}, locks the stored chunk in {@code AreaLocks},
 * and decodes it as for a load; its losses can refuse the save. {@code ChunkEncoder} and {@code SectionEncoder} give the
 * snapshot to core's writer, with {@code TagMerge} for the tags that changed and {@code InheritedTags} for those of a
 * copy. A {@code SharedFlush} then syncs the files.
 *
 * <p><b>Light:</b> {@code SavedLight} decides what a save needs. A {@code LightUpdate} applies the {@code LightRules} to
 * the chunk's {@code LightColumn} and those of its {@code StoredNeighbours}. {@code ServerLight} finds the light that
 * the server set itself, and {@code MissingLight} lights a chunk that was stored without any.
 *
 * <p>Both directions pack and unpack palettes in a {@code PaletteBuffer}.
 *
 * <h2>What a later Minestom may change</h2>
 *
 * <ul>
 *   <li>The methods {@code Light.array}, {@code BlockManager.getHandlerOrDummy} and {@code ShapeImpl.boundingBoxes}, and
 *       those for a {@code Palette}'s packed form.
 *   <li>The protected field {@code DynamicChunk.entries}, which {@code BlockEntityFinder} reads by reflection.
 *   <li>The call of {@code supportsParallelSaving()} just before each save, by which the loader knows that a save has
 *       started.
 * </ul>
 */
@NullMarked
package dev.tagwalk.minestom;

import org.jspecify.annotations.NullMarked;
