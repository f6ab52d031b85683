package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.outcome;
import static dev.tagwalk.fuzz.FuzzTarget.require;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzes the chunk reader. An input is a chunk's NBT, with its arrays in the short form of {@link ArrayExpander}.
 *
 * <p>{@link ReferenceChunk} must find the same blocks, biomes, light and heights, with and without a given world
 * height. A chunk in which it finds no damage must load, and one in which it ignores something must have a warning. A
 * reused reader must agree with a new one, and a reader of blocks with a reader of all parts.
 */
final class ChunkTarget implements FuzzTarget {
    private static final String OLD_PALETTE = "[{Name:air},{Name:log,Properties:{axis:x}},{Name:stone}]";
    private static final String PALETTE_OF_17 = "[a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q]";

    /** Chunks of each layout, with the array lengths of that layout. */
    private static final List<String> SEEDS = List.of(
            """
            {Level:{xPos:1,zPos:2,Biomes:[B;1,0,1,-2],HeightMap:[I;256,64,65],TileEntities:[{id:Chest}],
            Sections:[{Y:0b,Blocks:[B;16,0,1,2,-3],Data:[B;8,0,18],Add:[B;8,0,0,1],SkyLight:[B;8,0,-1,7]}]}}""",
            """
            {DataVersion:1631,Level:{xPos:0,zPos:0,Status:postprocessed,Biomes:[I;256,1,7],
            Heightmaps:{OCEAN_FLOOR:[L;36,77,3]},Sections:[{Y:1b,Palette:%s,BlockStates:[L;320,1,2,0,0,0]}]}}""".formatted(OLD_PALETTE),
            """
            {Level:{xPos:0,zPos:0,Status:full,Biomes:[I;1024,1,7],Heightmaps:{WORLD_SURFACE:[L;37,77]},
            Sections:[{Y:-1b,BlockLight:[B;8,0,1]},{Y:3b,Palette:%s,BlockStates:[L;256,33,2]}]},DataVersion:2586}""".formatted(OLD_PALETTE),
            """
            {DataVersion:2730,Level:{xPos:0,zPos:0,Biomes:[I;1536,1,7,3],
            Sections:[{Y:-4b,Palette:[{Name:stone}],BlockStates:[L;256,0]},{}]}}""",
            """
            {DataVersion:2840,Level:{xPos:0,zPos:0,
            Sections:[{Y:0b,block_states:{palette:[{Name:air}]},biomes:{palette:[plains]}}]}}""",
            """
            {DataVersion:4671,xPos:-3,zPos:4,yPos:-4,Status:'minecraft:full',block_entities:[{id:chest,x:1}],
            Heightmaps:{MOTION_BLOCKING:[L;37,5,6]},sections:[{Y:2,block_states:{palette:%s,data:[L;256,18,1]},
            biomes:{palette:[plains,river,beach],data:[L;2,6]}},{Y:-4b,block_states:{palette:[{Name:air}]}}]}""".formatted(OLD_PALETTE),
            """
            {DataVersion:5023,xPos:0,zPos:0,sections:[{Y:0b,block_states:{palette:%s,data:[L;342,16,33]}},
            {Y:1b,block_states:{palette:[stone,{id:log,properties:{axis:y}}],data:[L;256,1]}}]}""".formatted(PALETTE_OF_17),
            """
            {DataVersion:4671,xPos:0,zPos:0,sections:[{block_states:{palette:[air]},biomes:{palette:[plains]},Y:1b},
            {block_states:{palette:[air]},biomes:{palette:[plains]},Y:2b},
            {block_states:{palette:[air]},biomes:{palette:[river]},Y:3b}]}""",
            """
            {DataVersion:5123,xPos:0,zPos:0,status:full,sections:[{Y:0b,block_states:{palette:[air]},
            biomes:{palette:[plains,river],data:[L;64,5]},noise_biomes:{palette:[plains,river],data:[L;1,9]}}]}""");

