package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.Player;
import net.minestom.server.event.EventNode;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.PlayerSpawnEvent;
import net.minestom.server.instance.Instance;
import net.minestom.server.network.ConnectionManager;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.PacketWriting;
import net.minestom.server.network.packet.server.SendablePacket;
import net.minestom.server.network.packet.server.ServerPacket;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.network.player.GameProfile;
import net.minestom.server.network.player.PlayerConnection;

/** A player inside this process, with no socket. It keeps the packets that it is sent. */
final class Client extends PlayerConnection implements AutoCloseable {
    private final Queue<ServerPacket> packets = new ConcurrentLinkedQueue<>();
    private volatile boolean spawned;
    private Player joined;

    /** Takes a player through configuration, and ticks until it has spawned. */
    static Client join(Instance instance, Pos at) {
        return join(event -> {
            event.setSpawningInstance(instance);
            event.getPlayer().setRespawnPoint(at);
        });
    }

    static Client join(Consumer<AsyncPlayerConfigurationEvent> configure) {
        ConnectionManager connections = MinecraftServer.getConnectionManager();
        Client client = new Client();
        var events = EventNode.all("login")
                .addListener(PlayerSpawnEvent.class, _ -> client.spawned = true)
                .addListener(AsyncPlayerConfigurationEvent.class, event -> {
                    event.setSendRegistryData(false);
                    configure.accept(event);
                });
        MinecraftServer.getGlobalEventHandler().addChild(events);
        try {
            Runnable logIn = () -> {
                client.joined = connections.createPlayer(client, new GameProfile(UUID.randomUUID(), "Alex"));
                connections.doConfiguration(client.joined, true);
            };
            CompletableFuture.runAsync(logIn, Thread::startVirtualThread).join();
            client.setClientState(ConnectionState.PLAY);
            connections.transitionConfigToPlay(client.joined);
            connections.updateWaitingPlayers();
            client.await(() -> client.spawned);
            return client;
        } finally {
            MinecraftServer.getGlobalEventHandler().removeChild(events);
        }
    }

    Player player() {
        return joined;
    }

    /** Ticks the player until a condition holds. */
    void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, "the client waited in vain");
            MinecraftServer.getSchedulerManager().process();
            if (spawned) {
                joined.tick(System.nanoTime());
                joined.onChunkBatchReceived(64);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    <P> List<P> received(Class<P> type) {
        return packets.stream().filter(type::isInstance).map(type::cast).toList();
    }

    boolean hasChunk(int x, int z) {
        return received(ChunkDataPacket.class).stream().anyMatch(data -> data.chunkX() == x && data.chunkZ() == z);
    }

    /** Encodes every packet as a socket would, which throws for one that cannot be sent. */
    void encodeAll() {
        for (ServerPacket packet : packets) {
            NetworkBuffer buffer = NetworkBuffer.resizableBuffer(MinecraftServer.process());
            if (packet instanceof ServerPacket.Play && !(packet instanceof ChunkDataPacket)) {
                PacketWriting.writeFramedPacket(buffer, ConnectionState.PLAY, packet, 0);
            }
        }
    }

    @Override
    public void sendPacket(SendablePacket packet) {
        if (getServerState() == ConnectionState.PLAY) {
            ServerPacket extracted = SendablePacket.extractServerPacket(ConnectionState.PLAY, packet);
            if (extracted != null) {
                packets.add(extracted);
            }
        }
    }

    @Override
    public SocketAddress getRemoteAddress() {
        return InetSocketAddress.createUnresolved("in-process", 0);
    }

    @Override
    public void close() {
        joined.remove();
        MinecraftServer.getConnectionManager().removePlayer(this);
    }
}
