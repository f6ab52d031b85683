package dev.tagwalk.minestom;

import com.google.gson.JsonParseException;
import net.kyori.adventure.text.Component;
import net.kyori.adventure.text.serializer.gson.GsonComponentSerializer;

/** The changes in the format of text and items. The game converts them when it upgrades a map, and a client cannot. */
final class OldFormats {
    /** A snapshot of 1.20: signs have two sides. */
    private static final int TWO_SIDED_SIGNS = 3439;
    /** A snapshot of 1.20.5: items have components, and banners and heads have new tags. */
    private static final int COMPONENTS = 3818;
    /** A snapshot of 1.21.5: text is NBT, and no longer JSON in a string. */
    private static final int NBT_TEXT = 4290;

    private OldFormats() {}

    /** A chunk with no data version was written by a tool or a server of today. */
    static boolean isOld(int dataVersion) {
        return dataVersion > 0 && dataVersion < NBT_TEXT;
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
                        + (dataVersion < TWO_SIDED_SIGNS ? "are blank" : "show their text as JSON")
                        + (dataVersion < COMPONENTS ? ", banners have no patterns, placed heads have no skins" : "")
                        + ", and items in blocks keep their old format. Items on decorations show only their name, dye, trim,"
                        + " glint, skin and model"
                        + (dataVersion < COMPONENTS ? "" : ", and what has not changed since")
                        + ". " + Loss.UPGRADE);
    }
}
