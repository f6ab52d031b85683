package dev.tagwalk.derive;

import com.palantir.javapoet.CodeBlock;

/** Writes text as Java literals in ASCII, so that a generated file means the same in every source encoding. */
final class JavaLiterals {
    private JavaLiterals() {}

    static CodeBlock string(String text) {
        return quote(text, '"');
    }

    static CodeBlock character(char c) {
        return quote(String.valueOf(c), '\'');
    }

    private static CodeBlock quote(String text, char quote) {
        StringBuilder out = new StringBuilder().append(quote);
        for (int index = 0; index < text.length(); index++) {
            char c = text.charAt(index);
            if (c == quote || c == '\\') {
                out.append('\\').append(c);
            } else if (c == '\n' || c == '\r') { // As Unicode escapes, these would end the line.
                out.append(c == '\n' ? "\\n" : "\\r");
            } else if (c < ' ' || c > '~') {
                out.append("\\u%04x".formatted((int) c));
            } else {
                out.append(c);
            }
        }
        return CodeBlock.of("$L", out.append(quote));
    }
}
