package org.hsms.representations.formats.out;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.PartTree;

/**
 * Several solids to write as one file. They are not united.
 *
 * @param tree its placements are rigid motions, and each part's own placement is the identity
 */
public record ExportedAssembly(PartTree<ExportedSolid> tree) {
    private static final Set<Export.Format> FORMATS = Set.of(
            Export.Format.STEP,
            Export.Format.THREE_MF,
            Export.Format.GLB,
            Export.Format.STL,
            Export.Format.OBJ,
            Export.Format.OFF);

    /** Whether a file of this format can hold several solids. */
    public static boolean fits(Export.Format format) {
        return FORMATS.contains(format);
    }

    public static void check(Export.Format format) {
        if (!fits(format)) {
            throw BadFile.because(
                    "this format holds one solid; several can be written as step, 3mf, glb, stl, obj or off");
        }
    }

    public Export.Written write(Export export, Budget budget) {
        check(export.format());
        budget.stage("writing");
        Set<String> warnings = new LinkedHashSet<>();
        tree.parts().stream()
                .filter(part -> part.content().boundary().faceCount() == 0)
                .forEach(part -> about(part, warnings::add).accept("the solid is empty"));
        byte[] bytes = switch (export.format()) {
            case THREE_MF -> ThreeMfWriter.write(painted(false, warnings::add, budget), budget);
            case GLB -> GlbWriter.write(painted(true, warnings::add, budget), budget);
            case STL -> BinaryMeshes.stl(placed(true, warnings::add, budget));
            case OBJ -> TextMeshes.obj(placed(false, warnings::add, budget));
            case OFF -> TextMeshes.off(placed(false, warnings::add, budget));
            default -> StepWriter.write(tree, warnings::add, budget);
        };
        return new Export.Written(bytes, List.copyOf(warnings));
    }

    private static Consumer<String> about(PartTree<?> part, Consumer<String> warn) {
        return warning -> warn.accept("\"" + part.name() + "\": " + warning);
    }

    private static RoundedMesh mesh(
            PartTree.Part<ExportedSolid> part, boolean asFloats, Consumer<String> warn, Budget budget) {
        RoundedMesh mesh =
                new RoundedMesh(part.content().boundary(), Affine.IDENTITY, asFloats, about(part, warn), budget);
        budget.keep(3.0 * mesh.size() * Footprint.WRITTEN_CORNER);
        return mesh;
    }

    private PartTree<PaintedMesh> painted(boolean asFloats, Consumer<String> warn, Budget budget) {
        return tree.map(part -> {
            RoundedMesh mesh = mesh(part, asFloats, warn, budget);
            return new PaintedMesh(mesh, mesh.byPaint(part.content().paint()));
        });
    }

    /** For formats with no instances. Each part is triangulated once, and rounded wherever it stands. */
    private List<RoundedMesh> placed(boolean asFloats, Consumer<String> warn, Budget budget) {
        List<PartTree.Placed<RoundedMesh>> all =
                tree.map(part -> mesh(part, false, warn, budget)).placed(budget);
        budget.keep(all.stream()
                        .mapToDouble(one -> 3.0 * one.part().content().size())
                        .sum()
                * Footprint.WRITTEN_CORNER);
        List<RoundedMesh> meshes = new ArrayList<>();
        for (PartTree.Placed<RoundedMesh> one : all) {
            budget.progress(meshes.size(), all.size());
            meshes.add(new RoundedMesh(
                    one.part().content(), ApproxAffine.of(one.placement()), asFloats, about(one.part(), warn)));
        }
        return meshes;
    }
}
