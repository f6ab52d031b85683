package dev.tagwalk.path;

import dev.tagwalk.path.Node.Action;
import dev.tagwalk.path.Node.Deliver;
import dev.tagwalk.path.Node.Elements;
import dev.tagwalk.path.Node.Filtered;
import dev.tagwalk.path.Node.Members;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Runs nodes over a cursor. All state is in arguments, so threads share an evaluator and nothing is allocated. Each
 * method reads one value whole and returns the number of matches in it.
 *
 * @param <S> what receives the matches
 */
abstract class Evaluator<S> {
    private static final int SPARES = 64;
    /** Idle readers by thread id. One is made only if a thread finds its slot empty. */
    private static final AtomicReferenceArray<@Nullable ElementReader> IDLE = new AtomicReferenceArray<>(SPARES);

    abstract void deliver(S sink, int path, NbtReader value);

    final long run(Node node, NbtCursor cursor, S sink) {
        Action[] actions = node.actions;
        int last = actions.length - 1;
        long count = 0;
        if (last > 0) {
            cursor.mark();
            for (int i = 0; i < last; i++) {
                count += act(actions[i], cursor, sink);
                cursor.rewind();
            }
            cursor.unmark();
        }
        return count + act(actions[last], cursor, sink);
    }

    private long act(Action action, NbtCursor cursor, S sink) {
        TagType type = cursor.peek();
        if (action instanceof Deliver deliver) {
            long start = cursor.offset();
            deliver(sink, deliver.path(), cursor);
            if (cursor.offset() == start) {
                cursor.skip();
            }
            return 1;
        } else if (action instanceof Members members && type == TagType.COMPOUND) {
            return members(members, cursor, sink);
        } else if (action instanceof Elements elements && type == TagType.LIST) {
            return list(elements, cursor, sink);
        } else if (action instanceof Elements elements && type.isArray()) {
            return array(elements, cursor, sink);
        } else if (action instanceof Filtered filtered && type == TagType.COMPOUND) {
            return filtered(filtered, cursor, sink);
        }
        cursor.skip();
        return 0;
    }

    private long members(Members members, NbtCursor cursor, S sink) {
        long count = 0;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int member = cursor.select(members.names);
            if (member < 0) {
                cursor.skip();
            } else {
                count += run(members.next[member], cursor, sink);
            }
        }
        cursor.endCompound();
        return count;
    }

    private long filtered(Filtered filtered, NbtCursor cursor, S sink) {
        cursor.mark();
        boolean matches = filtered.filter().matches(cursor);
        if (matches) {
            cursor.rewind();
        }
        cursor.unmark();
        return matches ? run(filtered.next(), cursor, sink) : 0;
    }

    private long list(Elements elements, NbtCursor cursor, S sink) {
        int size = cursor.beginList();
        boolean compounds = cursor.elementType() == TagType.COMPOUND;
        long count = 0;
        int at = 0;
        for (int wanted = elements.firstWanted(0, size); wanted < size; wanted = elements.firstWanted(++at, size)) {
            for (; at < wanted; at++) {
                cursor.skip();
            }
            boolean wrapped = compounds && cursor.beginWrapper();
            count += element(elements, at, size, cursor, sink);
            if (wrapped) {
                cursor.endCompound();
            }
        }
        cursor.endList();
        return count;
    }

    private long element(Elements elements, int at, int size, NbtCursor cursor, S sink) {
        long count = 0;
        for (int branch = elements.branchFor(at, size, 0); ; ) {
            int following = elements.branchFor(at, size, branch + 1);
            if (following < 0) {
                return count + run(elements.next[branch], cursor, sink);
            }
            cursor.mark();
            count += run(elements.next[branch], cursor, sink);
            cursor.rewind();
            cursor.unmark();
            branch = following;
        }
    }

    private long array(Elements elements, NbtCursor cursor, S sink) {
        int slot = (int) Thread.currentThread().threadId() & (SPARES - 1);
        ElementReader idle = IDLE.getAndSet(slot, null);
        ElementReader reader = idle != null ? idle : new ElementReader();
        reader.cursor = cursor;
        ArrayView array = cursor.nextArray();
        int size = array.length();
        long count = 0;
        for (int at = elements.firstWanted(0, size); at < size; at = elements.firstWanted(at + 1, size)) {
            long value = array.get(at);
            for (int b = elements.branchFor(at, size, 0); b >= 0; b = elements.branchFor(at, size, b + 1)) {
                for (Action action : elements.next[b].actions) {
                    if (action instanceof Deliver deliver) {
                        deliver(sink, deliver.path(), reader.aim(array.type(), at, value));
                        count++;
                    }
                }
            }
        }
        reader.cursor = null;
        IDLE.setRelease(slot, reader);
        return count;
    }

    /** Runs from the top, and passes over what a stream's last array still holds, so that a cut there is an error. */
    final long select(Node root, NbtCursor cursor, S sink) {
        long count = run(root, cursor, sink);
        cursor.offset();
        return count;
    }
}
