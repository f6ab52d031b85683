package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;

/** The binary encodings of NBT. In each, a lone End byte is a document that says "absent". */
public enum Dialect {
    /** Java Edition's files, and its packets before 1.20.2: big-endian, modified UTF-8, a named root. */
    JAVA,
    /** Java Edition's packets from 1.20.2: as {@link #JAVA}, but the root has no name. */
    JAVA_NETWORK,
    /** Bedrock Edition's files and database values: little-endian, UTF-8, a named root. */
    BEDROCK,
    /** Bedrock Edition's packets: as {@link #BEDROCK}, but ints, longs, counts and lengths are varints. */
    BEDROCK_NETWORK;

    boolean isJava() {
        return this == JAVA || this == JAVA_NETWORK;
    }

    NumberEncoding numbers() {
        if (isJava()) {
            return NumberEncoding.BIG_ENDIAN;
        }
        return this == BEDROCK ? NumberEncoding.LITTLE_ENDIAN : NumberEncoding.VARINT;
    }
}
