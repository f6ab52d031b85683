package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.RawTag;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that a view gives to its user. Each of the view's methods has its own, so that looking at a chunk's tags does
 * not derail a loop over its block entities.
 */
final class ViewCursor {
    private final ChunkInput input;
    private @Nullable NbtCursor cursor;

    ViewCursor(ChunkInput input) {
        this.input = input;
    }

    NbtCursor atRoot(Lifetime lifetime) {
        return lend(input.restart(cursor()), lifetime);
    }

    NbtCursor at(byte[] bytes, int start, int length, Lifetime lifetime) {
        return lend(cursor().wrap(bytes, start, length), lifetime);
    }

    NbtCursor at(RawTag value, Lifetime lifetime) {
        return lend(cursor().wrap(value), lifetime);
    }

    private NbtCursor cursor() {
        if (cursor == null) {
            cursor = new NbtCursor(Dialect.JAVA, input.cursor.limits());
        }
        return cursor;
    }

    private NbtCursor lend(NbtCursor wrapped, Lifetime lifetime) {
        if (!input.callersBytes) {
            CursorAccess.of(wrapped).denyBorrowing();
        }
        CursorAccess.of(wrapped).expireWith(lifetime);
        return wrapped;
    }
}
