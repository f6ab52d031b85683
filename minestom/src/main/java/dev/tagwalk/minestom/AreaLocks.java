package dev.tagwalk.minestom;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Locks squares of stored chunks, from the read of a save to its write. A thread holds one area at a time, so there is
 * no deadlock. Safe for many threads.
 */
final class AreaLocks {
    /** A locked square. Closing it unlocks it. */
    final class Area implements AutoCloseable {
        private final int x;
        private final int z;
        private int radius;

        private Area(int x, int z, int radius) {
            this.x = x;
            this.z = z;
            this.radius = radius;
        }

        /** Extends the area to the eight neighbours, unless one of them is locked. */
        boolean tryAddNeighbours() {
            lock.lock();
            try {
                boolean free = isFree(this, 1);
                radius = free ? 1 : radius;
                return free;
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void close() {
            lock.lock();
            try {
                held.remove(this);
                released.signalAll();
            } finally {
                lock.unlock();
            }
        }
    }

    private final Lock lock = new ReentrantLock();
    private final Condition released = lock.newCondition();
    /** Few saves run at once, so a list serves. */
    private final List<Area> held = new ArrayList<>();

    Area lock(int x, int z, boolean withNeighbours) {
        Area area = new Area(x, z, withNeighbours ? 1 : 0);
        lock.lock();
        try {
            while (!isFree(area, area.radius)) {
                released.awaitUninterruptibly();
            }
            held.add(area);
            return area;
        } finally {
            lock.unlock();
        }
    }

    private boolean isFree(Area area, int radius) {
        for (Area other : held) {
            long distance = Math.max(Math.abs((long) other.x - area.x), Math.abs((long) other.z - area.z));
            if (distance <= radius + other.radius && !other.equals(area)) {
                return false;
            }
        }
        return true;
    }
}
