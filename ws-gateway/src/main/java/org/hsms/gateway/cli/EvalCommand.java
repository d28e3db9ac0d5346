package org.hsms.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.formats.read.ReadOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = "Evaluate .csg, .stl, .obj, .off, .3mf or .json files, with no server.",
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
            description = "Of an STL, OBJ or OFF: um, mm (the default), cm, m, in or ft.")
    Unit unit = Unit.MM;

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
        int status = 0;
        for (String file : files) {
            try {
                evaluate(file);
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
        ReadOptions options = new ReadOptions(unit, repair, round, new Faceting(tolerance), fileMib * MIB, other -> {
            try {
                return bytesOf(file.resolveSibling(other));
            } catch (IOException | InvalidPathException failure) {
                throw BadFile.because(Main.describe(failure));
            }
        });
        return ShapeFile.read(file.toString(), bytesOf(file), options, limits.limits());
    }

    private void evaluate(String file) throws IOException {
        List<String> warnings = new ArrayList<>();
        Optional<String> advice;
        Report report;
        try (EvalProgress progress = new EvalProgress(err(), !json && ProgressBar.hasTerminal())) {
            Design design = read(Path.of(file));
            warnings.addAll(design.warnings());
            progress.advance();
            Faceting faceting = new Faceting(tolerance);
            Boundary boundary;
            long best = Long.MAX_VALUE;
            int runs = 0;
            do {
                long start = System.nanoTime();
                boundary = design.evaluate(faceting, new Budget(limits.limits()));
                best = Math.min(best, System.nanoTime() - start);
            } while (++runs < repeat);
            progress.advance();
            Budget budget = new Budget(limits.limits());
            if (validate) {
                Validator.defect(boundary, budget).ifPresent(defect -> {
                    throw new KernelFault(defect);
                });
            }
            report = Report.of(boundary, best / 1e6, budget);
            advice = Report.sliverAdvice(boundary);
            progress.advance();
            Optional<Export> export = output.export(this);
            if (export.isPresent()) {
                String name = String.valueOf(Path.of(file).getFileName()).replaceFirst("\\.[^.]*$", "");
                ExportedSolid subject = new ExportedSolid(
                        name,
                        boundary,
                        Affine.IDENTITY,
                        Optional.of(design.shape()),
                        faceting,
                        () -> TreeBuilder.of(name, design.shape(), Affine.IDENTITY, faceting, Budget.unlimited()));
                warnings.addAll(0, output.write(subject.write(export.get(), new Budget(limits.limits()))));
            }
        }
        warn(file, warnings, advice);
        out().println(json ? Json.write(report.json("file", file)) : report.text(file));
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
