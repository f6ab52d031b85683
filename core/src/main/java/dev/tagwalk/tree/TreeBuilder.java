package dev.tagwalk.tree;

import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.StringView;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one tree from any reader, without recursion. Each tag is charged to the quota before it takes memory. */
final class TreeBuilder {
    /** A list's size is only a claim, so no more elements than this get room before they are read. */
    static final int MAX_PRESIZE = 64;

    static final ByteTag[] BYTES = new ByteTag[256];

    static {
        Arrays.setAll(BYTES, i -> new ByteTag((byte) i));
    }

    /** An open list or compound. Each depth has one, which is reused. */
    private static final class Level {
        final @Nullable Level parent;

        @Nullable
        Level child;

        /** Null while a list is open. */
        @Nullable
        CompoundTag compound;

        @Nullable
        ListTag list;

        String key = "";

        @Nullable
        StringView nonCanonicalKey;

        Level(@Nullable Level parent) {
            this.parent = parent;
        }
    }

    private final NbtReader reader;
    private final TreeQuota quota;
    private Level level = new Level(null);
    /** The bytes of the string that was just read, if encoding it would give others. */
    private @Nullable StringView nonCanonicalString;

    TreeBuilder(NbtReader reader) {
        this.reader = reader;
        quota = new TreeQuota(
                reader instanceof NbtCursor cursor ? cursor.limits().maxTreeBytes() : Long.MAX_VALUE);
    }

    Tag read() {
        Tag value = readOrOpen();
        for (Level parent = level.parent; parent != null; parent = level.parent) {
            CompoundTag compound = level.compound;
            if (value != null) {
                if (compound != null) {
                    addEntry(compound, value);
                } else {
                    Objects.requireNonNull(level.list).appendStored(value, nonCanonicalString);
                }
                nonCanonicalString = null;
            }
            if (reader.hasNext()) {
                if (compound != null) {
                    readKey();
                }
                value = readOrOpen();
            } else {
                if (compound != null) {
                    reader.endCompound();
                    value = compound;
                } else {
                    reader.endList();
                    value = level.list;
                }
                level = parent;
            }
        }
        return Objects.requireNonNull(value);
    }

    private void readKey() {
        StringView name = reader.name();
        level.key = name.toString();
        level.nonCanonicalKey = name.isCanonical() ? null : name.keep();
        charge(TreeQuota.ofKey(level.key));
    }

    /** Returns null if it opened a list or compound. */
    private @Nullable Tag readOrOpen() {
        return switch (reader.peek()) {
            case STRING -> readString();
            case COMPOUND -> {
                charge(TreeQuota.COMPOUND);
                reader.beginCompound();
                descend().compound = new CompoundTag();
                yield null;
            }
            case LIST -> {
                int size = reader.beginList();
                charge(TreeQuota.LIST + (long) TreeQuota.LIST_ELEMENT * size);
                descend().compound = null;
                level.list = new ListTag(reader.elementType(), Math.min(size, MAX_PRESIZE));
                yield null;
            }
            case BYTE -> number(Byte.BYTES, BYTES[reader.nextByte() & 0xFF]);
            case SHORT -> number(Short.BYTES, new ShortTag(reader.nextShort()));
            case INT -> number(Integer.BYTES, new IntTag(reader.nextInt()));
            case LONG -> number(Long.BYTES, new LongTag(reader.nextLong()));
            case FLOAT -> number(Float.BYTES, new FloatTag(reader.nextFloat()));
            case DOUBLE -> number(Double.BYTES, new DoubleTag(reader.nextDouble()));
            case BYTE_ARRAY -> new ByteArrayTag(nextArray(Byte.BYTES).toByteArray());
            case INT_ARRAY -> new IntArrayTag(nextArray(Integer.BYTES).toIntArray());
            case LONG_ARRAY -> new LongArrayTag(nextArray(Long.BYTES).toLongArray());
            case END -> throw reader.mismatch("a value", "none");
        };
    }

    private Level descend() {
        if (level.child == null) {
            level.child = new Level(level);
        }
        level = level.child;
        return level;
    }

    private Tag readString() {
        StringView view = reader.nextString();
        String text = view.toString();
        if (!view.isCanonical()) {
            nonCanonicalString = view.keep();
        }
        charge(TreeQuota.ofString(text));
        return new StringTag(text);
    }

    private ArrayView nextArray(int width) {
        ArrayView array = reader.nextArray();
        charge(TreeQuota.ARRAY + (long) width * array.length());
        return array;
    }

    private void addEntry(CompoundTag compound, Tag value) {
        int slot = compound.slotOf(level.key);
        if (slot >= 0 || level.nonCanonicalKey != null || nonCanonicalString != null || compound.storedForm != null) {
            rememberEntry(compound, value);
        }
        if (slot >= 0) {
            compound.setValueAt(slot, value);
        } else {
            compound.append(level.key, value);
        }
    }

    private void rememberEntry(CompoundTag compound, Tag value) {
        if (compound.storedForm == null) {
            StoredForm storedForm = new StoredForm();
            storedForm.names.addAll(compound.asMap().keySet());
            storedForm.values.addAll(compound.asMap().values());
            compound.storedForm = storedForm;
        }
        compound.storedForm.names.add(level.nonCanonicalKey != null ? level.nonCanonicalKey : level.key);
        compound.storedForm.values.add(nonCanonicalString != null ? nonCanonicalString : value);
    }

    private Tag number(int size, Tag tag) {
        charge(TreeQuota.NUMBER + size);
        return tag;
    }

    private void charge(long cost) {
        if (!quota.spend(cost)) {
            throw overQuota();
        }
    }

    private NbtException overQuota() {
        NbtException at = reader.mismatch(quota.describeLimit(), "a larger one");
        return new NbtException(NbtException.Kind.LIMIT, at.expected(), at.found(), at.path(), at.offset());
    }
}
