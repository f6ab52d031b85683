/**
 * The {@code find} command.
 *
 * <p>{@code FindCommand} gives each thread a {@code ChunkSearch}, and then runs {@code FileSearch} over the player
 * files and those under {@code data}. {@code Queries} holds what was asked for, and {@code MatchPrinter} prints what
 * was found, with the {@code PlayerNames}.
 *
 * <ul>
 *   <li>Blocks: {@code BlockSearch} compares each palette with the {@code BlockQuery}s.
 *   <li>Entities and items: {@code TagSummaryReader} reduces one entity, block entity or player at a time to a
 *       {@code TagSummary}, which {@code ObjectSearch} walks. {@code ItemForms}, {@code OldItemIds} and {@code
 *       OldEntityIds} hold what differs between the game's versions.
 *   <li>What cannot be compared with a query, such as a numbered block with a name, is a {@code SearchGap}. {@code
 *       GapCounts} tells the user of those.
 * </ul>
 */
@NullMarked
package dev.tagwalk.cli.find;

import org.jspecify.annotations.NullMarked;
