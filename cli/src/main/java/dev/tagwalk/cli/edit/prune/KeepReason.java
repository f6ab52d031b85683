package dev.tagwalk.cli.edit.prune;

/** Why {@code prune} keeps a chunk. A chunk is counted once, under the first reason that is found. */
enum KeepReason {
    INHABITED("inhabited", "inhabited"),
    SPAWN_OR_FORCED("spawnOrForced", "at the spawn or force-loaded"),
    PLAYER("player", "with a player's position, respawn point, pearl or last death"),
    END("end", "at the End's centre or a gateway"),
    PORTAL("portal", "with a portal"),
    ENTITY("entity", "with a pet or another entity of a player's"),
    BLOCK_ENTITY("blockEntity", "with a written sign, or a named or filled container"),
    BLOCK("block", "with blocks that the game did not generate"),
    EDITED("edited", "edited by a program"),
    AREA("area", "in a --keep area"),
    MARGIN("margin", "in the margin"),
    UNKNOWN_TIME("unknownTime", "with no known time"),
    UNREADABLE("unreadable", "not readable"),
    LEFT_ALONE("leftAlone", "since the time cannot be trusted");

    /** Its member in the JSON report. */
    final String key;

    /** What follows a number of chunks in the report. */
    final String text;

    KeepReason(String key, String text) {
        this.key = key;
        this.text = text;
    }
}