    /** Chunks of the mods that extend block ids, and damaged chunks that still load in part. */
    private static final List<String> ODD_SEEDS = List.of(
            """
            {Level:{xPos:0,zPos:0,Biomes16v2:[B;2,0,44,1,7],Biomes:[B;1,0,1],
            Sections:[{Y:0b,Blocks16:[B;32,0,19,16,0,1],Data16:[B;32,0,1,2,3],Blocks:[B;16,0,1],Add:0}]}}""", """
            {Level:{xPos:0,zPos:0,Sections:[{Y:0b,Blocks:[B;16,0,1,2],BlocksB2Hi:[B;8,0,17],BlocksB3:[B;16,0,0,-1],
            Data:[B;8,0,1],Data1High:[B;8,0,2],Data2:[B;16,0,3],BlocksOld:[B;]}]}}""", """
            {DataVersion:1343,Level:{xPos:0,zPos:0,Sections:[{Y:0b,Blocks:[B;16,0,0,1],Data:[B;8,0,1],
            Palette:[I;18,16,70001]},{Y:1b,Blocks:[B;16,0,1],Add2:[B;8,0,17]},{Y:16b,Blocks:[B;]}]}}""", """
            {DataVersion:2230,Level:{xPos:0,zPos:0,Biomes:[I;16,1],BiomesBackup:[I;1],TileEntities:{},
            Sections:[{Y:0b,SkyLight:[B;8,0,-1]},{Y:0b,Palette:%s,BlockStates:[L;64,5],Blocks:[B;16,0,1]},
            {Y:1b,Palette:[{Name:stone}],BlockLight:[B;4,0,1]},{Y:2b,Palette:[{Name:'minecraft:air'}]}]}}""".formatted(OLD_PALETTE), """
            {DataVersion:2730,Level:{xPos:0,zPos:0,Biomes:[I;8192,1],Heightmaps:{MOTION_BLOCKING:[L;52,65552]},
            Sections:[{Y:70b,Palette:%s,BlockStates:[L;196,10],biomes:{palette:[plains]}}]}}""".formatted(OLD_PALETTE), """
            {DataVersion:4671,xPos:0,zPos:0,yPos:-4,Status:empty,below_zero_retrogen:{target_status:heightmaps},
            Sections:[],HeightMap:[I;16,0],Heightmaps:{WORLD_SURFACE:[L;52,16],OCEAN_FLOOR:[1L]},
            sections:[{Y:-5b,block_states:{},biomes:{}},{block_states:{palette:%s,data:[L;128,6]},Palette:[]},
            {Y:276,block_states:{palette:[{}]}}]}""".formatted(OLD_PALETTE), """
            {DataVersion:4671,xPos:0,zPos:0,status:1,Level:{Sections:[]},sections:[{Y:1.5f,noise_biomes:{palette:[a]},
            block_states:{palette:[{Name:a,id:b,Properties:{level:0},properties:[]},{Name:c}],data:[I;256,1]},
            biomes:{palette:[plains,river],data:[5L]}},{Y:2b,biomes:{palette:[plains,river]},block_data:{}}]}""");

    // The range of sections in the world, which one of the readers is given.
    private static final int MIN_SECTION = -2;
    private static final int END_SECTION = 30;

    private final ChunkReader reused = new ChunkReader(ReferenceChunk.RESOLVER);
    private final ChunkReader blocksOnly = new ChunkReader(ReferenceChunk.RESOLVER, EnumSet.of(ChunkPart.BLOCKS));
    private final ChunkReader knowsHeight = new ChunkReader(ReferenceChunk.RESOLVER);

    ChunkTarget() {
        knowsHeight.setWorldHeight(16 * MIN_SECTION, 16 * (END_SECTION - MIN_SECTION));
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : Stream.concat(SEEDS.stream(), ODD_SEEDS.stream()).toList()) {
            NbtWriter writer = new NbtWriter();
            Snbt.fromString(text).write(writer);
            seeds.add(writer.toByteArray());
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return 1024;
    }

