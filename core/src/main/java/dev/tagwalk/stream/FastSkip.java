package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;

/**
 * Skips Java NBT that is well formed and wholly in the buffer, with the position in a local. At anything else it stops
 * before the value, and {@link Parser} takes one step.
 *
 * <p>Positions are compared by subtraction, which stays right when one overflows past the end of a huge array.
 */
final class FastSkip {
    private FastSkip() {}

    /** Starts and ends between values, with no fewer than {@code depth} lists and compounds open. */
    static void run(Input in, Nesting nesting, int depth) {
        byte[] bytes = in.buffer;
        int limit = in.limit;
        int position = in.position;
        Frame frame = nesting.top();
        while (true) {
            int remaining = frame.remaining;
            int id;
            int at = position;
            if (remaining == Frame.COMPOUND) {
                if (at >= limit) {
                    break;
                }
                id = bytes[at++];
                if (id != Ids.END) {
                    if (limit - at < 2) {
                        break;
                    }
                    at += 2 + BigEndian.getLength(bytes, at);
                }
            } else {
                id = remaining == 0 ? Ids.END : frame.elementId;
            }

            if (id == Ids.STRING) {
                if (limit - at < 2) {
                    break;
                }
                at += 2 + BigEndian.getLength(bytes, at);
            } else if (id == Ids.END) {
                position = at;
                frame = frame.parent;
                if (frame.depth == depth) {
                    break;
                }
                continue;
            } else if (id == Ids.COMPOUND || id == Ids.LIST) {
                Frame child = frame.child;
                int header = id == Ids.LIST ? 5 : 0;
                if (child == null || limit - at < header) {
                    break;
                }
                if (id == Ids.COMPOUND) {
                    child.openCompound();
                } else {
                    int elementId = bytes[at];
                    int size = BigEndian.getInt(bytes, at + 1);
                    if (size < 0 || (size > 0 && !Ids.isValue(elementId))) {
                        break;
                    }
                    if (Ids.isNumber(elementId)) {
                        long span = (long) size * Ids.width(elementId);
                        if (span > limit - at - header) {
                            break;
                        }
                        header += (int) span;
                        size = 0;
                    }
                    child.openList(elementId, size);
                }
                if (remaining == Frame.COMPOUND) {
                    frame.nameAt = position + 3;
                    frame.nameSize = at - position - 3;
                } else {
                    frame.remaining = remaining - 1;
                }
                frame = child;
                position = at + header;
                continue;
            } else if (Ids.isNumber(id)) {
                at += Ids.width(id);
            } else if (Ids.isValue(id) && limit - at >= 4) {
                long span = Integer.toUnsignedLong(BigEndian.getInt(bytes, at)) * Ids.width(id);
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
