package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;

/** Sweeps an outline up the z axis, scaling it on the way. */
public final class Extrusion {
    private Extrusion() {}

    static ProfileOutline outline(Shape.Extrude shape, Faceting faceting, Budget budget) {
        return Profiles.outline(shape, shape.profile(), faceting.ofProfile(shape), budget);
    }

    static Body of(Shape.Extrude shape, Faceting faceting, Budget budget) {
        Edges outline = outline(shape, faceting, budget).edges();
        if (outline.size() == 0) {
            return Body.EMPTY;
        }
        if (shape.twist().signum() != 0) {
            return Twisting.of(shape, outline, budget);
        }
        List<Face> faces = faces(shape, outline, budget);
        if (!isEven(shape)) {
            return Polyhedra.checked(faces, shape, "/scale", budget);
        }
        return Profiles.isPinched(outline) ? Coplanar.merged(faces, true, budget) : new Body(faces);
    }

    /** With no twist: the bottom, the top unless it has no area, and the walls. Even walls are one to an edge. */
    static List<Face> faces(Shape.Extrude shape, Edges outline, Budget budget) {
        Vec2 scale = shape.scale();
        List<Step> lift = List.of(
                new Step.Scale(new Vec3(scale.x(), scale.y(), BigDecimal.ONE)),
                new Step.Translate(new Vec3(BigDecimal.ZERO, BigDecimal.ZERO, shape.h())));
        Edges top = outline.mapped(new Mapping(Steps.compose(lift, budget)).remembering());
        List<Face> faces = new ArrayList<>();
        faces.add(new Face(Profiles.XY_PLANE.flipped(), outline.reversed(), false));
        boolean pointed = scale.x().signum() == 0 || scale.y().signum() == 0;
        if (!pointed) {
            faces.add(new Face(Plane.across(2, top.from(0)), top, false));
        }
        boolean even = isEven(shape);
        Edges lower = outline;
        for (int above = even ? 0 : shape.slices() - 1; above >= 0; above--) {
            budget.checkTime();
            Edges upper = above == 0 ? top : between(outline, top, shape.slices() - above, above);
            for (int edge = 0; edge < outline.size(); edge++) {
                addSide(lower.from(edge), lower.to(edge), upper.to(edge), upper.from(edge), even, faces);
            }
            lower = upper;
        }
        return faces;
    }

    static double faceCount(Shape.Extrude shape, Faceting faceting, Budget budget) {
        double walls =
                Math.max(shape.segments(), new ProfileCount(budget).edges(shape.profile(), faceting.ofProfile(shape)));
        return walls * (isEven(shape) ? 1 : 2.0 * shape.slices()) + 2;
    }

    /** Whether the walls are flat: there is no twist, and x and y scale alike. */
    public static boolean isEven(Shape.Extrude shape) {
        return shape.twist().signum() == 0
                && shape.scale().x().compareTo(shape.scale().y()) == 0;
    }

    private static Edges between(Edges bottom, Edges top, int slicesBelow, int slicesAbove) {
        Map<Point, Point> images = new HashMap<>();
        for (int edge = 0; edge < bottom.size(); edge++) {
            images.put(bottom.from(edge), between(bottom.from(edge), top.from(edge), slicesBelow, slicesAbove));
        }
        return bottom.mapped(point -> requireNonNull(images.get(point)));
    }

    /** An uneven scale bends a side, which is then folded along its shorter diagonal. */
    private static void addSide(Point a, Point b, Point aboveB, Point aboveA, boolean even, List<Face> faces) {
        if (Point.compare(aboveA, aboveB) == 0) {
            faces.add(Face.convex(a, b, aboveB));
        } else if (even || Plane.through(a, b, aboveB).side(aboveA) == 0) {
            faces.add(Face.convex(a, b, aboveB, aboveA));
        } else if (span(a, aboveB) <= span(b, aboveA)) {
            faces.add(Face.convex(a, b, aboveB));
            faces.add(Face.convex(a, aboveB, aboveA));
        } else {
            faces.add(Face.convex(a, b, aboveA));
            faces.add(Face.convex(b, aboveB, aboveA));
        }
    }

    static double span(Point from, Point to) {
        Point a = Point.of(from.exact());
        Point b = Point.of(to.exact());
        return StrictMath.hypot(b.x() - a.x(), b.y() - a.y());
    }

    static Point between(Point from, Point to, int stepsDone, int stepsLeft) {
        Vec4 low = from.exact();
        Vec4 high = to.exact();
        return Point.of(low.times(high.w().multiply(BigInteger.valueOf(stepsLeft)))
                .plus(high.times(low.w().multiply(BigInteger.valueOf(stepsDone)))));
    }
}
