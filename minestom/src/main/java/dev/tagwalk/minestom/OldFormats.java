package dev.tagwalk.minestom;

import com.google.gson.JsonParseException;
import dev.tagwalk.internal.versions.DataVersions;
import net.kyori.adventure.text.Component;
import net.kyori.adventure.text.serializer.gson.GsonComponentSerializer;

/** The changes in the format of text and items. The game converts them when it upgrades a map, and a client cannot. */
final class OldFormats {
    private OldFormats() {}

    /** A chunk with no data version was written by a tool or a server of today. */
    static boolean isOld(int dataVersion) {
        return dataVersion > DataVersions.NONE && dataVersion < DataVersions.TEXT_AS_TAGS;
    }

    /** What is no JSON is taken as plain text, as the game takes it. */
    static Component parseText(String json) {
        try {
            return GsonComponentSerializer.gson().deserialize(json);
        } catch (JsonParseException e) {
            return Component.text(json);
        }
    }

    /** Says once what an old map will not show. */
    static void report(int dataVersion, LossReporter reporter) {
        reporter.logOnce(
                "old formats",
                () -> "This map has chunks of data version " + dataVersion
                        + ", and their block entities and items are not converted. Until it is upgraded, signs "
                        + (dataVersion < DataVersions.TWO_SIDED_SIGNS ? "are blank" : "show their text as JSON")
                        + (dataVersion < DataVersions.COMPONENTS
                                ? ", banners have no patterns, placed heads have no skins"
                                : "")
                        + ", and items in blocks keep their old format. Items on decorations show only their name, dye, trim,"
                        + " glint, skin and model"
                        + (dataVersion < DataVersions.COMPONENTS ? "" : ", and what has not changed since")
                        + ". " + Loss.UPGRADE);
    }
}
