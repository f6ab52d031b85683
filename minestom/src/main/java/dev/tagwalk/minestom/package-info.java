/**
 * Tagwalk for Minestom: {@link dev.tagwalk.minestom.TagwalkLoader} loads and saves worlds, and {@link
 * dev.tagwalk.minestom.AdventureNbt} reads and writes adventure-nbt's tags.
 */
@NullMarked
package dev.tagwalk.minestom;

import org.jspecify.annotations.NullMarked;

/*
 * DimensionFiles holds the region files, and each load or save borrows buffers and caches in a ChunkWorkspace.
 * LevelDatFile handles the instance's own tags, and the spawn.
 *
 * A load is run by ChunkLoading. Core's reader decodes the chunk, with ids from MinestomResolver. DecodedChunk adds the
 * tags, which TickListReader or AdventureTagReader build, and lists what the InstanceDimension cannot hold.
 * LossReporter reports that. ChunkFiller copies the rest into Minestom's chunk, and a LoadRecord keeps what a save must
 * know. An unreadable chunk becomes a Placeholder.
 *
 * Decorations: EntitySpawner reads the entities. DecorationReader and DisplayReader build them, with StoredItems and
 * OldFormats for their items and text.
 *
 * A save enters the SaveQueue, where StartingSaves and SaveOrder keep it in order with loads and other saves.
 * ChunkSaver takes a SaveSnapshot, locks the stored chunk in AreaLocks, and decodes it as for a load; its losses can
 * refuse the save. ChunkEncoder and SectionEncoder give the snapshot to core's writer, with TagMerge for the tags that
 * changed and InheritedTags for those of a copy. A SharedFlush then syncs the files.
 *
 * Light: SavedLight decides what a save needs. A LightUpdate applies the LightRules to the chunk's LightColumn and
 * those of its StoredNeighbours. ServerLight finds the light that the server set itself, and MissingLight lights a
 * chunk that was stored without any.
 *
 * Both directions pack and unpack palettes in a PaletteBuffer.
 *
 * What a later Minestom may change:
 *
 * - The methods Light.array, BlockManager.getHandlerOrDummy and ShapeImpl.boundingBoxes, and those for a Palette's
 *   packed form.
 * - The protected field DynamicChunk.entries, which BlockEntityFinder reads by reflection.
 * - The call of supportsParallelSaving() just before each save, by which the loader knows that a save has started.
 */
