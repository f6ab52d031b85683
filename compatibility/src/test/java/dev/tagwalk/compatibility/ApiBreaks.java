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
import japicmp.model.JApiHasAccessModifier;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/**
 * Lists the ways in which a jar can break a program that was written for an older one. japicmp finds the breaks of source
 * and binary compatibility. It allows two additions that can also break a caller, and this class does not.
 */
final class ApiBreaks {
    private final List<String> found = new ArrayList<>();

    private ApiBreaks() {}

    static List<String> between(Path oldJar, Path newJar) throws NotFoundException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getFilters().getExcludes().add(new JavadocLikePackageFilter("dev.tagwalk.internal", false));
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(oldJar.toFile(), "old"), new JApiCmpArchive(newJar.toFile(), "new"));
        ApiBreaks breaks = new ApiBreaks();
        for (JApiClass type : types) {
            if (type.getOldClass().isPresent() && isVisible(type.getOldClass().get())) {
                breaks.check(type);
            }
        }
        return breaks.found;
    }

    private static boolean isVisible(CtClass type) throws NotFoundException {
        boolean visible = Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers());
        return visible && (type.getDeclaringClass() == null || isVisible(type.getDeclaringClass()));
    }

    /** Returns whether a member is public or protected in either jar. */
    private static boolean isVisible(JApiHasAccessModifier member) {
        return Stream.concat(
                        member.getAccessModifier().getOldModifier().stream(),
                        member.getAccessModifier().getNewModifier().stream())
                .anyMatch(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED);
    }

    private void check(JApiClass type) {
        String name = type.getFullyQualifiedName();
        report(name, type);
        report(name, type.getSuperclass());
        type.getInterfaces().forEach(supertype -> report(name, supertype));
        type.getGenericTemplates().forEach(parameter -> report(name, parameter));

        List<JApiBehavior> behaviors = Stream.<JApiBehavior>concat(
                        type.getConstructors().stream(), type.getMethods().stream())
                .filter(ApiBreaks::isVisible)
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
        for (JApiField field :
                type.getFields().stream().filter(ApiBreaks::isVisible).toList()) {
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
        AccessModifier before = behavior.getAccessModifier().getOldModifier().orElse(AccessModifier.PRIVATE);
        return before != AccessModifier.PUBLIC && before != AccessModifier.PROTECTED;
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
