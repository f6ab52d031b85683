package dev.tagwalk.path;

import dev.tagwalk.path.PathNode.Action;
import dev.tagwalk.path.PathNode.Deliver;
import dev.tagwalk.path.PathNode.Elements;
import dev.tagwalk.path.PathNode.Filtered;
import dev.tagwalk.path.PathNode.Members;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Runs a tree of {@link PathNode}s over a cursor. All state is in arguments, so threads share an evaluator and nothing
 * is allocated. Each method reads one value whole and returns the number of matches in it.
 *
 * @param <S> what receives the matches
 */
abstract class PathEvaluator<S> {
    private static final int POOL_SIZE = 64;
    /** Idle readers by thread id. One is made only if a thread finds its slot empty. */
    private static final AtomicReferenceArray<@Nullable ArrayElementReader> READER_POOL =
            new AtomicReferenceArray<>(POOL_SIZE);

    abstract void deliver(S sink, int path, NbtReader value);

    final long run(PathNode node, NbtCursor cursor, S sink) {
        Action[] actions = node.actions;
        int last = actions.length - 1;
        long count = 0;
        if (last > 0) {
            cursor.mark();
            for (int i = 0; i < last; i++) {
                count += runAction(actions[i], cursor, sink);
                cursor.rewind();
            }
            cursor.unmark();
        }
        return count + runAction(actions[last], cursor, sink);
    }

    private long runAction(Action action, NbtCursor cursor, S sink) {
        TagType type = cursor.peek();
        if (action instanceof Deliver deliver) {
            long start = cursor.offset();
            deliver(sink, deliver.path(), cursor);
            if (cursor.offset() == start) {
                cursor.skip();
            }
            return 1;
        } else if (action instanceof Members members && type == TagType.COMPOUND) {
            return visitMembers(members, cursor, sink);
        } else if (action instanceof Elements elements && type == TagType.LIST) {
            return visitList(elements, cursor, sink);
        } else if (action instanceof Elements elements && type.isArray()) {
            return visitArray(elements, cursor, sink);
        } else if (action instanceof Filtered filtered && type == TagType.COMPOUND) {
            return visitIfMatching(filtered, cursor, sink);
        }
        cursor.skip();
        return 0;
    }

    private long visitMembers(Members members, NbtCursor cursor, S sink) {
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

    private long visitIfMatching(Filtered filtered, NbtCursor cursor, S sink) {
        cursor.mark();
        boolean matches = filtered.filter().matches(cursor);
        if (matches) {
            cursor.rewind();
        }
        cursor.unmark();
        return matches ? run(filtered.next(), cursor, sink) : 0;
    }

    private long visitList(Elements elements, NbtCursor cursor, S sink) {
        int size = cursor.beginList();
        boolean compounds = cursor.elementType() == TagType.COMPOUND;
        long count = 0;
        int at = 0;
        for (int wanted = elements.firstWanted(0, size); wanted < size; wanted = elements.firstWanted(++at, size)) {
            for (; at < wanted; at++) {
                cursor.skip();
            }
            boolean wrapped = compounds && cursor.beginWrapper();
            count += visitElement(elements, at, size, cursor, sink);
            if (wrapped) {
                cursor.endCompound();
            }
        }
        cursor.endList();
        return count;
    }

    private long visitElement(Elements elements, int at, int size, NbtCursor cursor, S sink) {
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

    private long visitArray(Elements elements, NbtCursor cursor, S sink) {
        int slot = (int) Thread.currentThread().threadId() & (POOL_SIZE - 1);
        ArrayElementReader idle = READER_POOL.getAndSet(slot, null);
        ArrayElementReader reader = idle != null ? idle : new ArrayElementReader();
        reader.cursor = cursor;
        ArrayView array = cursor.nextArray();
        int size = array.length();
        long count = 0;
        for (int at = elements.firstWanted(0, size); at < size; at = elements.firstWanted(at + 1, size)) {
            long value = array.get(at);
            for (int b = elements.branchFor(at, size, 0); b >= 0; b = elements.branchFor(at, size, b + 1)) {
                for (Action action : elements.next[b].actions) {
                    if (action instanceof Deliver deliver) {
                        deliver(sink, deliver.path(), reader.pointAt(array.type(), at, value));
                        count++;
                    }
                }
            }
        }
        reader.cursor = null;
        READER_POOL.setRelease(slot, reader);
        return count;
    }

    /** Runs the root node. Asking for the offset reads the rest of a final array, so a stream that ends in it fails. */
    final long select(PathNode root, NbtCursor cursor, S sink) {
        long count = run(root, cursor, sink);
        cursor.offset();
        return count;
    }
}
