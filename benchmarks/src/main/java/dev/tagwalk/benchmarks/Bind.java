package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.BufferInput;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Referee;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads the uncompressed player file into records: by a derived codec, or by a tree and its getters. */
@SlowToWarm(2)
public class Bind extends Workload {
    private final byte[] bytes = sample.player();

    @Benchmark
    public Object tagwalk() {
        return Nbt.fromSlice(bytes, PlayerDataCodec.INSTANCE);
    }

    @Benchmark
    public Object adventure() throws IOException {
        return PlayerGetters.player(Peers.adventure(Peers.input(bytes)));
    }

    @Benchmark
    public Object adventureCustomInput() throws IOException {
        return PlayerGetters.player(Peers.adventure(new BufferInput(bytes)));
    }

    @Override
    public void requireApplicable() throws IOException {
        requireOldPlayer(Referee.tree(bytes));
    }

    static void requireOldPlayer(CompoundBinaryTag player) {
        if (player.get("HealF") == null || player.get("XpSeed") == null) {
            throw new NotApplicable("its records are those of a player file of 1.8, and this is another file");
        }
    }

    @Override
    public int operations() {
        return 2;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(PlayerGetters.player(Referee.tree(bytes)), result);
    }
}
