import com.palantir.javaformat.java.Main;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Hands every Java source to the formatter, which takes files but not folders. */
final class Format {
    private Format() {}

    public static void main(String[] args) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("--palantir", "--skip-reflowing-long-strings"));
        arguments.addAll(
                args[0].equals("write") ? List.of("--replace") : List.of("--dry-run", "--set-exit-if-changed"));
        try (Stream<Path> files = Files.walk(Path.of("."))) {
            files.map(Path::toString)
                    .filter(file ->
                            file.endsWith(".java") && !file.replace('\\', '/').contains("/target/"))
                    .forEach(arguments::add);
        }
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        int status = new Main(out, out, System.in).format(arguments.toArray(String[]::new));
        if (status != 0) {
            out.println("The files above are not formatted. Run: mvn -N validate -Dformat=write");
        }
        System.exit(status);
    }
}
