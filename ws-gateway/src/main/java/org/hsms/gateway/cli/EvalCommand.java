package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hsms.core.check.Budget;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Validator;
import org.hsms.representations.csg.Faceting;
import org.hsms.representations.formats.Stl;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = "Evaluate OpenSCAD .csg files or .json shapes, with no server.",
        sortOptions = false)
final class EvalCommand extends Subcommand {
    private static final int WARNINGS_SHOWN = 20;

    @Parameters(paramLabel = "FILE", arity = "1..*")
    List<String> files = new ArrayList<>();

    @Option(names = "--json", description = "Print one line of JSON for each file.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write the solid to this .stl file.")
    @Nullable
    Path output;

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
        if (output != null && files.size() > 1) {
            throw badUsage("-o takes the solid of one FILE, and " + files.size() + " were given");
        }
        if (output != null && !output.toString().toLowerCase(Locale.ROOT).endsWith(".stl")) {
            throw badUsage("the extension of OUT picks the format, and must be .stl");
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

    private void evaluate(String file) throws IOException {
        ShapeFile source = ShapeFile.read(Path.of(file), (long) fileMib << 20, limits.limits());
        Boundary boundary;
        long best = Long.MAX_VALUE;
        int runs = 0;
        do {
            long start = System.nanoTime();
            boundary = source.evaluate(new Faceting(tolerance), new Budget(limits.limits()));
            best = Math.min(best, System.nanoTime() - start);
        } while (++runs < repeat);
        Budget budget = new Budget(limits.limits());
        if (validate) {
            Validator.defect(boundary, budget).ifPresent(defect -> {
                throw new KernelFault(defect);
            });
        }
        Report report = Report.of(boundary, best / 1e6, budget);
        if (output != null) {
            byte[] bytes = Stl.write(boundary, Affine.IDENTITY, budget);
            write(output, out -> out.write(bytes));
        }
        warn(file, source.warnings(), Report.sliverAdvice(boundary));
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
