package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Colors;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.TextValidator;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtVisitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs {@code get --each-chunk}: one path over every selected chunk, printing each value with the chunk's position. */
final class EachChunkQuery {
    /** A scan bounds how many reports it holds and not their size, so a large value is passed on in pieces. */
    private static final int CHARS_PER_REPORT = 2048;

    /** Part of a printed match. */
    private record Piece(String text, boolean startsMatch) {}

    private final NbtPath path;
    private final PrintOptions print;
    private final Console console;
    private final ResultPrinter results;
    private final boolean json;

    EachChunkQuery(NbtPath path, PrintOptions print, Console console) {
        this.path = path;
        this.print = print;
        this.console = console;
        results = new ResultPrinter(console, "matches");
        json = print.format == PrintOptions.Format.JSON;
    }

    /** Prints the matches, and returns how many there were. */
    long run(WorldScan scan) {
        long matches = scan.run("Reading", Searcher::new).stream()
                .mapToLong(searcher -> searcher.matches)
                .sum();
        if (json) {
            results.endJson(out -> scan.writeTotals(out, scan.chunks));
        }
        return matches;
    }

    private void print(List<Piece> pieces) {
        for (Piece piece : pieces) {
            if (json) {
                results.json().copyValue(piece.text(), piece.startsMatch()).flush();
            } else {
                console.out.append(piece.text());
            }
        }
    }

    private final class Searcher implements WorldScan.Worker {
        long matches;

        private final TextValidator textCheck = new TextValidator();
        private final PieceBuffer out = new PieceBuffer();
        private final JsonWriter row = new JsonWriter(out, !print.compact, Colors.NONE);
        private final NbtVisitor printer =
                json ? new JsonPrinter(row, print.quoteLongs) : print.snbtPrinter(out, true, console);
        private RegionKind kind = RegionKind.TERRAIN;
        private long matchesInChunk;

        /** Prints nothing yet, since the chunk may prove damaged further on, or be read again. */
        @Override
        public ChunkDecoder decoder(SelectedRegion region) {
            return chunk -> {
                matchesInChunk = path.accept(chunk.cursor(), textCheck);
                kind = region.kindOf(chunk);
            };
        }

        @Override
        public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {
            if (matchesInChunk == 0) {
                return;
            }
            matches += matchesInChunk;
            out.reports = reports;
            String place = chunk.x() + " " + chunk.z() + " " + Objects.requireNonNullElse(region.dimension(), "-");
            String prefix = Formats.printable(place) + " " + Formats.of(kind) + " ";
            path.select(chunk.cursor(), value -> {
                if (json) {
                    region.writeTo(row.beginRow().put("x", chunk.x()).put("z", chunk.z()));
                    row.put("kind", Formats.of(kind)).name("value");
                    GetCommand.send(value, printer);
                    row.end();
                } else {
                    out.append(prefix);
                    GetCommand.send(value, printer);
                    out.append('\n');
                }
                out.endMatch();
            });
            out.report();
        }
    }

    /** Collects one thread's printed matches, and reports them a little at a time. */
    private final class PieceBuffer implements Appendable {
        @Nullable
        Executor reports;

        private final StringBuilder text = new StringBuilder();
        private final List<Piece> pieces = new ArrayList<>();
        private int room = CHARS_PER_REPORT;
        private boolean startsMatch = true;

        @Override
        public PieceBuffer append(@Nullable CharSequence chars) {
            return append(chars, 0, Objects.requireNonNull(chars).length());
        }

        @Override
        public PieceBuffer append(@Nullable CharSequence chars, int start, int end) {
            for (int i = start; i < end; i++) {
                append(Objects.requireNonNull(chars).charAt(i));
            }
            return this;
        }

        @Override
        public PieceBuffer append(char c) {
            if (room-- <= 0 && !Character.isLowSurrogate(c)) {
                report();
            }
            text.append(c);
            return this;
        }

        void endMatch() {
            endPiece();
            startsMatch = true;
        }

        void report() {
            endPiece();
            List<Piece> batch = List.copyOf(pieces);
            pieces.clear();
            room = CHARS_PER_REPORT;
            Objects.requireNonNull(reports).execute(() -> print(batch));
        }

        private void endPiece() {
            if (!text.isEmpty()) {
                pieces.add(new Piece(text.toString(), startsMatch));
                text.setLength(0);
                startsMatch = false;
            }
        }
    }
}
