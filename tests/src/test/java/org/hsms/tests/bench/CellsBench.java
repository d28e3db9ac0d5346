package org.hsms.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.cells.Decomposition;
import org.hsms.representations.cells.PointSet;
import org.hsms.representations.cells.Tetrahedra;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;
import org.hsms.tests.Programs;

/** Tetrahedra beside TetGen, on the .csg files of the folder in HSMS_DESIGNS, or else the examples. */
final class CellsBench {
    private static final Pattern SECONDS = Pattern.compile("Total running seconds:\\s+(\\S+)");

    private CellsBench() {}

    static void run() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Path.of(System.getenv().getOrDefault("HSMS_DESIGNS", "examples")))) {
            files = all.filter(file -> file.toString().endsWith(".csg"))
                    .sorted()
                    .toList();
        }
        Path folder = Measure.folder();
        List<Double> ratios = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        List<Double> angles = new ArrayList<>();
        List<Double> improvedAngles = new ArrayList<>();
        int ours = 0;
        // A server is warm, so the compiler's first seconds are left out.
        for (Path file : files) {
            mesh(evaluate(file, Budget.unlimited()), Double.POSITIVE_INFINITY);
        }
        for (Path file : files) {
            Budget budget = new Budget(Limits.DEFAULT);
            Body body = evaluate(file, budget);
            Path surface = Files.write(
                    folder.resolve("surface.off"),
                    new ExportedSolid(
                                    "s",
                                    Sewing.sew(body, budget),
                                    Affine.IDENTITY,
                                    Optional.empty(),
                                    new Faceting(1),
                                    () -> Term.EMPTY)
                            .write(Export.as(Export.Format.OFF), budget)
                            .bytes());
            long before = Measure.heap();
            long start = System.nanoTime();
            Tetrahedra mesh = mesh(body, Double.POSITIVE_INFINITY);
            double seconds = (System.nanoTime() - start) / 1e9;
            weights.add((double) (Measure.heap() - before) / mesh.count(3));
            angles.add(mesh.describe(0, 1, ApproxAffine.of(Affine.IDENTITY), Budget.unlimited())
                    .medianLeastAngle());
            ours++;
            improvedAngles.add(mesh(body, 2 * body.bounds().extent())
                    .describe(0, 1, ApproxAffine.of(Affine.IDENTITY), Budget.unlimited())
                    .medianLeastAngle());
            Matcher theirs =
                    SECONDS.matcher(Programs.run("sh", "-c", "timeout 10 tetgen -pNEF \"$0\" || true", surface));
            if (theirs.find()) {
                ratios.add(seconds / Double.parseDouble(theirs.group(1)));
            }
        }
        Measure.head(
                "Designs",
                "HSMS meshes",
                "TetGen meshes",
                "Time / TetGen, median",
                "Within 5×",
                "Worst",
                "Bytes a cell, median",
                "Smallest dihedral of the median cell, °",
                "Improved");
        Measure.row(
                files.size(),
                ours,
                ratios.size(),
                Measure.quantile(ratios, 0.5),
                ratios.stream().filter(ratio -> ratio <= 5).count(),
                Measure.quantile(ratios, 1),
                Measure.quantile(weights, 0.5),
                Measure.quantile(angles, 0.5),
                Measure.quantile(improvedAngles, 0.5));
    }

    private static Tetrahedra mesh(Body body, double longest) {
        Budget budget = new Budget(Limits.DEFAULT);
        return new Tetrahedra(new Decomposition(new PointSet.Lump(body), longest, budget), budget);
    }

    private static Body evaluate(Path file, Budget budget) throws IOException {
        Design design = DesignReader.read(
                "a.csg",
                Files.readAllBytes(file),
                new ReadOptions(Unit.MM, false, 1 << 28, other -> new byte[0]),
                budget);
        return Evaluator.evaluate(design.shape(), new Faceting(1), budget);
    }
}
