package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.PeerDataInput;
import dev.tagwalk.benchmarks.support.Peers;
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
    public Object tagwalkDataInput() throws IOException {
        return Nbt.fromDataInput(Peers.input(bytes), PlayerDataCodec.INSTANCE);
    }

    @Benchmark
    public Object adventure() throws IOException {
        return PlayerGetters.player(Peers.adventure(Peers.input(bytes)));
    }

    @Benchmark
    public Object adventureCustomInput() throws IOException {
        return PlayerGetters.player(Peers.adventure(new PeerDataInput(bytes)));
    }

    @Override
    public void requireApplicable() throws IOException {
        CompoundBinaryTag player = AdventureReferee.tree(bytes);
        if (player.get("HealF") == null || player.get("XpSeed") == null) {
            throw new NotApplicableException("it needs a player file in the format of 1.8");
        }
    }

    @Override
    public int operations() {
        return 2;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(PlayerGetters.player(AdventureReferee.tree(bytes)), result);
    }
}
