package dev.tagwalk.stream;

/**
 * Receives a value as events, from {@link NbtCursor#accept}. Override only what you need: byte, short and int forward
 * to {@link #visitLong}, float forwards to {@link #visitDouble}, and the rest do nothing.
 *
 * {@snippet :
 * class Sum implements NbtVisitor {
 *     long total;
 *
 *     @Override
 *     public Step visitLong(long value) {
 *         total += value;
 *         return Step.CONTINUE;
 *     }
 * }
 * }
 *
 * <p>A view passed to a method is good until that method returns, and a name until its value has been visited or
 * another name comes; call {@code keep()} to hold one longer. A visitor must not call the cursor that drives it.
 */
public interface NbtVisitor {
    /** What the walk does after an event. */
    enum Step {
        /** Goes on. */
        CONTINUE,
        /**
         * After a name, passes over its value. After the start of a list or compound, passes over its content and its
         * end event. Elsewhere it is the same as {@link #CONTINUE}.
         */
        SKIP,
        /** Ends the walk with no further event. */
        STOP
    }

    /** Comes first when the value is a document's root. The name is empty in a dialect that has none. */
    default Step visitRoot(StringView name) {
        return Step.CONTINUE;
    }

    /** The only event of a document that is a lone End byte. */
    default Step visitAbsent() {
        return Step.CONTINUE;
    }

    /** Starts a compound. */
    default Step visitCompound() {
        return Step.CONTINUE;
    }

    /** Comes before each value in a compound. */
    default Step visitName(StringView name) {
        return Step.CONTINUE;
    }

    /** Ends a compound. */
    default Step visitCompoundEnd() {
        return Step.CONTINUE;
    }

    /** Starts a list. The size is what the input claims: do not allocate by it. */
    default Step visitList(TagType elementType, int size) {
        return Step.CONTINUE;
    }

    /** Ends a list. */
    default Step visitListEnd() {
        return Step.CONTINUE;
    }

    /** Receives a byte; forwards to {@link #visitLong}. */
    default Step visitByte(byte value) {
        return visitLong(value);
    }

    /** Receives a short; forwards to {@link #visitLong}. */
    default Step visitShort(short value) {
        return visitLong(value);
    }

    /** Receives an int; forwards to {@link #visitLong}. */
    default Step visitInt(int value) {
        return visitLong(value);
    }

    /** Receives a long, and the narrower integers by default. */
    default Step visitLong(long value) {
        return Step.CONTINUE;
    }

    /** Receives a float; forwards to {@link #visitDouble}. */
    default Step visitFloat(float value) {
        return visitDouble(value);
    }

    /** Receives a double, and floats by default. */
    default Step visitDouble(double value) {
        return Step.CONTINUE;
    }

    /**
     * Receives every string, borrowed or copied. Telling the two apart takes a scan of the bytes, which is left to
     * {@link StringView#isBorrowed()} so that a visitor that does not ask does not pay.
     */
    default Step visitString(StringView value) {
        return Step.CONTINUE;
    }

    /** Receives a byte, int or long array. Elements that the visitor does not read are skipped. */
    default Step visitArray(ArrayView value) {
        return Step.CONTINUE;
    }
}
