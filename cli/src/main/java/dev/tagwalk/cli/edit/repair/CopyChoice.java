package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.edit.repair.ChunkExaminer.Facts;
import dev.tagwalk.cli.edit.repair.RegionEdits.Source;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.UnlistedChunk;
import dev.tagwalk.region.UnlistedChunk.Entry;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The copy that takes a lost chunk's place, with what to tell the user. */
record CopyChoice(Source source, Remedy remedy, String reason) {
    /**
     * Returns the better of a copy in the file and the backup's, or null if neither is worth having. A stub that stands
     * in for a damaged chunk would only hide the loss.
     */
    static @Nullable CopyChoice of(
            @Nullable UnlistedChunk hidden, @Nullable Facts backups, RegionKind kind, ChunkExaminer examiner)
            throws IOException {
        Facts theirs = backups != null && backups.error() == null ? backups : null;
        Facts ours = hidden == null ? null : examiner.examine(new ChunkCopy.Unlisted(hidden), kind);
        if (hidden == null || ours == null || (ours.stub() != null && hidden.entry() == Entry.DAMAGED_DATA)) {
            return theirs == null || theirs.stub() != null
                    ? null
                    : new CopyChoice(Source.BACKUP, Remedy.REPLACED, "by the backup's copy");
        }
        if (theirs != null && isBetter(theirs, ours, hidden, kind)) {
            String reason = "by the backup's " + nameOf(theirs) + ", as the copy in the file may be older";
            return new CopyChoice(Source.BACKUP, Remedy.REPLACED, reason);
        }
        return new CopyChoice(Source.of(hidden), Remedy.RELINKED, describe(hidden, ours));
    }

    /** Returns whether it is a copy in the file from before the save that is damaged. */
    boolean isEarlierSave() {
        return source.unlisted() != null && source.unlisted().entry() == Entry.DAMAGED_DATA;
    }

    /** Returns whether the backup's copy is better than the one in the file. Only terrain says when it was saved. */
    private static boolean isBetter(Facts theirs, Facts ours, UnlistedChunk hidden, RegionKind kind) {
        if ((theirs.stub() == null) != (ours.stub() == null)) {
            return theirs.stub() == null;
        } else if (theirs.lastUpdate() != hidden.lastUpdate()) {
            return theirs.lastUpdate() > hidden.lastUpdate();
        }
        return hidden.entry() == Entry.DAMAGED_DATA
                || (kind != RegionKind.TERRAIN
                        && (hidden.copies() > 1 || (ours.timestamp() > 0 && theirs.timestamp() > ours.timestamp())));
    }

    private static String describe(UnlistedChunk hidden, Facts facts) {
        if (hidden.entry() == Entry.DAMAGED_DATA) {
            return "to another copy in the file, which is probably an earlier save";
        }
        return hidden.copies() > 1
                ? "to one of several copies in the file, which may not be the latest"
                : "to its newest " + nameOf(facts) + " in the file";
    }

    private static String nameOf(Facts facts) {
        return facts.stub() == null ? "copy" : "unfinished stub";
    }
}
