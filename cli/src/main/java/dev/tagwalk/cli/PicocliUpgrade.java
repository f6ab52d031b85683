package dev.tagwalk.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The last step of the build, which gives picocli's classes in the command's jar the format of Java 8. They are
 * published in that of Java 5, which JDK 25 leaves out of an AOT cache. A short command then takes 40% longer.
 */
final class PicocliUpgrade {
    private PicocliUpgrade() {}

    /** Takes the jar. */
    static void main(String[] args) throws IOException {
        ClassFileVersion java8 = ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0);
        ClassTransform setVersion = (builder, part) -> builder.with(part instanceof ClassFileVersion ? java8 : part);
        // Writing the code anew computes the stack maps that the newer format needs.
        ClassTransform upgrade = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
                .andThen(setVersion);
        ClassFile format = ClassFile.of();
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]));
                Stream<Path> classes = Files.list(jar.getPath("picocli"))) {
            for (Path file : classes.toList()) {
                Files.write(file, format.transformClass(format.parse(file), upgrade));
            }
        }
    }
}
