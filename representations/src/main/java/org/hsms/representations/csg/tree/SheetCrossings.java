package org.hsms.representations.csg.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Screw;

/** Finds where a ray crosses the true surfaces of a body, in the stretches where it runs near their facets. */
final class SheetCrossings {
    /** A ray that takes more steps than this along one stretch is creeping along the surface, and so grazes it. */
    private static final int MOST_STEPS = 1 << 14;

    private final SurfaceSheet sheet;
    private final ExactRay ray;
    private final double margin;
    private final Leaf leaf;
    private final Consumer<RayCrossing> visitor;
    private int steps;

    private SheetCrossings(SurfaceSheet sheet, ExactRay ray, double margin, Leaf leaf, Consumer<RayCrossing> visitor) {
        this.sheet = sheet;
        this.ray = ray;
        this.margin = margin;
        this.leaf = leaf;
        this.visitor = visitor;
    }

    static void cast(Sheets sheets, ExactRay ray, double margin, Leaf leaf, Consumer<RayCrossing> visitor) {
        double reach = sheets.reach() + margin;
        Map<Integer, List<Interval>> stretches = new TreeMap<>();
        sheets.body().faceTree().search(box -> ray.within(box, reach) != null, i -> {
            Face facet = sheets.body().faces().get(i);
            stretchNear(facet, ray, reach)
                    .ifPresent(stretch -> stretches
                            .computeIfAbsent(sheets.sheetOf(facet), fresh -> new ArrayList<>())
                            .add(stretch));
        });
        stretches.forEach((sheet, parts) -> joined(parts)
                .forEach(stretch ->
                        new SheetCrossings(sheets.sheet(sheet), ray, margin, leaf, visitor).along(stretch, reach)));
    }

    private static Optional<Interval> stretchNear(Face facet, ExactRay ray, double reach) {
        Interval inBox = requireNonNull(ray.within(facet.bounds(), reach));
        ApproxPlane plane = Nearest.approxPlaneOf(facet);
        double height = plane.height(ray.from());
        double slope = plane.normal().dot(ray.direction());
        if (slope == 0) {
            return Optional.of(inBox).filter(any -> Math.abs(height) <= reach);
        }
        double from = Math.max(inBox.lo(), -height / slope - reach / Math.abs(slope));
        double to = Math.min(inBox.hi(), -height / slope + reach / Math.abs(slope));
        double half = (to - from) / 2;
        return half > 0 && Nearest.toFace(facet, ray.at(from + half), half + reach) <= half + reach
                ? Optional.of(new Interval(from, to))
                : Optional.empty();
    }

    private static List<Interval> joined(List<Interval> parts) {
        parts.sort(Comparator.comparingDouble(Interval::lo));
        List<Interval> joined = new ArrayList<>();
        Interval open = parts.get(0);
        for (Interval part : parts) {
            if (part.lo() > open.hi()) {
                joined.add(open);
                open = part;
            }
            open = new Interval(open.lo(), Math.max(open.hi(), part.hi()));
        }
        joined.add(open);
        return joined;
    }

    private double value(double distance) {
        return sheet.value(ray.at(distance));
    }

    /** The faces of a helix that reaches its axis all meet there, and no crossing beside it is sure. */
    private void along(Interval stretch, double reach) {
        double middle = (stretch.lo() + stretch.hi()) / 2;
        if (sheet.surface() instanceof Helicoid helicoid) {
            Screw screw = helicoid.screw();
            UnaryOperator<V3> aside = point -> Axes.across(point.minus(screw.origin()), screw.axis());
            if (V3.ZERO
                            .clampedTo(aside.apply(ray.at(stretch.lo())), aside.apply(ray.at(stretch.hi())))
                            .length()
                    <= reach) {
                graze(middle);
            }
        }
        search(stretch.lo(), stretch.hi());
    }

    /** Halves a stretch until the curvature shows that the value is monotonic in it, or far from zero. */
    private void search(double from, double to) {
        double half = (to - from) / 2;
        double middle = from + half;
        V3 at = ray.at(middle);
        if (sheet.isClearOf(at, half + 2 * margin)) {
            return;
        }
        double speed = sheet.felt(ray.direction()).length();
        double value = sheet.value(at);
        double slope = Math.abs(sheet.normal(at).dot(ray.direction()));
        double turn = sheet.curvatureAround(at, half * speed) * speed * speed * half;
        if (sheet.isBeyond(value, half + margin) || Math.abs(value) > (slope + turn / 2) * half + margin) {
            return;
        }
        if (slope > turn + RayCrossing.GRAZING) {
            for (double root : SurfaceCast.zeros(this::value, from, to)) {
                visitor.accept(RayCrossing.of(ray, root, sheet.normal(ray.at(root)), margin, leaf));
            }
        } else if (steps++ > MOST_STEPS || half <= margin || turn * half <= margin) {
            graze(middle);
        } else {
            search(from, middle);
            search(middle, to);
        }
    }

    private void graze(double distance) {
        visitor.accept(new RayCrossing(distance, sheet.normal(ray.at(distance)), Double.POSITIVE_INFINITY, leaf));
    }
}
