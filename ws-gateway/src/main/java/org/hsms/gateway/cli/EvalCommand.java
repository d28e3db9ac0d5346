package org.hsms.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.formats.read.DrawingReader;
import org.hsms.representations.formats.read.DrawingSolid;
import org.hsms.representations.formats.read.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = "Evaluate .step, .csg, .stl, .obj, .off, .3mf, .svg, .dxf or .json files, with no server.",
        sortOptions = false)
final class EvalCommand extends Subcommand {
    private static final int WARNINGS_SHOWN = 20;

    @Parameters(paramLabel = "FILE", arity = "1..*")
    List<String> files = new ArrayList<>();

    @Option(names = "--json", description = "Print one line of JSON for each file.")
    boolean json;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--units",
            paramLabel = "UNIT",
            description = "Of an STL, OBJ or OFF: um, mm (the default), cm, m, in or ft."
                    + " Of an SVG or DXF, in place of its own.")
    @Nullable
    Unit unit;

    @Mixin
    DrawingFlags drawing = new DrawingFlags();

    @Option(names = "--repair", description = "Close small holes in a mesh.")
    boolean repair;

    @Option(
            names = "--round",
            paramLabel = "N",
            description = "Make a .csg file's circles of N segments or more truly round.")
    void round(String segments) {
        try {
            round = RoundFrom.parse(segments);
        } catch (HsmsException refusal) {
            throw badUsage("--round " + refusal.reason());
        }
    }

    private RoundFrom round = RoundFrom.NEVER;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            converter = Positive.class,
            description = "Report the best time of N runs.")
    int repeat = 1;

    @Option(
            names = "--tolerance",
            paramLabel = "MM",
            description = "How far a round shape's facets may lie from its surface (default: ${DEFAULT-VALUE}).")
    double tolerance = Faceting.DEFAULT_TOLERANCE;

    @Option(
            names = "--validate",
            description = "Check the result exactly for flatness, orientation and self-intersection.")
    boolean validate;

    @Option(
            names = "--max-file",
            paramLabel = "MiB",
            converter = Positive.class,
            description = "The size of a file (default: ${DEFAULT-VALUE}).")
    int fileMib = 256;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Override
    public Integer call() {
        if (output.export(this).isPresent() && files.size() > 1) {
            throw badUsage("-o takes the solid of one FILE, and " + files.size() + " were given");
        }
        if (!(tolerance > 0)) {
            throw badUsage("--tolerance must be positive");
        }
        DrawingSolid ofDrawings = drawing.solid(unit, this);
        if (drawing.printsProfile
                && (ofDrawings.height().isPresent() || output.export(this).isPresent())) {
            throw badUsage("--profile makes no solid, and so takes neither --height nor -o");
        }
        int status = 0;
        for (String file : files) {
            try {
                if (drawing.printsProfile) {
                    printProfile(file, ofDrawings.options());
                } else {
                    evaluate(file);
                }
            } catch (IOException | HsmsException | InvalidPathException failure) {
                status = fail(file, Main.describe(failure).replace(file + ": ", ""));
            } catch (OutOfMemoryError | StackOverflowError failure) {
                status = fail(file, "there is not enough memory; HSMS_JAVA_OPTS=-Xmx8g gives Java more");
            } catch (RuntimeException fault) {
                status = fail(file, "a fault in HSMS stopped this file: " + fault);
                fault.printStackTrace(err());
            }
        }
        return status;
    }

    private int fail(String file, String reason) {
        if (json) {
            out().println(Json.write(Json.object("file", file, "error", reason)));
        } else {
            err().println(file + ": " + reason);
        }
        return Main.FAILED;
    }

    private byte[] bytesOf(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        long most = fileMib * MIB;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) Math.min(ShapeFile.LARGEST_ARRAY, most + 1));
            if (bytes.length > most) {
                throw new HsmsException(HsmsException.Kind.LIMIT, "the file passes the limit of " + most + " bytes");
            }
            return bytes;
        }
    }

    private Design read(Path file) throws IOException {
        Function<String, byte[]> beside = other -> {
            try {
                return bytesOf(file.resolveSibling(other));
            } catch (IOException | InvalidPathException failure) {
                throw BadFile.because(Main.describe(failure));
            }
        };
        ReadOptions options = new ReadOptions(
                Objects.requireNonNullElse(unit, Unit.MM),
                repair,
                round,
                new Faceting(tolerance),
                fileMib * MIB,
                beside,
                drawing.solid(unit, this));
        return ShapeFile.read(file.toString(), bytesOf(file), options, limits.limits());
    }

    /** With --json the line also has the file and the box. */
    private void printProfile(String file, DrawingOptions options) throws IOException {
        ImportedProfile read = DrawingReader.read(bytesOf(Path.of(file)), options, new Faceting(tolerance), budget());
        warn(file, read.warnings(), Optional.empty());
        out().println(
                        json
                                ? Json.write(
                                        Json.object("file", file, "profile", read.profile(), "bounds", read.bounds()))
                                : Json.write(read.profile()));
    }

    private void evaluate(String file) throws IOException {
        List<String> warnings = new ArrayList<>();
        Optional<String> advice;
        Report report;
        try (EvalProgress progress = new EvalProgress(err(), !json && ProgressBar.hasTerminal())) {
            Timed<Design> reading = timed(() -> read(Path.of(file)), 1);
            Design design = reading.value;
            warnings.addAll(design.warnings());
            progress.advance();
            Faceting faceting = new Faceting(tolerance);
            Optional<EvaluatedParts> parts = Optional.empty();
            List<Boundary> boundaries;
            if (design.parts().isPresent()) {
                Timed<EvaluatedParts> run =
                        timed(() -> EvaluatedParts.of(design.parts().orElseThrow(), faceting, budget()), repeat);
                progress.advance();
                parts = Optional.of(run.value);
                boundaries = run.value.boundaries();
                // Such a file is faceted as it is read.
                report = run.value.report(reading.millis + run.millis, budget());
            } else {
                Timed<Boundary> run = timed(() -> design.evaluate(faceting, budget()), repeat);
                progress.advance();
                boundaries = List.of(run.value);
                report = Report.of(run.value, run.millis, budget());
            }
            if (validate) {
                Budget budget = budget();
                boundaries.forEach(
                        boundary -> Validator.defect(boundary, budget).ifPresent(defect -> {
                            throw new KernelFault(defect);
                        }));
            }
            advice = parts.isPresent() ? Optional.empty() : Report.sliverAdvice(boundaries.get(0));
            progress.advance();
            Optional<Export> export = output.export(this);
            if (export.isPresent()) {
                String name = String.valueOf(Path.of(file).getFileName()).replaceFirst("\\.[^.]*$", "");
                Supplier<Boundary> united =
                        () -> design.parts().isPresent() ? design.evaluate(faceting, budget()) : boundaries.get(0);
                Export.Written written = parts.flatMap(all -> all.write(name, export.get(), budget()))
                        .orElseGet(() -> writeAsOne(name, design.shape(), united.get(), export.get()));
                warnings.addAll(0, output.write(written));
            }
        }
        warn(file, warnings, advice);
        out().println(json ? Json.write(report.json("file", file)) : report.text(file));
    }

    private Budget budget() {
        return new Budget(limits.limits());
    }

    private record Timed<T>(T value, double millis) {}

    private interface Work<T> {
        T run() throws IOException;
    }

    /** The best time of so many runs. */
    private static <T> Timed<T> timed(Work<T> work, int runs) throws IOException {
        long best = Long.MAX_VALUE;
        for (int run = 1; ; run++) {
            long start = System.nanoTime();
            T value = work.run();
            best = Math.min(best, System.nanoTime() - start);
            if (run >= runs) {
                return new Timed<>(value, best / 1e6);
            }
        }
    }

    private Export.Written writeAsOne(String name, Shape shape, Boundary boundary, Export export) {
        Faceting faceting = new Faceting(tolerance);
        Supplier<Term> term = () -> TreeBuilder.of(name, shape, Affine.IDENTITY, faceting, Budget.unlimited());
        return new ExportedSolid(name, boundary, Affine.IDENTITY, Optional.of(shape), faceting, term)
                .write(export, budget());
    }

    private void warn(String file, List<String> warnings, Optional<String> advice) {
        List<String> shown = new ArrayList<>(warnings.subList(0, Math.min(WARNINGS_SHOWN, warnings.size())));
        if (warnings.size() > WARNINGS_SHOWN) {
            shown.add("and " + (warnings.size() - WARNINGS_SHOWN) + " more");
        }
        advice.ifPresent(shown::add);
        shown.forEach(warning -> err().println(file + ": warning: " + warning));
    }
}
