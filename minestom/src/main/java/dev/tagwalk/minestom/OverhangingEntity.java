package dev.tagwalk.minestom;

import net.minestom.server.coordinate.Pos;
import net.minestom.server.coordinate.Vec;
import net.minestom.server.entity.Entity;
import net.minestom.server.entity.EntityType;
import net.minestom.server.network.packet.server.play.SpawnEntityPacket;

/**
 * A decoration whose position is just outside the chunk that stores it, as a wide painting's can be. In its true place
 * it would load the next chunk, and leave with that one. So the server keeps it inside, and clients are told the true
 * place, until something moves it.
 */
final class OverhangingEntity extends Entity {
    private final Pos place;
    private final Pos shown;

    OverhangingEntity(EntityType type, Pos place, Pos shown) {
        super(type);
        this.place = place;
        this.shown = shown;
    }

    @Override
    protected SpawnEntityPacket getSpawnPacket() {
        SpawnEntityPacket packet = super.getSpawnPacket();
        return isAtRest()
                ? new SpawnEntityPacket(
                        getEntityId(), getUuid(), getEntityType(), shown, shown.yaw(), packet.data(), Vec.ZERO)
                : packet;
    }

    /** A whole tick would send clients the server's position. */
    @Override
    public void tick(long time) {
        if (isAtRest()) {
            scheduler().processTick();
            scheduler().processTickEnd();
        } else {
            super.tick(time);
        }
    }

    private boolean isAtRest() {
        return getPosition().samePoint(place) && hasNoGravity() && getVelocity().isZero();
    }
}
