package dev.tagwalk.corpus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** The blocks and biomes of one chunk: layers of rock, caves, veins, water, plants and now and then a dungeon. */
final class TerrainChunk {
    static final int MIN_Y = -64;
    static final int HEIGHT = 384;

    private static final int SEA_LEVEL = 62;
    private static final ValueNoise HILLS = new ValueNoise(Corpus.SEED + 1);
    private static final ValueNoise CAVES = new ValueNoise(Corpus.SEED + 2);
    private static final ValueNoise CLIMATE = new ValueNoise(Corpus.SEED + 3);
    private static final ValueNoise CHUNKS = new ValueNoise(Corpus.SEED + 4);
    private static final List<String> BIOMES = List.of("taiga", "forest", "plains", "birch_forest", "meadow");
    private static final List<String> FACES = List.of("down", "east", "north", "south", "up", "west");
    private static final List<Vein> ROCKS = List.of(
            new Vein("granite", 3, 0, 62, 4.2),
            new Vein("diorite", 3, 0, 62, 4.2),
            new Vein("andesite", 3, 0, 62, 4.2),
            new Vein("tuff", 3, -62, 0, 4.2),
            new Vein("gravel", 9, -62, 70, 2.7),
            new Vein("dirt", 4, 0, 70, 2.7));
    private static final List<Vein> ORES = List.of(
            new Vein("coal_ore", 9, 4, 72, 1.7),
            new Vein("copper_ore", 10, -12, 68, 1.5),
            new Vein("iron_ore", 16, -60, 66, 1.2),
            new Vein("gold_ore", 5, -62, 26, 1.2),
            new Vein("redstone_ore", 7, -62, 10, 1.2),
            new Vein("lapis_ore", 5, -62, 56, 1.2),
            new Vein("diamond_ore", 7, -62, 6, 1.0));

    private record Vein(String name, int perChunk, int minY, int maxY, double radius) {}

    /** A block's position. The x and z count from the chunk's corner. */
    record BlockPosition(int x, int y, int z) {}

    final int chunkX;
    final int chunkZ;
    final Random random;
    final List<BlockPosition> spawners = new ArrayList<>();
    final List<BlockPosition> chests = new ArrayList<>();
    private final TerrainBlock[] blocks = new TerrainBlock[HEIGHT * 256];

    TerrainChunk(int chunkX, int chunkZ) {
        this.chunkX = chunkX;
        this.chunkZ = chunkZ;
        random = new Random(CHUNKS.hash(chunkX, 0, chunkZ));
        Arrays.fill(blocks, TerrainBlock.AIR);
        for (int column = 0; column < 256; column++) {
            fillColumn(column & 15, column >> 4);
        }
        ROCKS.forEach(vein -> placeVeins(vein, TerrainBlock.of(vein.name), TerrainBlock.of(vein.name)));
        for (Vein vein : ORES) {
            String properties = vein.name.equals("redstone_ore") ? "lit=false" : "";
            placeVeins(
                    vein,
                    TerrainBlock.of(vein.name, properties),
                    TerrainBlock.of("deepslate_" + vein.name, properties));
        }
        decorateCaves();
        if (random.nextInt(14) == 0) {
            buildDungeon(random.nextInt(90) - 50);
        }
        addPlants();
    }

    TerrainBlock at(int x, int y, int z) {
        return blocks[(y - MIN_Y) << 8 | z << 4 | x];
    }

    /** Returns the biome of the 4x4x4 cell whose lowest corner is given. */
    String biomeAt(int x, int y, int z) {
        double worldX = chunkX * 16 + x;
        double worldZ = chunkZ * 16 + z;
        if (y > -40 && y < 24 && CLIMATE.at(worldX / 60, 9 + y / 50.0, worldZ / 60) > 0.45) {
            return "minecraft:dripstone_caves";
        }
        if (surface(x, z) < SEA_LEVEL - 2) {
            return "minecraft:river";
        }
        double warmth = (CLIMATE.at(worldX / 190, 0, worldZ / 190) + 1) / 2;
        return "minecraft:" + BIOMES.get((int) (warmth * BIOMES.size()));
    }

