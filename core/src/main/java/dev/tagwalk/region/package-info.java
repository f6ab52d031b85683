/**
 * Region files and world folders, whatever their chunks hold. {@link dev.tagwalk.region.World} finds the folders,
 * {@link dev.tagwalk.region.RegionFolder} reads by position, {@link dev.tagwalk.region.RegionScan} reads everything, and
 * {@link dev.tagwalk.region.RegionWriter} saves.
 */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;
