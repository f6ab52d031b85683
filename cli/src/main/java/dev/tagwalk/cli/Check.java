package dev.tagwalk.cli;

import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "List damaged, misplaced and overlapping chunks, each with its cause.")
final class Check implements Action {
    @Mixin
    final WorldOptions options = new WorldOptions();

    @Override
    public void run(Console console) {
        Sweep sweep = options.sweep(console, false);
        Report report = new Report(console, options.json);
        sweep.run("Checking", () -> new Checker(report), report);
        report.end(sweep);
    }

    private static final class Checker implements Sweep.Worker {
        private final Inspector inspector = new Inspector();
        private final Report report;

        Checker(Report report) {
            this.report = report;
        }

        @Override
        public void opened(Region region, RegionFile file, Executor reports) throws IOException {
            for (CorruptChunkException overlap : file.overlaps()) {
                reports.execute(() -> report.corrupt(region, overlap));
            }
        }

        @Override
        public ChunkDecoder decoder(Region region) {
            return chunk -> inspector.inspect(chunk, region.content());
        }

        @Override
        public void accept(Region region, ChunkBuffer chunk, Executor reports) {
            try {
                chunk.requireInPlace();
            } catch (CorruptChunkException misplaced) {
                reports.execute(() -> report.corrupt(region, misplaced));
            }
        }
    }

    private static final class Report implements Sweep.Listener {
        private final Console console;
        private final boolean json;
        private final Results results;
        private final Map<String, Long> counts = new TreeMap<>();

        Report(Console console, boolean json) {
            this.console = console;
            this.json = json;
            results = new Results(console, json, "problems");
        }

        @Override
        public void corrupt(Region region, CorruptChunkException error) {
            String problem = isUnsupported(error) ? "unsupported" : Words.of(error.problem());
            String place = json
                    ? "\"x\": " + error.x() + ", \"z\": " + error.z()
                    : region.file() + ": chunk " + error.x() + ", " + error.z();
            add(region, place, problem, error.reason());
        }

        @Override
        public void unreadable(Region region, Exception cause) {
            String place = json ? "\"x\": null, \"z\": null" : region.file().toString();
            add(region, place, isUnsupported(cause) ? "unsupported" : "unreadable", Failure.reason(cause));
        }

        private static boolean isUnsupported(Exception error) {
            return error instanceof NbtException e && e.kind() == NbtException.Kind.UNSUPPORTED;
        }

        private void add(Region region, String place, String problem, String cause) {
            console.markBadData();
            counts.merge(problem, 1L, Long::sum);
            results.add(
                    json
                            ? "\"problem\": \"" + problem + "\", " + place + ", " + region.jsonMembers()
                                    + ", \"cause\": " + Escapes.json(cause)
                            : Escapes.printable(place + ": " + problem + ": " + cause));
        }

        void end(Sweep sweep) {
            if (json) {
                results.endJson(sweep.jsonMembers());
                return;
            }
            StringJoiner problems = new StringJoiner(", ").setEmptyValue("no problems");
            counts.forEach((problem, count) -> problems.add(Words.number(count) + " " + problem));
            console.out.line(Words.count(sweep.chunks + sweep.corrupt, "chunk") + " in "
                    + Words.count(sweep.regions.size(), "region") + ": " + problems);
        }
    }
}
