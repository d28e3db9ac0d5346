package org.hsms.representations.sides;

import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.faceting.Faceting;

/** What a primitive of a shape looks like, for telling which primitive of a changed shape it has become. */
final class OperandOutline {
    /** Where it stands within the shape's outermost placement, which moves all operands alike. */
    final ShapeLeaf leaf;

    final CurveNames curves;
    private final Affine outermost;
    private final Lazy<Primitive> primitive = new Lazy<>();
    private final Budget budget;

    private OperandOutline(ShapeLeaf leaf, CurveNames curves, Affine outermost, Budget budget) {
        this.curves = curves;
        this.leaf = leaf;
        this.outermost = outermost;
        this.budget = budget;
    }

    /** A pattern's first copy stands for all. */
    static List<OperandOutline> of(NamedShape named, Faceting faceting, Budget budget) {
        Shape inner = named.shape();
        Affine total = Affine.IDENTITY;
        while (inner instanceof Shape.Placed placed) {
            total = Steps.compose(placed.steps(), budget).then(total);
            inner = placed.shape();
        }
        Affine outermost = total;
        return ShapeLeaf.firstCopies(inner, named.mayHavePatterns(), faceting.beneath(outermost), budget).stream()
                .map(leaf -> new OperandOutline(leaf, CurveNames.of(leaf.shape(), named.curves()), outermost, budget))
                .toList();
    }

    private Primitive primitive() {
        return primitive.get(() -> leaf.shape().accept(new PrimitiveSides(leaf.faceting())));
    }

    double faces() {
        return leaf.faceting().faces(leaf.shape(), budget);
    }

    List<SideOutline> sides(boolean isPlaced, boolean isMeridian) {
        Affine placement = isPlaced ? placement() : Affine.IDENTITY;
        return SideOutline.of(
                primitive().sided(budget), new SideOutline.View(ApproxAffine.of(placement), isMeridian), budget);
    }

    private Affine placement() {
        return leaf.placement().then(outermost);
    }

    Object kind() {
        return List.of(leaf.shape().getClass().getSimpleName(), leaf.isSubtracted());
    }

    Object innerPlacement() {
        return Fingerprints.rounded(leaf.placement().toDoubles());
    }

    Object wholePlacement() {
        return Fingerprints.rounded(placement().toDoubles());
    }

    Bounds innerBox() {
        return ApproxAffine.of(leaf.placement()).apply(primitive().bounds(budget));
    }

    /** Equal for primitives that fill one box of the feature. */
    Object extent() {
        Bounds box = ApproxAffine.of(placement()).apply(primitive().bounds(budget));
        return List.of(leaf.isSubtracted(), Fingerprints.rounded(Fingerprints.corners(box)));
    }

    boolean isTurnedAboutZ() {
        Shape shape = leaf.shape();
        return shape instanceof Shape.Revolve || shape instanceof Shape.Cylinder || shape instanceof Shape.Cone;
    }

    /** Equal for primitives whose sides have the same roles under the same names. */
    Object structure() {
        return leaf.shape().accept(new Structure());
    }

    /** Whether the names of its sides say what they are, whatever its size. */
    boolean hasFixedRoles() {
        return structure() instanceof String;
    }

    /** The same on every machine, and equal only for the same primitive in the same place. */
    String fingerprint() {
        Shape shape = leaf.shape();
        String description = shape instanceof Shape.Mesh mesh
                ? mesh.points().hashCode() + " " + mesh.faces().hashCode()
                : shape instanceof Shape.Derived
                        ? shape.hashCode() + " " + extent()
                        : Vocabulary.SHAPE.write(shape).toString();
        return Fingerprints.of(description + kind() + innerPlacement());
    }
}
