package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.BusyFlag;
import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkSource;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads terrain chunks of every Anvil version into one reusable {@link ChunkView}, and allocates nothing once warm.
 * It loads what the game loads, and lists what was wrong in {@link ChunkView#warnings()}.
 *
 * {@snippet :
 * ChunkReader reader = new ChunkReader(resolver);
 * ChunkView chunk = reader.load(regions, x, z);
 * if (chunk != null) {
 *     int id = chunk.blockAt(8, 64, 8);
 * }
 * }
 *
 * <p>{@link ChunkWarning} lists the faults that give a warning. These oddities load without one:
 *
 * <ul>
 *   <li>Keys in any order, and no {@code DataVersion}.
 *   <li>Palette entries as {@code {Name, Properties}}, {@code {id, properties}}, a bare name or a wrapped name, in any
 *       version.
 *   <li>Unknown keys, which {@link ChunkView#tags()} reaches.
 *   <li>A key given twice. The last wins, but a damaged {@code palette} is an error in either place.
 *   <li>No {@code xPos} or {@code zPos}, except in {@code decode(bytes)}. The chunk is where it is stored.
 *   <li>{@code Y} of any numeric type, and {@code Biomes} as bytes or ints.
 *   <li>Valid blocks outside the world, and light without {@code isLightOn}, though the game may not read them.
 *   <li>{@code BlockStates} wider than its palette needs, before data version 2832.
 *   <li>A palette of one entry in {@code block_states} or {@code biomes}. Its longs are ignored.
 *   <li>An empty or all-air {@code Palette} without {@code BlockStates}, which is air.
 *   <li>{@code Blocks} without {@code Data}, whose data values are 0.
 *   <li>An empty section, light array, heightmap or {@code Biomes}, which counts as absent.
 * </ul>
 *
 * <p>These are refused, by {@link NbtException.Kind}:
 *
 * <ul>
 *   <li>{@code MALFORMED}: an index past the palette, or an empty name; blocks whose palette is empty or missing, or
 *       whose array is missing or of a wrong length; spanning {@code BlockStates} where {@code DataVersion} says padded,
 *       or the reverse.
 *   <li>{@code MISMATCH}: a palette entry without a name; blocks, {@code sections} or the version's status key of a wrong
 *       type; a chunk from {@code entities} or {@code poi}.
 *   <li>{@code UNSUPPORTED}: extended ids of an unknown mod, or of two mods; McRegion terrain; numeric ids that the
 *       resolver does not implement.
 *   <li>{@code LIMIT}: more than 65,536 palette entries or 100,000 warnings; exceeding the reader's {@link Limits}.
 * </ul>
 *
 * <p>A reader is also a {@link ChunkDecoder}, for those who bring their own {@link ChunkBuffer}: to scan in parallel,
 * to choose the inflater, or to accept a chunk that names another position.
 *
 * <p>A reader belongs to one thread at a time, and throws {@link IllegalStateException} at a load that overlaps
 * another. It is worth keeping, because it remembers its resolver's answers: give each platform thread its own, and let
 * virtual threads share a pool. It holds nothing that needs closing, and is usable after any error.
 */
public final class ChunkReader implements ChunkDecoder {
    private final ChunkInput input;
    private final ChunkView view;
    private RootDecoder decoder;
    private final BusyFlag busy = new BusyFlag("ChunkReader");

    /** Decodes within a load, which holds the flag already. */
    private final ChunkDecoder withinLoad = new ChunkDecoder() {
        @Override
        public void decode(ChunkBuffer chunk) {
            decodeBuffer(chunk);
        }
    };
    /** Null unless the resolver's answers depend on the data version. */
    private final @Nullable RenamingIdTable renamingIds;

    private @Nullable ChunkBuffer buffer;

    /** The view to give out, or null if the reader holds no chunk. */
    private @Nullable ChunkView loaded;

    private @Nullable Lifetime lifetime;

    /** Creates a reader of all parts, with the default limits. */
    public ChunkReader(ChunkResolver resolver) {
        this(resolver, EnumSet.allOf(ChunkPart.class));
    }

    /** Creates a reader of some parts, with the default limits. */
    public ChunkReader(ChunkResolver resolver, Set<ChunkPart> parts) {
        this(resolver, parts, Limits.DEFAULT);
    }

    /** Creates a reader. */
    public ChunkReader(ChunkResolver resolver, Set<ChunkPart> parts, Limits limits) {
        input = new ChunkInput(parts, limits);
        renamingIds = resolver instanceof RenamingResolver renaming ? new RenamingIdTable(renaming) : null;

        view = new ChunkView(
                input,
                resolver instanceof RenamingResolver renaming
                        ? ChunkResolver.withRenames(renaming.host, DataVersions.NONE)
                        : Objects.requireNonNull(resolver));
        decoder = new RootDecoder(input, view, renamingIds != null ? renamingIds : resolver);
    }

    /**
     * Says how high the world is, for the chunks that are loaded from now on. Chunks do not store that. It determines
     * the width of their heightmaps, where their biomes start in 1.17, and which sections are outside the world, where
     * damage is only a warning. Without it the reader goes by what each chunk shows.
     *
     * @param minY the y of the lowest blocks, such as -64; the dimension type's {@code min_y}
     * @param height the number of blocks from there up, such as 384
     * @throws IllegalArgumentException unless both are multiples of 16, and the world lies within -2048 to 2047
     */
    public void setWorldHeight(int minY, int height) {
        view.world.setGiven(minY, height);
    }

    /**
     * Loads the chunk at a position, given in chunks, or returns null if it is absent.
     *
     * @throws CorruptChunkException if it is damaged, is in a form that is not read, or names another position
     * @throws IOException if the file system fails
     */
    public @Nullable ChunkView load(ChunkSource source, int x, int z) throws IOException {
        busy.enter();
        try {
            endView("its reader's next load()");
            if (buffer == null) {
                buffer = ChunkBuffer.withLimits(input.cursor.limits());
            }
            if (!source.read(x, z, buffer, withinLoad)) {
                return null;
            }
            buffer.requireInPlace();
            input.origin.source = source;
            return beginView(Lifetime.ENDLESS);
        } finally {
            busy.exit();
        }
    }

    /**
     * Decodes a buffer's chunk into {@link #view()}, and tells the buffer which position the chunk names. A chunk that
     * names none is where it is stored. The view borrows the buffer's bytes, so it is valid until the buffer's next
     * read.
     *
     * @throws NbtException if the bytes are not a valid terrain chunk
     */
    @Override
    public void decode(ChunkBuffer chunk) {
        busy.enter();
        try {
            endView("its reader's next decode()");
            decodeBuffer(chunk);
            beginView(Lifetime.ofContent(chunk));
        } finally {
            busy.exit();
        }
    }

    private void decodeBuffer(ChunkBuffer chunk) {
        input.callersBytes = false;
        decode(chunk.array(), 0, chunk.size(), chunk.x(), chunk.z());
        chunk.declarePosition(view.x, view.z);
        input.origin.misplaced = chunk.isMisplaced();
    }

    /** As {@link #decode(byte[], int, int)}, for a whole array. */
    public ChunkView decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    /**
     * Decodes a chunk's uncompressed NBT. The view borrows the bytes, which must not change while it is in use.
     *
     * @throws NbtException if they are not a valid terrain chunk, or it does not name its position
     */
    public ChunkView decode(byte[] bytes, int offset, int length) {
        busy.enter();
        try {
            endView("its reader's next decode()");
            input.callersBytes = true;
            decode(bytes, offset, length, 0, 0);
            decoder.requirePosition();
            return beginView(Lifetime.ENDLESS);
        } finally {
            busy.exit();
        }
    }

    private void endView(String cause) {
        loaded = null;
        if (lifetime != null) {
            lifetime.end(cause);
        }
    }

    private ChunkView beginView(Lifetime ofBytes) {
        lifetime = Lifetime.CHECKED ? ofBytes.inner() : null;
        loaded = lifetime != null ? new ChunkView(view, lifetime) : view;
        return loaded;
    }

    private void decode(byte[] bytes, int offset, int length, int x, int z) {
        input.open(bytes, offset, length);
        if (renamingIds != null && renamingIds.clearIfFull()) {
            decoder = new RootDecoder(input, view, renamingIds); // The old caches hold invalid numbers.
        }
        decoder.decode(x, z);
        if (renamingIds != null) {
            renamingIds.resolvePalettes(view);
        }
    }

    /**
     * Returns the view of the chunk that was last loaded or decoded.
     *
     * @throws IllegalStateException if that failed, or found no chunk
     */
    public ChunkView view() {
        if (loaded == null) {
            throw new IllegalStateException("the reader holds no chunk");
        }
        return loaded;
    }
}
