package dev.tagwalk.stream;

/** With assertions on, stands before the user's visitor, and gives it views that end when they become stale. */
final class CheckedVisitor implements NbtVisitor {
    private final NbtVisitor visitor;
    private final CursorCheck check;

    /** Whether this has lent a name. Until then, a name that the caller got from the cursor stays valid. */
    private boolean named;

    /** How many lists of the last name's value are open. */
    private int lists;

    CheckedVisitor(NbtVisitor visitor, CursorCheck check) {
        this.visitor = visitor;
        this.check = check;
    }

    void finish() {
        lists = 0;
        afterValue(Step.STOP);
    }

    private StringView lendName(StringView name) {
        check.endName("the next name that was visited");
        named = true;
        lists = 0;
        return check.lendName(name, "");
    }

    private Step afterValue(Step step) {
        check.endValue("the return of the visitor's method that it was passed to");
        if (named && lists == 0) {
            check.endName("the end of its value");
        }
        return step;
    }

    @Override
    public Step visitRoot(StringView name) {
        return visitor.visitRoot(check.lendName(name, "its cursor's accept()"));
    }

    @Override
    public Step visitName(StringView name) {
        return visitor.visitName(lendName(name));
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        Step step = visitor.visitList(elementType, size);
        lists += step == Step.SKIP ? 0 : 1;
        return step;
    }

    @Override
    public Step visitListEnd() {
        lists = Math.max(lists - 1, 0);
        return afterValue(visitor.visitListEnd());
    }

    @Override
    public Step visitCompoundEnd() {
        check.endName("the end of a compound");
        return visitor.visitCompoundEnd();
    }

    @Override
    public Step visitCompound() {
        return visitor.visitCompound();
    }

    @Override
    public Step visitAbsent() {
        return visitor.visitAbsent();
    }

    @Override
    public Step visitByte(byte value) {
        return afterValue(visitor.visitByte(value));
    }

    @Override
    public Step visitShort(short value) {
        return afterValue(visitor.visitShort(value));
    }

    @Override
    public Step visitInt(int value) {
        return afterValue(visitor.visitInt(value));
    }

    @Override
    public Step visitLong(long value) {
        return afterValue(visitor.visitLong(value));
    }

    @Override
    public Step visitFloat(float value) {
        return afterValue(visitor.visitFloat(value));
    }

    @Override
    public Step visitDouble(double value) {
        return afterValue(visitor.visitDouble(value));
    }

    @Override
    public Step visitString(StringView value) {
        return afterValue(visitor.visitString(check.lend(value)));
    }

    @Override
    public Step visitArray(ArrayView value) {
        return afterValue(visitor.visitArray(check.lend(value)));
    }
}
