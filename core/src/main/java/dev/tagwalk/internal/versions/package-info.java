/**
 * What differs between the game's versions. {@code DataVersions} names the versions at which a format changed, and {@code
 * BlockRenames} and {@code BiomeRenames} list the changes of names. {@code InhabitedTime} and {@code WorldSpawn} each read
 * one fact from wherever a version keeps it. {@code NeedsUpgradeException} marks data that is too old to read.
 */
@NullMarked
package dev.tagwalk.internal.versions;

import org.jspecify.annotations.NullMarked;
