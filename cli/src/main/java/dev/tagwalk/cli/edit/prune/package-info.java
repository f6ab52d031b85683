/**
 * The commands that remove chunks: {@code prune} and {@code delete}. {@code Removals} makes the steps of both.
 *
 * <p>For {@code PrunePlanner}, a {@code PlayerSignReader} gives each chunk its {@code KeepReason}, with the help of
 * {@code BlockOrigins} and {@code EntitySigns}. {@code PruneCandidates} holds the answers for one region. {@code
 * ProtectedChunks}, {@code PlayerPlaces} and {@code TimeCounting} read the world's other files. {@code PlayedChunks}
 * lends the same signs to {@code restore}.
 */
@NullMarked
package dev.tagwalk.cli.edit.prune;

import org.jspecify.annotations.NullMarked;
