package dev.tagwalk.fuzz;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A document as maps, lists, arrays, strings and numbers. Unlike a tree of tags, it keeps the wrappers in lists. */
final class ReferenceNbt {
    private final DataInputStream in;
    private Map<?, ?> root = Map.of();
    private boolean duplicateKeys;

    private ReferenceNbt(byte[] bytes) {
        in = new DataInputStream(new ByteArrayInputStream(bytes));
    }

    /** Returns null unless the bytes are a compound in which all text is in the form that the game writes. */
    static @Nullable ReferenceNbt read(byte[] bytes) {
        ReferenceNbt document = new ReferenceNbt(bytes);
        try {
            new NbtCursor().wrap(bytes).skip(); // Checks the lengths and the depth.
            if (document.in.readByte() != 10) {
                return null;
            }
            document.readText();
            document.root = document.readCompound();
            return document;
        } catch (NbtException | IOException e) {
            return null;
        }
    }

    Map<?, ?> root() {
        return root;
    }

    /** Returns whether any value was replaced by a later one with the same key. */
    boolean hasDuplicateKeys() {
        return duplicateKeys;
    }

    private Object readValue(int id) throws IOException {
        return switch (id) {
            case 1 -> in.readByte();
            case 2 -> in.readShort();
            case 3 -> in.readInt();
            case 4 -> in.readLong();
            case 5 -> in.readFloat();
            case 6 -> in.readDouble();
            case 7 -> in.readNBytes(in.readInt());
            case 8 -> readText();
            case 9 -> readList(in.readByte());
            case 10 -> readCompound();
            case 11 -> readList(3).stream().mapToInt(Integer.class::cast).toArray();
            case 12 -> readList(4).stream().mapToLong(Long.class::cast).toArray();
            default -> throw new IOException("the tag id " + id);
        };
    }

    private List<Object> readList(int id) throws IOException {
        List<Object> list = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            list.add(readValue(id));
        }
        return list;
    }

    private Map<String, Object> readCompound() throws IOException {
        Map<String, Object> map = new HashMap<>();
        for (int id = in.readByte(); id != 0; id = in.readByte()) {
            if (map.put(readText(), readValue(id)) != null) {
                duplicateKeys = true;
            }
        }
        return map;
    }

    private String readText() throws IOException {
        int before = in.available();
        String text = in.readUTF();
        int shortest =
                text.chars().map(c -> c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3).sum();
        if (before - in.available() != Short.BYTES + shortest) {
            throw new UTFDataFormatException("an overlong form or a raw NUL");
        }
        return text;
    }
}