    @Override
    public boolean check(byte[] input) {
        byte[] bytes = ArrayExpander.expand(input);
        Object fresh = outcome(() -> summary(new ChunkReader(ReferenceChunk.RESOLVER).decode(bytes)));
        // The chunk does not start at index 0, and other bytes follow it.
        byte[] surrounded = ByteArrays.join(new byte[3], bytes, input);
        agree("a new reader and a used one", fresh, outcome(() -> summary(reused.decode(surrounded, 3, bytes.length))));
        Object blocks = outcome(() -> blocks(blocksOnly.decode(bytes)));
        boolean loaded = !(fresh instanceof String);
        if (loaded) {
            agree("a reader of all parts and one of blocks", blocks(reused.view()), blocks);
            checkCursors(reused.view());
        }
        ReferenceNbt document = ReferenceNbt.read(bytes);
        if (document != null) {
            ReferenceChunk reference = new ReferenceChunk(document);
            if (loaded) {
                reference.compare(reused.view(), y -> !reference.hasFixedHeight() || y < 0 || y > 15);
            } else {
                require("a valid chunk loads, but: " + fresh, !reference.mustLoad(_ -> false));
            }
            checkWithHeight(bytes, reference);
        }
        return loaded;
    }

    /** Given the height, there is no doubt about which sections are outside the world. */
    private void checkWithHeight(byte[] bytes, ReferenceChunk reference) {
        IntPredicate outside = y -> y < MIN_SECTION || y >= END_SECTION;
        Object result = outcome(() -> knowsHeight.decode(bytes));
        if (result instanceof ChunkView view) {
            reference.compare(view, outside.or(y -> reference.hasFixedHeight() && (y < 0 || y > 15)));
            require("the lowest y is known", view.minY().isPresent());
        } else {
            require("damage outside the world does not count, but: " + result, !reference.mustLoad(outside));
        }
    }

    private static void checkCursors(ChunkView view) {
        view.blockEntities().skip();
        view.document().skip();
        skipAll(view.tags());
        for (int i = 0; i < view.sectionCount(); i++) {
            skipAll(view.section(i).tags());
        }
    }

    private static void skipAll(NbtCursor cursor) {
        while (cursor.hasNext()) {
            cursor.skip();
        }
    }

    private static List<Object> blocks(ChunkView view) {
        List<Object> all = new ArrayList<>();
        for (int i = 0; i < view.sectionCount(); i++) {
            all.add(List.of(view.section(i).y(), digest(view.section(i).blocks())));
        }
        return all;
    }

    private static List<Object> summary(ChunkView view) {
        List<Object> all = blocks(view);
        all.add(Arrays.asList(view.x(), view.z(), view.dataVersion(), view.status(), view.isInLevel()));
        all.add(List.of(digest(view.numericBiomes()), view.hasColumnBiomes()));
        all.add(List.of(view.warnings(), view.minY(), view.isTerrainComplete()));
        for (int y : new int[] {Integer.MIN_VALUE, -64, 0, 17, 2047, Integer.MAX_VALUE}) {
            all.add(List.of(view.blockAt(y, y, 7), view.biomeAt(y, y, 7, -64)));
        }
        for (int i = 0; i < view.sectionCount(); i++) {
            Section section = view.section(i);
            require("sections are in order", i == 0 || view.section(i - 1).y() < section.y());
            all.add(List.of(digest(section.biomes()), digest(section.noiseBiomes())));
            all.add(List.of(section.blockLight() != null, section.skyLight() != null));
        }
        for (Heightmap.Type type : Heightmap.Type.values()) {
            all.add(outcome(() -> digest(view.heightmap(type))));
        }
        return all;
    }

    private static int digest(@Nullable Cells cells) {
        if (cells == null) {
            return 0;
        }
        long[] longs = new long[cells.longCount()];
        cells.copyLongs(longs);
        int[] palette = new int[cells.paletteSize()];
        cells.copyPalette(palette);
        return List.of(cells.size(), cells.bits(), Arrays.hashCode(longs), Arrays.hashCode(palette))
                .hashCode();
    }

    private static int digest(@Nullable Heightmap map) {
        if (map == null) {
            return 0;
        }
        int[] heights = new int[256];
        map.unpack(heights);
        long[] longs = new long[map.longCount()];
        map.copyLongs(longs);
        agree("a heightmap's longs", heights, ReferenceSection.unpack(longs, 256, map.bits(), false));
        agree(
                "a heightmap's columns",
                heights,
                IntStream.range(0, 256).map(i -> map.get(i, i >> 4)).toArray());
        return Arrays.hashCode(heights);
    }
}
