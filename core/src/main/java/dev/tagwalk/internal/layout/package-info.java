/**
 * Which folder is a world or a dimension, and which files are its own. It returns paths and ids, and changes nothing.
 *
 * <ul>
 *   <li>{@code WorldLayout} has the names of a world's files, and the rules for which world a path belongs to. {@code
 *       DimensionIds} maps the ids of dimensions to their folders, and {@code WorldFiles} says where each of a world's
 *       other files is.
 *   <li>{@code DimensionSearch} finds a world's dimensions, {@code DataFileSearch} its other NBT files, and {@code
 *       RegionListing} a folder's regions. {@code FileNames} handles names that the locale cannot encode.
 *   <li>{@code FolderCheck} refuses a path that is no folder of regions. {@code UnsupportedFormats} and {@code
 *       ReplacementFiles} recognise files that hold chunks in another format, so that those are never taken for absent.
 * </ul>
 */
@NullMarked
package dev.tagwalk.internal.layout;

import org.jspecify.annotations.NullMarked;
