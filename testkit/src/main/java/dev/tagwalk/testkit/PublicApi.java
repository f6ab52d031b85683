package dev.tagwalk.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Holds a module to the signatures listed in its {@code api.txt}, which are promised for good. */
public final class PublicApi {
    private PublicApi() {}

    /** Fails if a listed signature is gone, or a new one is not listed. {@code -Dtagwalk.api=add} lists the new. */
    public static void assertListed(String module) throws IOException, ClassNotFoundException {
        Path list = Samples.inProject(module + "/api.txt");
        Set<String> listed = new TreeSet<>(Files.readAllLines(list));
        Set<String> actual = signatures(Samples.inProject(module + "/target/classes"));
        if ("add".equals(System.getProperty("tagwalk.api"))) {
            listed.addAll(actual);
            Files.writeString(list, String.join("\n", listed) + "\n");
        }
        assertEquals(List.of(), without(listed, actual), "promised, but gone");
        assertEquals(List.of(), without(actual, listed), "public, but not in api.txt");
    }

    private static List<String> without(Set<String> all, Set<String> others) {
        return all.stream().filter(signature -> !others.contains(signature)).toList();
    }

    private static Set<String> signatures(Path classes) throws IOException, ClassNotFoundException {
        List<String> names;
        try (Stream<Path> files = Files.walk(classes)) {
            names = files.map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
                    .filter(file -> !file.startsWith("dev.tagwalk.internal."))
                    .map(file -> file.substring(0, file.lastIndexOf('.')))
                    .toList();
        }
        Set<String> signatures = new TreeSet<>();
        for (String name : names) {
            Class<?> type = Class.forName(name, false, PublicApi.class.getClassLoader());
            if (isVisible(type)) {
                describe(type).forEach(text -> signatures.add(name + ": " + text.replaceAll("\\b([a-z]+\\.)+", "")));
            }
        }
        return signatures;
    }

    private static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(supertype -> !supertype.equals(Object.class))
                .map((Type supertype) -> "is " + supertype.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> describe(member).replace(type.getName() + ".", ""));
        return Stream.concat(Stream.concat(Stream.of(type.toGenericString()), supertypes), members);
    }

    private static String describe(Member member) {
        return switch (member) {
            case Field field -> field.toGenericString();
            case Method method -> method.toGenericString();
            default -> ((Constructor<?>) member).toGenericString();
        };
    }
}
