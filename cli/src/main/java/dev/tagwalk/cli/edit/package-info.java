/**
 * The commands that change files and worlds. Each package uses only those before it.
 *
 * <ol>
 *   <li>{@code storage}: the world that is to change, its regions and its backup.
 *   <li>{@code change}: how every change is planned, saved for undoing, and made.
 *   <li>{@code prune}, {@code repair}, {@code restore} and {@code tags}: the commands, each with its planner and its
 *       printer.
 * </ol>
 */
package dev.tagwalk.cli.edit;
