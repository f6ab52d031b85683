package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.Io;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Referee;
import dev.tagwalk.benchmarks.support.Sink;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NbtMap;
import org.openjdk.jmh.annotations.Benchmark;

/** Writes the player to a new array: we from records, the peers from trees that they already have. */
@SlowToWarm(2)
public class WritePlayer extends Workload {
    private final CompoundBinaryTag adventure = Io.get(() -> Referee.tree(sample.player()));
    private final NbtMap cloudburst = Io.get(() -> Peers.cloudburst(Peers.input(sample.player())));
    private final Sink sink = new Sink();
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
        return sink.write(adventure);
    }

    @Benchmark
    public byte[] cloudburst() throws IOException {
        return sink.write(cloudburst);
    }

    @Benchmark
    public byte[] adventureCustomOutput() throws IOException {
        return sink.writeCustom(adventure);
    }

    @Benchmark
    public byte[] cloudburstCustomOutput() throws IOException {
        return sink.writeCustom(cloudburst);
    }

    @Override
    public int operations() {
        return 2;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(player, PlayerGetters.player(Referee.tree(result)));
    }
}
