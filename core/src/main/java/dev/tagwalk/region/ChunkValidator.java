package dev.tagwalk.region;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/** Checks that bytes are a chunk that belongs where it is about to be saved. It belongs to one thread at a time. */
final class ChunkValidator {
    private static final byte[] NOTHING = {};

    private final NbtCursor cursor = new NbtCursor();
    private final DeclaredPosition declared = new DeclaredPosition();

    /** The folder's kind is null if its name does not tell. */
    void check(@Nullable RegionKind folderKind, int x, int z, byte[] nbt, int offset, int length) {
        RegionKind kind;
        try {
            kind = DeclaredPosition.kindOf(cursor.wrap(nbt, offset, length));
            cursor.endCompound();
            declared.expect(x, z, true);
            declared.read(kind, cursor.wrap(nbt, offset, length));
        } catch (NbtException e) {
            String found = e.found() + ", so chunk " + x + ", " + z + " was not saved";
            throw new NbtException(e.kind(), e.expected(), found, e.path(), e.offset());
        } finally {
            cursor.wrap(NOTHING); // Lets go of the caller's array.
        }
        if (declared.isMisplaced()) {
            throw new IllegalArgumentException(
                    "expected chunk " + x + ", " + z + ", found one that names " + declared + "; nothing was saved");
        }
        boolean kindKnown = kind != RegionKind.TERRAIN || declared.isDeclared();
        if (folderKind != null && kindKnown && kind != folderKind) {
            throw new IllegalArgumentException("expected a chunk for the folder " + folderKind.folderName
                    + ", found one for " + kind.folderName + "; nothing was saved");
        }
    }
}
