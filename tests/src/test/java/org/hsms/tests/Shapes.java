package org.hsms.tests;

import java.math.BigDecimal;
import java.util.List;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.check.Digest;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;

/** Short ways to write shapes and edits. The edits are all of the solid "s". */
public final class Shapes {
    private Shapes() {}

    public static BigDecimal mm(double value) {
        return BigDecimal.valueOf(value);
    }

    public static Step at(double x, double y, double z) {
        return new Step.Translate(Vec3.of(x, y, z));
    }

    public static Step turn(double x, double y, double z) {
        return new Step.Rotate(Vec3.of(x, y, z));
    }

    public static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    public static Shape cylinder(double r, double h, int segments) {
        return new Shape.Cylinder(mm(r), mm(h), false, segments);
    }

    public static Shape ball(double r) {
        return new Shape.Sphere(mm(r), Shape.ROUND);
    }

    public static Shape combine(Combiner by, Shape... parts) {
        return new Shape.Combined(by, List.of(parts));
    }

    public static Edit add(String id, Shape shape) {
        return new Edit.Append("s", Feature.Op.ADD, shape, id);
    }

    public static Edit cut(String id, Shape shape) {
        return new Edit.Append("s", Feature.Op.CUT, shape, id);
    }

    public static Boundary evaluate(Shape shape) {
        Budget budget = Budget.unlimited();
        return Sewing.sew(Evaluator.evaluate(shape, new Faceting(Faceting.DEFAULT_TOLERANCE), budget), budget);
    }

    public static String digest(Boundary boundary) {
        return Digest.of(boundary, Budget.unlimited());
    }

    public static double volume(Boundary boundary) {
        return Mass.of(boundary, Budget.unlimited()).volume();
    }
}
