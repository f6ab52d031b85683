package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/**
 * Folds many similar findings into one with a count. They are held back until the end, when the count is known.
 *
 * <p>Up to 3 similar warnings or unsupported chunks are listed one by one. Damage matters more: the first 5 are printed
 * at once, and up to 100 are listed.
 */
public final class FindingGroups {
    private static final int DAMAGE_AT_ONCE = 5;
    private static final int DAMAGE_LISTED = 100;
    private static final int OTHERS_LISTED = 3;

    /** Bounds memory if thousands of findings are all different. */
    private static final int MAX_KEPT = 10_000;

    private record Key(Finding.Type type, String group) {}

    private static final class Group {
        /** All that are not yet printed or, once there are too many to list, only the first of those. */
        final List<Finding> held = new ArrayList<>();

        long seen;
        long unprinted;
    }

    private final ObjLongConsumer<Finding> printer;
    private final Map<Key, Group> groups = new LinkedHashMap<>();
    private int heldCount;

    /** The printer is given a finding, and how many it stands for. */
    public FindingGroups(ObjLongConsumer<Finding> printer) {
        this.printer = printer;
    }

    /** Returns groups that print on standard error. */
    public static FindingGroups asNotes(Console console) {
        return new FindingGroups((finding, count) -> console.note(finding.text(count)));
    }

    /** Prints findings on standard error. Any but a warning sets the exit status. */
    public static void report(List<Finding> findings, Console console) {
        FindingGroups groups = asNotes(console);
        for (Finding finding : findings) {
            if (finding.type() != Finding.Type.WARNING) {
                console.markBadData();
            }
            groups.add(finding);
        }
        groups.flush();
    }

    public void add(Finding finding) {
        boolean damage = finding.type() != Finding.Type.UNSUPPORTED && finding.type() != Finding.Type.WARNING;
        Group group = groups.computeIfAbsent(new Key(finding.type(), finding.group()), _ -> new Group());
        group.seen++;
        if (damage && group.seen <= DAMAGE_AT_ONCE) {
            printer.accept(finding, 1);
        } else if (group.seen <= (damage ? DAMAGE_LISTED : OTHERS_LISTED)) {
            group.unprinted++;
            group.held.add(finding);
            heldCount++;
        } else {
            group.unprinted++;
            heldCount -= group.held.size() - 1;
            group.held.subList(1, group.held.size()).clear();
        }
        if (groups.size() + heldCount > MAX_KEPT) {
            flush();
        }
    }

    /** Prints all that is held, and starts afresh. */
    public void flush() {
        for (Group group : groups.values()) {
            group.held.forEach(finding -> printer.accept(finding, group.held.size() == 1 ? group.unprinted : 1));
        }
        groups.clear();
        heldCount = 0;
    }
}
