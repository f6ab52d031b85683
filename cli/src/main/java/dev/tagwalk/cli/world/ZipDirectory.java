package dev.tagwalk.cli.world;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Corrects the names in a zip archive's central directory, in memory. The JDK's zip file system takes a backslash for
 * part of a name, and refuses an archive that has {@code ./} in one. Windows tools write the first, and {@code tar -a}
 * the second.
 */
final class ZipDirectory {
    private static final int END = 0x06054B50;
    private static final int END_SIZE = 22;
    private static final int ZIP64_LOCATOR = 0x07064B50;
    private static final int ZIP64_LOCATOR_SIZE = 20;
    private static final int ZIP64_END = 0x06064B50;
    private static final int ZIP64_END_SIZE = 56;
    private static final int MAX_COMMENT = 0xFFFF;

    private static final int ENTRY = 0x02014B50;
    private static final int NAME_LENGTH = 28;
    private static final int EXTRA_LENGTH = 30;
    private static final int COMMENT_LENGTH = 32;
    private static final int NAME = 46;

    /** A step that leads nowhere: {@code ./}, or the second of two slashes. */
    private static final Pattern EMPTY_STEP = Pattern.compile("(?<![^/])\\./|(?<=/)/");

    private ZipDirectory() {}

    /** Returns a path that reads as the archive with clean names. The JDK reports a directory that is damaged. */
    static Path withCleanNames(Path archive) throws IOException {
        try (FileChannel file = FileChannel.open(archive)) {
            long tailStart = Math.max(0, file.size() - ZIP64_LOCATOR_SIZE - END_SIZE - MAX_COMMENT);
            ByteBuffer tail = fieldsOf(read(file, tailStart, (int) (file.size() - tailStart)));
            int at = tail.limit() - END_SIZE;
            while (at >= 0 && tail.getInt(at) != END) {
                at--;
            }
            if (at < 0) {
                return archive;
            }
            long end = tailStart + at;
            long size = Integer.toUnsignedLong(tail.getInt(at + 12));
            if (at >= ZIP64_LOCATOR_SIZE && tail.getInt(at - ZIP64_LOCATOR_SIZE) == ZIP64_LOCATOR) {
                end = Math.clamp(tail.getLong(at - ZIP64_LOCATOR_SIZE + 8), 0, end);
                ByteBuffer record = fieldsOf(read(file, end, ZIP64_END_SIZE));
                size = record.limit() == ZIP64_END_SIZE && record.getInt(0) == ZIP64_END ? record.getLong(40) : -1;
            }
            if (size < 0 || size > Math.min(end, Integer.MAX_VALUE - 8)) {
                return archive;
            }
            byte[] directory = read(file, end - size, (int) size);
            return cleanNames(directory) ? PatchedFile.of(archive, end - size, directory) : archive;
        }
    }

    private static byte[] read(FileChannel file, long position, int length) throws IOException {
        return Channels.newInputStream(file.position(position)).readNBytes(length);
    }

    private static ByteBuffer fieldsOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns whether any name has changed. An entry's comment grows by what its name loses, so no entry moves. */
    private static boolean cleanNames(byte[] bytes) {
        ByteBuffer directory = fieldsOf(bytes);
        boolean changed = false;
        for (int at = 0; at <= bytes.length - NAME && directory.getInt(at) == ENTRY; ) {
            int nameLength = directory.getChar(at + NAME_LENGTH);
            int commentLength = directory.getChar(at + COMMENT_LENGTH);
            int rest = directory.getChar(at + EXTRA_LENGTH) + commentLength;
            if (nameLength + rest > bytes.length - at - NAME) {
                break;
            }
            int next = at + NAME + nameLength + rest;
            // This charset keeps every byte, whichever encoding the name is in.
            String name = new String(bytes, at + NAME, nameLength, ISO_8859_1);
            String clean = clean(name);
            if (!clean.equals(name)) {
                int saved = nameLength - clean.length();
                directory.put(at + NAME, clean.getBytes(ISO_8859_1));
                System.arraycopy(bytes, next - rest, bytes, next - rest - saved, rest);
                Arrays.fill(bytes, next - saved, next, (byte) ' ');
                directory.putChar(at + NAME_LENGTH, (char) clean.length());
                directory.putChar(at + COMMENT_LENGTH, (char) (commentLength + saved));
                changed = true;
            }
            at = next;
        }
        return changed;
    }

    private static String clean(String name) {
        String clean = EMPTY_STEP.matcher(name.replace('\\', '/')).replaceAll("");
        return name.equals(".") || (clean.isEmpty() && !name.isEmpty()) ? "/" : clean;
    }
}
