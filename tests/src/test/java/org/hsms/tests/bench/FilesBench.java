package org.hsms.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.run.Budget;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.tests.Programs;

/** Importing large meshes. */
final class FilesBench {
    private FilesBench() {}

    /** Each file is a sphere, and is read by `hsms eval` in a process with a heap of 4 GiB. */
    static void meshes() throws IOException {
        Path folder = Measure.folder();
        Measure.head("Triangles in a binary STL", "Seconds", "Ratio");
        // The launcher may first have to build.
        Programs.run("./hsms", "--help");
        double first = 0;
        for (int triangles : new int[] {100_000, 1_000_000}) {
            Path file = folder.resolve(triangles + ".stl");
            byte[] bytes = new ExportedSolid(
                            "s",
                            Shapes.evaluate(Parts.facetedBall(triangles / 2)),
                            Affine.IDENTITY,
                            Optional.empty(),
                            new Faceting(1),
                            () -> Term.EMPTY)
                    .write(Export.as(Export.Format.STL), Budget.unlimited())
                    .bytes();
            Files.write(file, bytes);
            long start = System.nanoTime();
            Programs.run("env", "HSMS_JAVA_OPTS=-Xmx4g", "./hsms", "eval", file);
            double seconds = (System.nanoTime() - start) / 1e9;
            first = first == 0 ? seconds : first;
            Measure.row((bytes.length - 84) / 50, seconds, seconds / first);
        }
    }
}