    /** Returns the y above the highest block that matches. */
    int heightAbove(int x, int z, Predicate<TerrainBlock> matches) {
        int y = MIN_Y + HEIGHT;
        while (y > MIN_Y && !matches.test(at(x, y - 1, z))) {
            y--;
        }
        return y;
    }

    private void set(int x, int y, int z, TerrainBlock block) {
        blocks[(y - MIN_Y) << 8 | z << 4 | x] = block;
    }

    private int surface(int x, int z) {
        double worldX = chunkX * 16 + x;
        double worldZ = chunkZ * 16 + z;
        return (int) (66 + 11 * HILLS.at(worldX / 70, 0, worldZ / 70) + 2 * HILLS.at(worldX / 13, 5, worldZ / 13));
    }

    private void fillColumn(int x, int z) {
        int surface = surface(x, z);
        boolean shore = surface <= SEA_LEVEL;
        TerrainBlock soil = TerrainBlock.of(shore ? "sand" : "dirt");
        for (int y = MIN_Y; y <= surface; y++) {
            TerrainBlock block;
            if (y < MIN_Y + 5 && y - MIN_Y <= random.nextInt(5)) {
                block = TerrainBlock.of("bedrock");
            } else if (y > surface - 4) {
                block = y == surface && !shore ? TerrainBlock.of("grass_block", "snowy=false") : soil;
            } else if (CAVES.at((chunkX * 16 + x) / 17.0, y / 9.0, (chunkZ * 16 + z) / 17.0) > 0.6) {
                block = y < -54 ? TerrainBlock.LAVA : y > 24 && y < 38 ? TerrainBlock.WATER : TerrainBlock.AIR;
            } else {
                block = y < 0 || (y < 8 && y <= random.nextInt(8)) ? TerrainBlock.DEEPSLATE : TerrainBlock.STONE;
            }
            set(x, y, z, block);
        }
        for (int y = surface + 1; y <= SEA_LEVEL; y++) {
            set(x, y, z, TerrainBlock.WATER);
        }
    }

    private void placeVeins(Vein vein, TerrainBlock inStone, TerrainBlock inDeepslate) {
        for (int i = 0; i < vein.perChunk; i++) {
            double centreX = random.nextDouble() * 16;
            double centreY = vein.minY + random.nextDouble() * (vein.maxY - vein.minY);
            double centreZ = random.nextDouble() * 16;
            int reach = (int) vein.radius + 1;
            for (int y = Math.max(MIN_Y, (int) centreY - reach); y <= centreY + reach; y++) {
                for (int column = 0; column < 256; column++) {
                    int x = column & 15;
                    int z = column >> 4;
                    double squared = square(x - centreX) + square(y - centreY) * 1.5 + square(z - centreZ);
                    if (squared < square(vein.radius) * raggedness(x, y, z)
                            && at(x, y, z).isRock()) {
                        set(x, y, z, at(x, y, z).equals(TerrainBlock.STONE) ? inStone : inDeepslate);
                    }
                }
            }
        }
    }

    /** Returns a factor from 0.5 to 2 that makes the edge of a vein uneven. */
    private double raggedness(int x, int y, int z) {
        return 0.5 + (CHUNKS.hash(chunkX * 16 + x, y, chunkZ * 16 + z) & 255) / 170.0;
    }

    private static double square(double value) {
        return value * value;
    }

    /** Adds the rare blocks with many properties that make up most of a real palette's tags. */
    private void decorateCaves() {
        for (int i = 0; i < 1900; i++) {
            int x = random.nextInt(16);
            int y = random.nextInt(112) - 58;
            int z = random.nextInt(16);
            boolean onFloor = at(x, y - 1, z).isRock();
            if (at(x, y, z).isAir() && (onFloor || at(x, y + 1, z).isRock())) {
                set(x, y, z, caveBlock(onFloor));
            }
        }
    }

