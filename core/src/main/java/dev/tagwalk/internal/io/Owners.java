package dev.tagwalk.internal.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Gives a new file its folder's owner. An admin often works on a world as root, and the server could not write the files
 * that root owns.
 */
public final class Owners {
    private Owners() {}

    /** Takes a file or folder that was just created. It does nothing where the process may not give a file away. */
    public static void inherit(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null
                || !file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return;
        }
        try {
            Map<String, Object> wanted = Files.readAttributes(folder, "unix:uid,gid");
            if (!Files.getAttribute(file, "unix:uid", NOFOLLOW_LINKS).equals(wanted.get("uid"))) {
                Files.setAttribute(file, "unix:uid", wanted.get("uid"), NOFOLLOW_LINKS);
                Files.setAttribute(file, "unix:gid", wanted.get("gid"), NOFOLLOW_LINKS);
            }
        } catch (IOException _) {
            // The file stays its creator's.
        }
    }
}
