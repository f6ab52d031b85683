package dev.tagwalk.derive;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;

/** The Tagwalk classes that generated code uses. They are given by name, so the processor does not need the library. */
final class LibraryTypes {
    static final String BIND = "dev.tagwalk.bind";
    static final String STREAM = "dev.tagwalk.stream";
    static final String TREE = "dev.tagwalk.tree";

    static final ClassName CODEC = ClassName.get(BIND, "Codec");
    static final ClassName CODECS = ClassName.get(BIND, "Codecs");
    static final ClassName FIELDS = ClassName.get(BIND, "Fields");
    static final ClassName TUPLES = ClassName.get(BIND, "Tuples");
    static final ClassName UNION = ClassName.get(BIND, "Union");
    static final ClassName NAMES = ClassName.get(STREAM, "Names");
    static final ClassName READER = ClassName.get(STREAM, "NbtReader");
    static final ClassName WRITER = ClassName.get(STREAM, "NbtWriter");
    static final ClassName TAG_TYPE = ClassName.get(STREAM, "TagType");
    static final ClassName STRING_VIEW = ClassName.get(STREAM, "StringView");
    static final ClassName ARRAY_VIEW = ClassName.get(STREAM, "ArrayView");
    static final ClassName TAG = ClassName.get(TREE, "Tag");
    static final ClassName COMPOUND_TAG = ClassName.get(TREE, "CompoundTag");
    static final ClassName LIST_TAG = ClassName.get(TREE, "ListTag");
    static final ClassName GENERATED = ClassName.get("javax.annotation.processing", "Generated");

    private LibraryTypes() {}

    static TypeName codecOf(TypeName type) {
        return ParameterizedTypeName.get(CODEC, type.box());
    }
}