    private TerrainBlock caveBlock(boolean onFloor) {
        String thickness = List.of("tip", "frustum", "base").get(random.nextInt(3));
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> lichen(onFloor ? "down" : "up", FACES.get(random.nextInt(6)));
            case 3, 4 ->
                TerrainBlock.of(
                        "pointed_dripstone",
                        "thickness=%s,vertical_direction=%s,waterlogged=false"
                                .formatted(thickness, onFloor ? "up" : "down"));
            case 5 -> TerrainBlock.of("water", "level=" + (1 + random.nextInt(8)));
            case 6 -> TerrainBlock.of("dripstone_block");
            default -> TerrainBlock.of(onFloor ? "brown_mushroom" : "cobweb");
        };
    }

    private static TerrainBlock lichen(String face, String otherFace) {
        var properties = new StringBuilder();
        for (String each : FACES) {
            properties.append(each + "=" + (each.equals(face) || each.equals(otherFace)) + ",");
        }
        return TerrainBlock.of("glow_lichen", properties + "waterlogged=false");
    }

    private void buildDungeon(int floor) {
        for (int y = floor; y < floor + 5; y++) {
            for (int z = 4; z <= 12; z++) {
                for (int x = 4; x <= 12; x++) {
                    boolean wall = y == floor || x == 4 || x == 12 || z == 4 || z == 12;
                    String stone = y == floor && random.nextBoolean() ? "mossy_cobblestone" : "cobblestone";
                    set(x, y, z, wall ? TerrainBlock.of(stone) : TerrainBlock.AIR);
                }
            }
        }
        set(8, floor + 1, 8, TerrainBlock.of("spawner"));
        spawners.add(new BlockPosition(8, floor + 1, 8));
        set(5, floor + 1, 7, TerrainBlock.of("chest", "facing=east,type=single,waterlogged=false"));
        chests.add(new BlockPosition(5, floor + 1, 7));
    }

    private void addPlants() {
        for (int i = 0; i < 14; i++) {
            int x = random.nextInt(16);
            int z = random.nextInt(16);
            int y = surface(x, z) + 1;
            if (y > SEA_LEVEL + 1) {
                set(x, y, z, TerrainBlock.of(i > 1 ? "short_grass" : random.nextBoolean() ? "poppy" : "dandelion"));
            } else if (y < SEA_LEVEL) {
                set(x, y, z, TerrainBlock.of("seagrass"));
            }
        }
        int x = 2 + random.nextInt(12);
        int z = 2 + random.nextInt(12);
        String biome = biomeAt(x, SEA_LEVEL, z);
        if (surface(x, z) > SEA_LEVEL && (biome.endsWith("forest") || biome.endsWith("taiga"))) {
            growTree(x, z, biome.endsWith("taiga") ? "spruce" : biome.contains("birch") ? "birch" : "oak");
        }
    }

    private void growTree(int trunkX, int trunkZ, String wood) {
        int top = surface(trunkX, trunkZ) + 4 + random.nextInt(3);
        for (int y = top - 2; y <= top + 1; y++) {
            for (int dz = -2; dz <= 2; dz++) {
                for (int dx = -2; dx <= 2; dx++) {
                    int distance = Math.abs(dx) + Math.abs(dz) + Math.max(0, y - top);
                    if (distance > 0 && distance <= (y < top ? 3 : 2)) {
                        String properties = "distance=" + distance + ",persistent=false,waterlogged=false";
                        set(trunkX + dx, y, trunkZ + dz, TerrainBlock.of(wood + "_leaves", properties));
                    }
                }
            }
        }
        for (int y = surface(trunkX, trunkZ) + 1; y <= top; y++) {
            set(trunkX, y, trunkZ, TerrainBlock.of(wood + "_log", "axis=y"));
        }
    }
}
