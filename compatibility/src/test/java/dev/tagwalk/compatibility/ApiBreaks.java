package dev.tagwalk.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiClassType;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiField;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the ways in which a jar can break a program that was written for an older one. japicmp finds the breaks of source
 * and binary compatibility. It allows two additions that can also break a caller, and this class does not.
 */
final class ApiBreaks {
    private final List<String> found = new ArrayList<>();

    private ApiBreaks() {}

    static List<String> between(Path oldJar, Path newJar) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getFilters().getExcludes().add(new JavadocLikePackageFilter("dev.tagwalk.internal", false));
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(oldJar.toFile(), "old"), new JApiCmpArchive(newJar.toFile(), "new"));
        ApiBreaks breaks = new ApiBreaks();
        types.stream()
                .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                .forEach(breaks::check);
        return breaks.found;
    }

    private void check(JApiClass type) {
        String name = type.getFullyQualifiedName();
        report(name, type);
        report(name, type.getSuperclass());
        type.getInterfaces().forEach(supertype -> report(name, supertype));
        type.getGenericTemplates().forEach(parameter -> report(name, parameter));

        List<JApiBehavior> behaviors = Stream.<JApiBehavior>concat(
                        type.getConstructors().stream(), type.getMethods().stream())
                .toList();
        for (JApiBehavior behavior : behaviors) {
            report(name + "." + behavior.getName(), behavior);
            // An overload can make a method reference, a lambda or a null argument ambiguous.
            if (isNew(behavior)
                    && behaviors.stream()
                            .anyMatch(other -> !isNew(other) && other.getName().equals(behavior.getName()))) {
                found.add(name + "." + behavior.getName() + ": NEW_OVERLOAD");
            }
        }
        for (JApiField field : type.getFields()) {
            report(name + "." + field.getName(), field);
            // A switch over the enum stops being exhaustive.
            if (field.getChangeStatus() == JApiChangeStatus.NEW
                    && isEnum(type)
                    && field.getType().getNewValue().equals(name)) {
                found.add(name + "." + field.getName() + ": NEW_ENUM_CONSTANT");
            }
        }
    }

    private static boolean isNew(JApiBehavior behavior) {
        return behavior.getChangeStatus() == JApiChangeStatus.NEW;
    }

    private static boolean isEnum(JApiClass type) {
        return type.getClassType().getNewTypeOptional().orElse(null) == JApiClassType.ClassType.ENUM;
    }

    private void report(String where, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isSourceCompatible() || !change.isBinaryCompatible())
                .forEach(change -> found.add(where + ": " + change.getType()));
    }
}
