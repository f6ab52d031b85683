package dev.tagwalk.cli.find;

import static java.util.Objects.requireNonNullElse;

import dev.tagwalk.cli.find.ObjectMatch.EntityMatch;
import dev.tagwalk.cli.find.ObjectMatch.ItemMatch;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search for entities and items in one chunk or one file. */
final class ObjectSearch {
    /** The second is in terrain chunks from 1.18 that are not finished, or were upgraded and not loaded since. */
    private static final Names ENTITY_LISTS = Names.of("Entities", "entities");

    final Set<SearchGap> gaps = EnumSet.noneOf(SearchGap.class);

    private final List<NamePattern> entities;
    private final List<ItemQuery> items;
    private final Consumer<ObjectMatch> found;

    ObjectSearch(Queries queries, Consumer<ObjectMatch> found) {
        this.found = match -> {
            if (queries.mayBeInBounds(match.holder())) {
                found.accept(match);
            }
        };
        entities = queries.entities;
        items = queries.items;
    }

    /** Searches the entities among the entries of a chunk, which the cursor has entered. */
    void searchEntities(NbtCursor entries, @Nullable String dimension) {
        while (entries.hasNext()) {
            if (entries.select(ENTITY_LISTS) >= 0 && entries.peek() == TagType.LIST) {
                forEachSummary(entries, entity -> searchEntity(entity, holderOf(entity, null, dimension), null));
            } else {
                entries.skip();
            }
        }
    }

    /** Searches the list of block entities that is the cursor's next value, given where the game puts the chunk. */
    void searchBlockEntities(NbtCursor list, int chunkX, int chunkZ, @Nullable String dimension) {
        forEachSummary(list, block -> {
            BlockPosition position = block.x == null || block.y == null || block.z == null
                    ? null
                    : new BlockPosition(16L * chunkX + (block.x & 15), block.y, 16L * chunkZ + (block.z & 15));
            WorldObject holder = new WorldObject(block.name, null, position, dimension);
            block.children.forEach(child -> searchItems(child, block, holder, List.of()));
        });
    }

    /** Searches a player, and returns it. */
    WorldObject searchPlayer(TagSummary data) {
        WorldObject holder = new WorldObject(WorldObject.PLAYER, data.uuid(), data.position, data.dimension);
        // A player's file lasts after the player has left, so a census with a glob should not count it.
        if (entities.stream().anyMatch(pattern -> !pattern.isGlob() && pattern.matches(WorldObject.PLAYER))) {
            found.accept(new EntityMatch(holder, null));
        }
        searchContents(data, holder);
        return holder;
    }

    /** Searches a file under {@code data} for items. Nothing that is saved there has a place in the world. */
    void searchSavedData(TagSummary root, @Nullable String dimension) {
        WorldObject holder = new WorldObject(null, null, null, dimension);
        root.children.forEach(child -> searchItems(child, root, holder, List.of()));
    }

    private static void forEachSummary(NbtCursor list, Consumer<TagSummary> action) {
        list.beginList();
        while (list.elementType() == TagType.COMPOUND && list.hasNext()) {
            action.accept(TagSummaryReader.read(list));
        }
        list.endList();
    }

    private void searchEntity(TagSummary entity, WorldObject holder, @Nullable String vehicle) {
        if (entity.name != null && isWanted(entity)) {
            // Before 1.9 the rider holds its vehicle, and from then on the vehicle holds its riders.
            String ridden = entity.children.stream()
                    .filter(child -> child.location.key().equals("Riding") && child.name != null)
                    .findAny()
                    .map(child -> child.name)
                    .orElse(vehicle);
            found.accept(new EntityMatch(holder, ridden));
        }
        searchContents(entity, holder);
    }

    private boolean isWanted(TagSummary entity) {
        return !entities.isEmpty()
                && OldEntityIds.namesOf(entity).stream()
                        .anyMatch(name -> entities.stream().anyMatch(pattern -> pattern.matches(name)));
    }

    /** Searches the entities that are saved inside an entity or a player, and its own items. */
    private void searchContents(TagSummary owner, WorldObject holder) {
        for (TagSummary child : owner.children) {
            WorldObject nested = holderOf(child, holder.position(), holder.dimension());
            switch (attachmentOf(child, owner)) {
                case "Passengers" -> searchEntity(child, nested, holder.id());
                case "Riding", "RootVehicle" -> searchEntity(child, nested, null);
                // A parrot's own position is where it was when it flew up.
                case "ShoulderEntityLeft", "ShoulderEntityRight" ->
                    searchEntity(
                            child,
                            new WorldObject(child.name, child.uuid(), holder.position(), holder.dimension()),
                            holder.id());
                case "ender_pearls" ->
                    searchEntity(
                            child, child.dimension == null ? nested : holderOf(child, null, child.dimension), null);
                case "EnderItems" -> searchItems(child, owner, holder, List.of("minecraft:ender_chest"));
                default -> {
                    if (!ItemForms.isCopyOfHorseArmor(child, owner)) {
                        searchItems(child, owner, holder, List.of());
                    }
                }
            }
        }
    }

    /** Returns the key of the owner's own entry in which a child lies. */
    private static String attachmentOf(TagSummary child, TagSummary owner) {
        TagLocation step = child.location;
        while (step.parent() != null && step.depth() > owner.location.depth() + 1) {
            step = step.parent();
        }
        return step.key();
    }

    private static WorldObject holderOf(
            TagSummary entity, @Nullable BlockPosition carrier, @Nullable String dimension) {
        return new WorldObject(
                entity.name, entity.uuid(), entity.position == null ? carrier : entity.position, dimension);
    }

    /** Searches something that may be an item, and all that lies in it. */
    private void searchItems(TagSummary summary, TagSummary owner, WorldObject holder, List<String> inside) {
        if (items.isEmpty()) {
            return;
        }
        List<String> around = inside;
        if (ItemForms.isItem(summary)) {
            if (ItemForms.isEmpty(summary)) {
                return;
            }
            String id =
                    summary.name != null ? summary.name : summary.number + ":" + requireNonNullElse(summary.damage, 0L);
            if (items.stream().anyMatch(query -> query.matches(summary))) {
                long count = requireNonNullElse(summary.count, 1L);
                String path = summary.location.pathFrom(owner.location);
                found.accept(new ItemMatch(holder, id, count, summary.damage, inside, path));
            } else if (summary.name == null && items.stream().noneMatch(ItemQuery.ByNumber.class::isInstance)) {
                gaps.add(SearchGap.NUMBERED_ITEMS);
            } else if (summary.name != null && items.stream().noneMatch(ItemQuery.ByName.class::isInstance)) {
                gaps.add(SearchGap.NAMED_ITEMS);
            }
            if (!summary.children.isEmpty()) {
                around = new ArrayList<>(inside);
                around.add(id);
            }
        }
        for (TagSummary child : summary.children) {
            searchItems(child, owner, holder, around);
        }
    }
}
