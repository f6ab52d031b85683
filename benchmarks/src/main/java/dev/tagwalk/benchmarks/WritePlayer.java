package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.PeerWriter;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NbtMap;
import org.openjdk.jmh.annotations.Benchmark;

/** Writes the player to a new array. Tagwalk starts from records, and the peers from trees that are already built. */
@SlowToWarm(2)
public class WritePlayer extends Workload {
    private final CompoundBinaryTag adventure = IoSupplier.get(() -> AdventureReferee.tree(sample.player()));
    private final NbtMap cloudburst = IoSupplier.get(() -> Peers.cloudburst(Peers.input(sample.player())));
    private final PeerWriter peerWriter = new PeerWriter();
    private final PlayerData player;

    public WritePlayer() {
        Bind.requireOldPlayer(adventure);
        player = PlayerGetters.player(adventure);
    }

    @Benchmark
    public byte[] tagwalk() {
        return Nbt.toBytes(player, PlayerDataCodec.INSTANCE);
    }

    @Benchmark
    public byte[] adventure() throws IOException {
        return peerWriter.write(adventure);
    }

    @Benchmark
    public byte[] cloudburst() throws IOException {
        return peerWriter.write(cloudburst);
    }

    @Benchmark
    public byte[] adventureCustomOutput() throws IOException {
        return peerWriter.writeCustom(adventure);
    }

    @Benchmark
    public byte[] cloudburstCustomOutput() throws IOException {
        return peerWriter.writeCustom(cloudburst);
    }

    @Override
    public int operations() {
        return 2;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(player, PlayerGetters.player(AdventureReferee.tree(result)));
    }
}
