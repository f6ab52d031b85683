package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import org.jspecify.annotations.Nullable;

/** What {@code repair} has to work with, and which of the remedies that need the user's word it may use. */
record RepairRequest(
        TargetWorld world,
        @Nullable Backup backup,
        boolean remove,
        boolean relink,
        boolean dropUnlisted,
        boolean addMissing) {}
