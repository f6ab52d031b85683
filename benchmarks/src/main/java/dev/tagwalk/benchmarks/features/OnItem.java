package dev.tagwalk.benchmarks.features;

import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.tree.Tag;
import java.util.Map;

/** An item with components. */
public class OnItem extends Features<OnItem.ItemRecord> {
    @GenerateCodec
    record ItemRecord(String id, int count, Map<String, Tag> components) {}

    public OnItem() {
        super(sample -> Variations.of(sample.item()), ItemRecordCodec.INSTANCE, "id", item -> item.get("id"));
    }
}
