package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Gathers the facets of one tool, and measures how far they lie from the surfaces that they stand for. */
final class ToolFacets {
    static final String RISER = "riser";
    static final String BACK = "back";

    /** A facet strays at most 4/3 as far as the middles of its edges where curvature is even, and this allows more. */
    private static final double STRAY = 1.5;

    private final Grid grid;
    private final boolean isReversed;
    private final Budget budget;
    private final List<Face> faces = new ArrayList<>();
    private final List<Label> labels = new ArrayList<>();
    private final Map<List<Object>, Label> known = new HashMap<>();

    /** A side in the making. With no surface, each of its facets stands for itself. */
    static final class Label {
        private final String name;
        private final @Nullable Surface surface;
        private double deviation;
        private @Nullable Side side;

        private Label(String name, @Nullable Surface surface) {
            this.name = name;
            this.surface = surface;
        }
    }

    /** If it is reversed, corners are given clockwise. */
    ToolFacets(Grid grid, boolean isReversed, Budget budget) {
        this.grid = grid;
        this.isReversed = isReversed;
        this.budget = budget;
    }

    /** For facets that lie within a distance of a surface which has no formula. */
    Label standIn(String name, double deviation) {
        Label label = label(name, null);
        label.deviation = deviation;
        return label;
    }

    Label label(String name, @Nullable Surface surface) {
        return known.computeIfAbsent(Arrays.asList(name, surface), absent -> new Label(name, surface));
    }

    /** A quad that is not flat is folded along its shorter diagonal. Any of its sides may have no length. */
    void quad(Point a, Point b, Point c, Point d, boolean isFlat, Label label) {
        boolean isConvex =
                normal(a, b, c).dot(normal(c, d, a)) > 0 && normal(b, c, d).dot(normal(d, a, b)) > 0;
        if (isConvex
                && !hasShortSide(a, b, c, d)
                && (isFlat || Plane.through(a, b, c).side(d) == 0)) {
            add(label, a, b, c, d);
        } else if (V3.of(a).distance(V3.of(c)) <= V3.of(b).distance(V3.of(d)) + grid.snap()) {
            triangle(a, b, c, label);
            triangle(a, c, d, label);
        } else {
            triangle(a, b, d, label);
            triangle(b, c, d, label);
        }
    }

    private boolean hasShortSide(Point... corners) {
        for (int k = 0; k < corners.length; k++) {
            if (V3.of(corners[k]).distance(V3.of(corners[(k + 1) % corners.length])) <= grid.snap()) {
                return true;
            }
        }
        return false;
    }

    private static V3 normal(Point a, Point b, Point c) {
        return V3.of(b).minus(V3.of(a)).cross(V3.of(c).minus(V3.of(b)));
    }

    void triangle(Point a, Point b, Point c, Label label) {
        if (!Point.collinear(a, b, c)) {
            add(label, a, b, c);
        }
    }

    /** Closes a tool at an outline, by a fan from the ridge of its backs. */
    void cap(List<Point> ring, boolean isLast, String name) {
        int ridge = ring.size() - 2;
        Label label = label(name, null);
        for (int k = 1; k + 1 < ring.size(); k++) {
            Point from = ring.get((ridge + k) % ring.size());
            Point to = ring.get((ridge + k + 1) % ring.size());
            triangle(ring.get(ridge), isLast ? to : from, isLast ? from : to, label);
        }
    }

    private void add(Label label, Point... corners) {
        budget.checkTime(faces.size());
        Surface surface = label.surface;
        if (surface != null) {
            double atCorners = 0;
            double sag = 0;
            double[] values =
                    Stream.of(corners).map(V3::of).mapToDouble(surface::value).toArray();
            for (int i = 0; i < corners.length; i++) {
                atCorners = Math.max(atCorners, Math.abs(values[i]));
                for (int j = 0; j < i; j++) {
                    double between = surface.value(V3.of(corners[i]).toward(V3.of(corners[j]), 0.5));
                    sag = Math.max(sag, Math.abs(between - (values[i] + values[j]) / 2));
                }
            }
            label.deviation = Math.max(label.deviation, atCorners + STRAY * sag);
        }
        if (isReversed) {
            Collections.reverse(Arrays.asList(corners));
        }
        faces.add(Face.convex(corners));
        labels.add(label);
    }

    private Side side(int face) {
        Label label = labels.get(face);
        if (label.surface == null) {
            return new Side(label.name, Flat.of(faces.get(face).plane()), label.deviation);
        } else if (label.side == null) {
            boolean isExact = label.surface instanceof Flat && label.deviation <= grid.snap();
            label.side = new Side(label.name, label.surface, isExact ? 0 : label.deviation + grid.snap());
        }
        return label.side;
    }

    /** The body of facets that are known not to cross each other. */
    SidedBody simple() {
        List<Face> merged = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        SidedBody loose = SidedBody.of(new Body(faces), this::side);
        for (List<Face> group : Coplanar.groups(faces, budget)) {
            if (group.size() == 1) {
                merged.add(group.get(0));
            } else {
                Coplanar.sum(group, true, budget, merged);
            }
            sides.addAll(Collections.nCopies(merged.size() - sides.size(), loose.sideOf(group.get(0))));
        }
        return SidedBody.of(new Body(merged), sides::get);
    }

    /** The body that the facets wind around, however they cross. */
    SidedBody untangled() {
        List<Point> corners = new ArrayList<>();
        for (Face face : faces) {
            for (int k = 2; k < face.edges().size(); k++) {
                Collections.addAll(
                        corners,
                        face.edges().from(0),
                        face.edges().from(k - 1),
                        face.edges().from(k));
            }
        }
        return SidedBody.madeOf(
                PositiveWinding.of(corners, budget), List.of(SidedBody.of(new Body(faces), this::side)));
    }
}
