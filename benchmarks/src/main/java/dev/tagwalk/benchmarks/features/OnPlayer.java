package dev.tagwalk.benchmarks.features;

import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A player. Its records lose nothing, as those that edit a file must not. */
public class OnPlayer extends Features<OnPlayer.PlayerRecord> {
    @GenerateCodec
    record PlayerRecord(
            @Key("Pos") @Nullable List<Double> position,
            @Key("Inventory") @Nullable List<SlotRecord> inventory,
            @Rest CompoundTag rest) {}

    record SlotRecord(@Key("Slot") byte slot, Tag id, @Rest CompoundTag rest) {}

    public OnPlayer() {
        super(
                sample -> Variations.of(sample.player()),
                PlayerRecordCodec.INSTANCE,
                "XpLevel",
                player -> player.get("XpLevel"));
    }
}
