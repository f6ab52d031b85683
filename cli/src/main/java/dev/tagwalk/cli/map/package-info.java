/**
 * The {@code map} command.
 *
 * <ol>
 *   <li>{@code MapCommand} places the regions ({@code RegionBounds}) and chooses a {@code Projection}.
 *   <li>On each thread, a {@code ChunkPainter} turns chunks into {@code ChunkPicture}s: terrain through {@code
 *       TerrainPainter} and {@code BlockColors}, and heat through a {@code HeatScale}.
 *   <li>{@code MapCanvas} takes them in order, marks what could not be read, and draws into a {@code TileStore}, which
 *       keeps the pixels on disk.
 *   <li>{@code MapRenderer} reads them back row by row, adds relief and the {@code Legend}, and feeds
 *       {@code PngWriter}.
 * </ol>
 *
 * <p>Nothing here uses AWT, so the command needs no display, fonts or native libraries.
 */
@NullMarked
package dev.tagwalk.cli.map;

import org.jspecify.annotations.NullMarked;
