package dev.tagwalk.corpus;

/** Value noise. It uses only arithmetic that Java defines to the bit, so it is the same on every machine. */
record ValueNoise(long seed) {
    /** Returns a value from -1 to 1 that changes smoothly over distances of about 1. */
    double at(double x, double y, double z) {
        int cellX = (int) Math.floor(x);
        int cellY = (int) Math.floor(y);
        int cellZ = (int) Math.floor(z);
        return blend(plane(cellX, cellY, cellZ, x, z), plane(cellX, cellY + 1, cellZ, x, z), y - cellY);
    }

    private double plane(int cellX, int cellY, int cellZ, double x, double z) {
        double near = blend(corner(cellX, cellY, cellZ), corner(cellX + 1, cellY, cellZ), x - cellX);
        double far = blend(corner(cellX, cellY, cellZ + 1), corner(cellX + 1, cellY, cellZ + 1), x - cellX);
        return blend(near, far, z - cellZ);
    }

    private double corner(int x, int y, int z) {
        return (hash(x, y, z) >> 11) * 0x1p-52;
    }

    long hash(int x, int y, int z) {
        long h = seed + x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + z * 0x165667B19E3779F9L;
        h = (h ^ (h >>> 30)) * 0xBF58476D1CE4E5B9L;
        h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
        return h ^ (h >>> 31);
    }

    private static double blend(double from, double to, double t) {
        return from + (to - from) * t * t * (3 - 2 * t);
    }
}
