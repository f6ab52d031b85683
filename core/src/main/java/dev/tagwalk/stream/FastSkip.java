package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;

/**
 * Skips Java NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it stops
 * before the value, and {@link BinaryParser} takes one step.
 *
 * <p>Positions are compared by subtraction, which stays right when one overflows past the end of a huge array.
 */
final class FastSkip {
    private FastSkip() {}

    /** Starts and ends between values, with no fewer than {@code depth} lists and compounds open. */
    static void run(InputWindow in, NestingStack nesting, int depth) {
        byte[] bytes = in.buffer;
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
                    at += 2 + BigEndian.getLength(bytes, at);
                }
            } else {
                id = remaining == 0 ? TagIds.END : frame.elementId;
            }

            if (id == TagIds.STRING) {
                if (limit - at < 2) {
                    break;
                }
                at += 2 + BigEndian.getLength(bytes, at);
            } else if (id == TagIds.END) {
                position = at;
                frame = frame.parent;
                if (frame.depth == depth) {
                    break;
                }
                continue;
            } else if (id == TagIds.COMPOUND || id == TagIds.LIST) {
                NestingFrame child = frame.child;
                int header = id == TagIds.LIST ? TagIds.LIST_HEADER : 0;
                if (child == null || limit - at < header) {
                    break;
                }
                if (id == TagIds.COMPOUND) {
                    child.openCompound();
                } else {
                    int elementId = bytes[at];
                    int size = BigEndian.getInt(bytes, at + 1);
                    if (size < 0 || (size > 0 && !TagIds.isValue(elementId))) {
                        break;
                    }
                    if (TagIds.isNumber(elementId)) {
                        long span = (long) size * TagIds.width(elementId);
                        if (span > limit - at - header) {
                            break;
                        }
                        header += (int) span;
                        size = 0;
                    }
                    child.openList(elementId, size);
                }
                if (remaining == NestingFrame.COMPOUND) {
                    frame.nameAt = position + TagIds.ENTRY_HEADER;
                    frame.nameSize = at - position - TagIds.ENTRY_HEADER;
                } else {
                    frame.remaining = remaining - 1;
                }
                frame = child;
                position = at + header;
                continue;
            } else if (TagIds.isNumber(id)) {
                at += TagIds.width(id);
            } else if (TagIds.isValue(id) && limit - at >= 4) {
                long span = Integer.toUnsignedLong(BigEndian.getInt(bytes, at)) * TagIds.width(id);
                if (span > limit - at - 4) {
                    break;
                }
                at += 4 + (int) span;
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
