package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * How generated code reads and writes one type.
 *
 * @param codec an expression for its codec
 * @param tagType the {@code TagType} that every value is written as, or null if that is not known here
 * @param readCall the calls that read the value straight from a reader, with no codec and no boxing, or null
 * @param writeMethod the writer's method that writes it in the same way, or null
 */
record Binding(
        CodeBlock codec,
        @Nullable String tagType,
        @Nullable String readCall,
        @Nullable String writeMethod) {
    private static final Map<String, Binding> BUILT_IN = builtIns();

    Binding(CodeBlock codec, @Nullable String tagType) {
        this(codec, tagType, null, null);
    }

    private static Map<String, Binding> builtIns() {
        Map<String, Binding> all = new HashMap<>();
        for (String name : List.of("Boolean", "Byte", "Short", "Int", "Long", "Float", "Double")) {
            String constant = name.toUpperCase(Locale.ROOT);
            String primitive = name.toLowerCase(Locale.ROOT);
            String tagType = name.equals("Boolean") ? "BYTE" : constant;
            Binding scalar = new Binding(constant(constant), tagType, "next" + name + "()", "write" + name);
            all.put(primitive, scalar);
            all.put("java.lang." + (name.equals("Int") ? "Integer" : name), scalar);
            String array = constant + "_ARRAY";
            boolean hasArrayTag = Set.of("Byte", "Int", "Long").contains(name);
            all.put(primitive + "[]", new Binding(constant(array), hasArrayTag ? array : "LIST"));
        }
        all.put("char", new Binding(constant("CHAR"), "STRING"));
        all.put("java.lang.Character", new Binding(constant("CHAR"), "STRING"));
        all.put("char[]", new Binding(constant("CHAR_ARRAY"), "LIST"));
        all.put(
                "java.lang.String",
                new Binding(constant("STRING"), "STRING", "nextString().toString()", "writeString"));
        all.put("java.util.UUID", new Binding(constant("UUID"), "INT_ARRAY"));
        all.put(
                LibraryTypes.STRING_VIEW.canonicalName(),
                new Binding(constant("STRING_VIEW"), "STRING", "nextString().keep()", "writeString"));
        all.put(LibraryTypes.ARRAY_VIEW.canonicalName(), new Binding(constant("ARRAY_VIEW"), null));
        all.put(LibraryTypes.TAG.canonicalName(), new Binding(constant("TAG"), null));
        return Map.copyOf(all);
    }

    private static CodeBlock constant(String name) {
        return CodeBlock.of("$T.$L", LibraryTypes.CODECS, name);
    }

    /** Returns the binding of a type for which {@code Codecs} has a constant, or null. */
    static @Nullable Binding builtIn(TypeMirror type) {
        return BUILT_IN.get(TypeQueries.sourceName(type).toString());
    }

    CodeBlock read(String reader) {
        return readCall == null ? CodeBlock.of("$L.read($L)", codec, reader) : CodeBlock.of("$L.$L", reader, readCall);
    }

    CodeBlock write(CodeBlock value, CodeBlock writer) {
        return writeMethod == null
                ? CodeBlock.of("$L.write($L, $L)", codec, value, writer)
                : CodeBlock.of("$L.$L($L)", writer, writeMethod, value);
    }
}
