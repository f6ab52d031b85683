package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;

/**
 * Skips NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it stops
 * before the value, and {@link BinaryParser} takes one step. A long varint, or a list or array of varints, is such a
 * step. Any call in the loop would make the JIT keep its locals in memory, which costs every dialect a fifth.
 *
 * <p>Positions are compared by subtraction, which stays right when one overflows past the end of a huge array.
 */
final class FastSkip {
    private FastSkip() {}

    /** Starts and ends between values, with no fewer than {@code depth} lists and compounds open. */
    static void run(InputWindow in, NestingStack nesting, int depth) {
        byte[] bytes = in.buffer;
        NumberEncoding numbers = in.numbers;
        int nameOffset = 1 + numbers.textHeader();
        int limit = in.limit;
        int position = in.position;
        NestingFrame frame = nesting.top();
        while (true) {
            int remaining = frame.remaining;
            int id;
            int at = position;
            if (remaining == NestingFrame.COMPOUND) {
                if (at >= limit) {
                    break;
                }
                id = bytes[at++];
                if (id != TagIds.END) {
                    if (limit - at < 2) {
                        break;
                    }
                    at = numbers.textEnd(bytes, at, limit);
                }
            } else {
                id = remaining == 0 ? TagIds.END : frame.elementId;
            }

            if (id == TagIds.STRING) {
                if (limit - at < 2) {
                    break;
                }
                at = numbers.textEnd(bytes, at, limit);
            } else if (id == TagIds.END) {
                position = at;
                frame = frame.parent;
                if (frame.depth == depth) {
                    break;
                }
                continue;
            } else if (id == TagIds.COMPOUND || id == TagIds.LIST) {
                NestingFrame child = frame.child;
                int header = 0;
                if (child == null || limit - at < 0) {
                    break;
                }
                if (id == TagIds.COMPOUND) {
                    child.openCompound();
                } else {
                    int countSize = numbers.countSize(bytes, at + 1, limit);
                    if (countSize < 0) {
                        break;
                    }
                    header = 1 + countSize;
                    int elementId = bytes[at];
                    int size = numbers.getCount(bytes, at + 1);
                    if (size < 0 || (size > 0 && !TagIds.isValue(elementId))) {
                        break;
                    }
                    if (TagIds.isNumber(elementId)) {
                        long span = (long) size * TagIds.width(elementId);
                        if (span > limit - at - header || TagIds.isVarint(numbers, elementId)) {
                            break;
                        }
                        header += (int) span;
                        size = 0;
                    }
                    child.openList(elementId, size);
                }
                if (remaining == NestingFrame.COMPOUND) {
                    frame.nameAt = position + nameOffset;
                    frame.nameSize = at - position - nameOffset;
                } else {
                    frame.remaining = remaining - 1;
                }
                frame = child;
                position = at + header;
                continue;
            } else if (TagIds.isVarint(numbers, id)) {
                int size = TagIds.isNumber(id) ? Varints.sizeIfShort(bytes, at, limit) : -1;
                if (size < 0) {
                    break;
                }
                at += size;
            } else if (TagIds.isNumber(id)) {
                at += TagIds.width(id);
            } else if (TagIds.isValue(id)) {
                int header = numbers.countSize(bytes, at, limit);
                if (header < 0) {
                    break;
                }
                long span = Integer.toUnsignedLong(numbers.getCount(bytes, at)) * TagIds.width(id);
                if (span > limit - at - header) {
                    break;
                }
                at += header + (int) span;
            } else {
                break;
            }

            if (limit - at < 0) {
                break;
            }
            position = at;
            if (remaining > 0) {
                frame.remaining = remaining - 1;
            }
        }
        in.position = position;
        nesting.moveTo(frame.depth);
    }
}
