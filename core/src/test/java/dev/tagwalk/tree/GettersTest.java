package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.Nbt;
import dev.tagwalk.stream.NbtException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GettersTest {
    private static final ListTag VALUES =
            (ListTag) Nbt.fromString("[0b,1b,300s,70000,5000000000L,1.5f,2.5d,a,[B;1b],[I;2],[L;3L],[4],{k:5}]");

    /** Returns the result, or the error without its path. */
    private static List<Object> call(Method getter, Object target, Object... arguments) throws IllegalAccessException {
        try {
            return List.of(getter.invoke(target, arguments));
        } catch (InvocationTargetException e) {
            NbtException error = (NbtException) e.getCause();
            return List.of(error.kind(), error.expected(), error.found());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Boolean",
                "Byte",
                "Short",
                "Int",
                "Long",
                "Float",
                "Double",
                "String",
                "ByteArray",
                "IntArray",
                "LongArray",
                "List",
                "Compound"
            })
    void theThreeFamiliesConvertAndFailAlike(String type) throws ReflectiveOperationException {
        Method byKey = CompoundTag.class.getMethod("get" + type, String.class);
        Method byIndex = ListTag.class.getMethod("get" + type, int.class);
        Method orElse = CompoundTag.class.getMethod("get" + type + "Or", String.class, byKey.getReturnType());
        Object fallback = null;
        for (int index = 0; index < VALUES.size(); index++) {
            List<Object> expected = call(byKey, new CompoundTag().put("key", VALUES.get(index)), "key");
            assertEquals(expected, call(byIndex, VALUES, index));
            fallback = expected.size() == 1 ? expected.getFirst() : fallback;
        }
        for (Tag value : VALUES) {
            CompoundTag compound = new CompoundTag().put("key", value);
            assertEquals(call(byKey, compound, "key"), call(orElse, compound, "key", fallback));
            assertEquals(Arrays.asList(fallback), call(orElse, compound, "other", fallback));
        }
    }

    @Test
    void errorsNameTheIndex() {
        assertEquals(
                "[2]: expected a byte, found short 300",
                assertThrows(NbtException.class, () -> VALUES.getByte(2)).getMessage());
        assertEquals(
                "[13]: expected an element, found a list of 13",
                assertThrows(NbtException.class, () -> VALUES.getDouble(13)).getMessage());
    }
}
