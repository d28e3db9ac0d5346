package org.hsms.representations.formats.out;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Export;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.cells.Decomposition;
import org.hsms.representations.cells.PointSet;
import org.hsms.representations.cells.Tetrahedra;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.out.step.StepSolid;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.soe.Lattice;
import org.hsms.representations.soe.Octree;

/**
 * A solid to write, in its own coordinates, and where it stands.
 *
 * @param tree its features as one shape, unless it has none
 * @param term its true surfaces, which only a picture needs
 * @param trueFaces are derived only for STEP
 */
public record ExportedSolid(
        String name,
        Boundary boundary,
        Affine placement,
        Optional<Shape> tree,
        Faceting faceting,
        Supplier<Term> term,
        IntFunction<Optional<Found.Paint>> paint,
        Map<String, Polynomial> fields,
        Function<Budget, StepSolid> trueFaces) {
    private static final MathContext DIGITS = new MathContext(15);

    /** With the true faces of its tree, and the colours of their facets. */
    public ExportedSolid(
            String name,
            Boundary boundary,
            Affine placement,
            Optional<Shape> tree,
            Faceting faceting,
            Supplier<Term> term,
            IntFunction<Optional<Found.Paint>> paint,
            Map<String, Polynomial> fields) {
        this(name, boundary, placement, tree, faceting, term, paint, fields, budget -> {
            TrueFaces faces =
                    TrueFaces.of(Snapshot.of(boundary, budget), origins(name, tree, faceting, budget), budget);
            // A snapshot numbers its facets from 1.
            Function<TrueFace, Optional<String>> colour =
                    face -> paint.apply(face.facets().get(0).id() - 1).flatMap(Found.Paint::colour);
            return new StepSolid(
                    faces, commonest(faces.faces().stream().map(colour).toList()), colour);
        });
    }

    /** With no paint and no fields. */
    public ExportedSolid(
            String name,
            Boundary boundary,
            Affine placement,
            Optional<Shape> tree,
            Faceting faceting,
            Supplier<Term> term) {
        this(name, boundary, placement, tree, faceting, term, face -> Optional.empty(), Map.of());
    }

    /** A solid has a colour only if all its faces have one. */
    private static Optional<String> commonest(List<Optional<String>> colours) {
        return colours.contains(Optional.<String>empty())
                ? Optional.empty()
                : colours.stream()
                        .flatMap(Optional::stream)
                        .collect(Collectors.groupingBy(colour -> colour, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey);
    }

    private static Origins origins(String name, Optional<Shape> tree, Faceting faceting, Budget budget) {
        return Origins.of(
                tree.map(shape -> FeatureSides.of(name, Feature.Op.ADD, shape, faceting)).stream()
                        .toList(),
                budget);
    }

    /** The same solid under another name, in another place. */
    public ExportedSolid at(String otherName, Affine otherPlacement) {
        return new ExportedSolid(otherName, boundary, otherPlacement, tree, faceting, term, paint, fields, trueFaces);
    }

    public Export.Written write(Export export, Budget budget) {
        budget.stage("writing");
        List<String> warnings = new ArrayList<>();
        Function<Boolean, RoundedMesh> mesh =
                asFloats -> new RoundedMesh(boundary, placement, asFloats, warnings::add, budget);
        if (boundary.faceCount() == 0) {
            warnings.add("the solid is empty");
        }
        byte[] bytes = switch (export.format()) {
            case STL -> BinaryMeshes.stl(List.of(mesh.apply(true)));
            case GLB -> GlbWriter.write(PaintedMesh.alone(name, mesh.apply(true), paint), budget);
            case OBJ -> TextMeshes.obj(List.of(mesh.apply(false)));
            case OFF -> TextMeshes.off(List.of(mesh.apply(false)));
            case THREE_MF -> ThreeMfWriter.write(PaintedMesh.alone(name, mesh.apply(false), paint), budget);
            case CSG -> new CsgWriter(warnings::add, budget).write(this);
            case STEP -> StepWriter.write(new PartTree.Part<>(name, this), warnings::add, budget);
            case SVG -> SectionWriter.of(this, export, warnings::add, budget).svg();
            case DXF -> SectionWriter.of(this, export, warnings::add, budget).dxf();
            case SCHLEGEL -> SchlegelWriter.svg(boundary, budget);
            case VTK -> cells(export, warnings::add, budget).vtk();
            case MSH -> cells(export, warnings::add, budget).msh();
            case VOXELS -> CellWriter.of(octree(budget), this, budget).vtk();
            case PATCHES -> CellWriter.of(patches(budget), this, budget).vtk();
            case PNG -> new PngWriter(this, export.width(), budget).png();
        };
        return new Export.Written(bytes, warnings);
    }

    /** A number with 15 digits at most, no exponent, and a point whatever the locale. */
    static String text(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }

    static String text(V3 point, String between) {
        return text(point.x()) + between + text(point.y()) + between + text(point.z());
    }

    private double deviation() {
        return tree.filter(Faceting::hasRoundPart).isPresent() ? faceting.tolerance() : 0;
    }

    private Bounds bounds() {
        return Extent.of(boundary, Affine.IDENTITY).grown(deviation());
    }

    private Octree octree(Budget budget) {
        return Octree.derive(term.get(), Lattice.around(bounds(), Lattice.DEFAULT_DEPTH), budget);
    }

    private Arep patches(Budget budget) {
        Supplier<Arep.Input> input = () -> new Arep.Input(
                origins(name, tree, faceting, budget), Snapshot.of(boundary, budget), bounds(), deviation());
        return Arep.natural(term.get()).orElseGet(() -> Arep.derive(input.get(), budget));
    }

    private CellWriter cells(Export export, Consumer<String> warn, Budget budget) {
        PointSet solid = new PointSet.Lump(Coplanar.merged(boundary.faces().faces(), true, budget));
        Decomposition convex = new Decomposition(solid, export.maxEdge().orElse(Double.POSITIVE_INFINITY), budget);
        return CellWriter.of(Tetrahedra.forDoubles(convex, budget), fields, ApproxAffine.of(placement), warn, budget);
    }
}
