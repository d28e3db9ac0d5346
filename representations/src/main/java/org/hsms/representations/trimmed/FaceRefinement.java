package org.hsms.representations.trimmed;

import static org.hsms.representations.trimmed.PeriodicTriangulation.FREE;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.V3;
import org.hsms.representations.trimmed.PeriodicTriangulation.Spot;

/**
 * Delaunay refinement of a curved face: adds vertices within it, worst triangle first, until all are near the surface.
 * It cannot add one to the rim, which a neighbour shares, so it asks for that chord to be split instead.
 */
final class FaceRefinement {
    /** A triangle's true distance may be this many times the largest that was sampled. */
    static final double SAMPLING_MARGIN = 1.05;

    /** The cosine of the angle to the surface past which a triangle is worth replacing. */
    private static final double TILTED = 0.7;
    /** In tolerances: a tilt alone does not bring vertices closer together, since a crease never loses it. */
    private static final double SPACING_FOR_A_TILT = 2;
    /** Besides so many, at most half of the vertices are for tilts, which a surface that folds over never loses. */
    private static final int FEW_TILTS = 64;
    /** In sags of a chord: a vertex that is nearer to it would make their triangle stand on edge. */
    private static final double CLEARANCE = 2;
    /** The cosine of the widest angle under which a circumcentre may see a chord. */
    private static final double ENCROACHING = -0.35;

    /** Why a triangle is to go: the ratio of its distance to the limit, or less than 1 if it is only tilted. */
    private record Flaw(ChartTriangle triangle, double severity, double limit, int order) implements Comparable<Flaw> {
        @Override
        public int compareTo(Flaw other) {
            return severity != other.severity
                    ? Double.compare(other.severity, severity)
                    : Integer.compare(order, other.order);
        }
    }

    private final FaceLayout layout;
    private final PeriodicTriangulation mesh;
    private final Tolerances tolerances;
    private final Budget budget;
    private final Queue<Flaw> flaws = new PriorityQueue<>();
    private final DoubleArrayList gaps = new DoubleArrayList();
    private final List<Chord.Split> splits = new ArrayList<>();
    private int judged;
    private int mendedTilts;

    FaceRefinement(FaceLayout layout, Tolerances tolerances, Budget budget) {
        this.layout = layout;
        this.tolerances = tolerances;
        this.budget = budget;
        mesh = layout.mesh();
    }

    /** Returns the splits of chords without which some triangles stay too far from the surface. */
    List<Chord.Split> run() {
        for (int half = 0; half < mesh.halfCount(); half++) {
            if (mesh.isFirst(half)) {
                judge(half);
            }
        }
        mendFlaws();
        probe();
        return splits;
    }

    /** How far a triangle may be from the surface. */
    double deviation(int half) {
        return half < gaps.size() ? SAMPLING_MARGIN * gaps.getDouble(half) : 0;
    }

    private void judge(int half) {
        budget.checkTime(judged++);
        ChartTriangle triangle = mesh.winding(half) == 0 ? null : new ChartTriangle(layout, half);
        if (triangle == null || triangle.isCollapsed()) {
            return;
        }
        double limit = limit(triangle);
        triangle.measure(limit);
        record(triangle, triangle.gap());
        boolean isDoublyCurved = layout.chart().isDoublyCurved();
        if (triangle.gap() > limit) {
            flaws.add(new Flaw(triangle, triangle.gap() / limit, limit, judged));
        } else if (triangle.overlongSide() >= 0 || (isDoublyCurved && triangle.isAstray(limit))) {
            flaws.add(new Flaw(triangle, Double.POSITIVE_INFINITY, limit, judged));
        } else if (isDoublyCurved && triangle.alignment() < TILTED) {
            flaws.add(new Flaw(triangle, 0, limit, judged));
        }
    }

    private double limit(ChartTriangle triangle) {
        return tolerances.at(triangle::bounds) / SAMPLING_MARGIN;
    }

    private void record(ChartTriangle triangle, double gap) {
        if (gaps.size() < mesh.halfCount()) {
            gaps.size(2 * mesh.halfCount());
        }
        for (int side = 0; side < 3; side++) {
            gaps.set(triangle.half(side), gap);
        }
    }

    private void mendFlaws() {
        while (!flaws.isEmpty()) {
            Flaw flaw = flaws.remove();
            if (flaw.triangle.isCurrent() && !(mesh.winding(flaw.triangle.half(0)) == 1 && mend(flaw))) {
                flaw.triangle.measure(Double.POSITIVE_INFINITY);
                record(flaw.triangle, flaw.triangle.gap());
            }
        }
    }

    private boolean mend(Flaw flaw) {
        ChartTriangle triangle = flaw.triangle;
        int worst = triangle.overlongSide();
        for (int side = 0; side < 3; side++) {
            Chord chord = layout.chord(triangle.half(side));
            if (chord != null && triangle.gap(side) > flaw.limit) {
                splits.add(chord.toMeet(triangle.gap(side), flaw.limit));
                return false;
            }
        }
        if (flaw.severity < 1 && 2 * mendedTilts > mesh.vertexCount() + FEW_TILTS) {
            return false;
        }
        Spot centre = layout.chart().isDoublyCurved() ? mesh.circumcentre(triangle.half(0)) : null;
        double spacing = flaw.severity < 1 ? SPACING_FOR_A_TILT * flaw.limit : tolerances.finest();
        if (centre != null && offer(centre, true, spacing, new ArrayList<>())) {
            mendedTilts += flaw.severity < 1 ? 1 : 0;
            return true;
        } else if (flaw.severity < 1) {
            return false;
        }
        for (int side = 0; side < 3 && triangle.overlongSide() < 0; side++) {
            if (mesh.tag(triangle.half(side)) == FREE && (worst < 0 || triangle.gap(side) > triangle.gap(worst))) {
                worst = side;
            }
        }
        List<Chord> inTheWay = new ArrayList<>();
        boolean isSideToBlame =
                worst >= 0 && (triangle.overlongSide() >= 0 || 2 * triangle.gap(worst) > triangle.gap());
        if ((isSideToBlame && offer(middle(triangle.half(worst)), false, spacing, inTheWay))
                || offer(centroid(triangle.half(0)), false, spacing, inTheWay)) {
            return true;
        }
        inTheWay.forEach(chord -> splits.add(chord.halved()));
        return false;
    }

    private Spot middle(int half) {
        return new Spot(half, mesh.dx(half) / 2, mesh.dy(half) / 2);
    }

    private Spot centroid(int half) {
        int back = mesh.previous(half) ^ 1;
        return new Spot(half, (mesh.dx(half) + mesh.dx(back)) / 3, (mesh.dy(half) + mesh.dy(back)) / 3);
    }

    /** Inserts a vertex, unless it is outside the face or too near to a vertex or a chord. */
    private boolean offer(Spot place, boolean mustNotEncroach, double spacing, List<Chord> inTheWay) {
        Spot at = mesh.locate(place, true);
        int origin = mesh.origin(at.half());
        V3 point = layout.grid().at((double) (mesh.x(origin) + at.x()), (double) (mesh.y(origin) + at.y()));
        Deque<Spot> outline = new ArrayDeque<>();
        for (int k = 0; k < 3; k++, at = mesh.onward(at)) {
            if (mesh.side(at) < 0
                    || layout.corner(mesh.origin(at.half())).foot().distance(point) < spacing) {
                return false;
            }
            outline.add(at);
        }
        while (!outline.isEmpty()) {
            Spot side = outline.remove();
            Chord chord = layout.chord(side.half());
            if (mesh.tag(side.half()) == FREE) {
                if (mesh.isInCircleAcross(side.half(), side.x(), side.y())) {
                    Spot beyond = mesh.onward(mesh.across(side));
                    Collections.addAll(outline, beyond, mesh.onward(beyond));
                }
            } else if (mesh.side(side) <= 0 || (chord != null && mustNotEncroach && encroaches(side))) {
                return false;
            } else if (chord != null && !isClear(side.half(), chord, point)) {
                inTheWay.add(chord);
                return false;
            }
        }
        insert(at, point);
        return true;
    }

    private boolean encroaches(Spot side) {
        long x = side.x();
        long y = side.y();
        long farX = x - mesh.dx(side.half());
        long farY = y - mesh.dy(side.half());
        return mesh.dot(x, y, farX, farY)
                < ENCROACHING * Math.sqrt(mesh.dot(x, y, x, y) * mesh.dot(farX, farY, farX, farY));
    }

    private boolean isClear(int half, Chord chord, V3 point) {
        V3 from = layout.corner(mesh.origin(half)).foot();
        V3 to = layout.corner(mesh.origin(half ^ 1)).foot();
        return point.clampedTo(from, to).distance(point) > CLEARANCE * chord.sag();
    }

    private void insert(Spot place, V3 point) {
        int vertex = mesh.insert(place);
        layout.label(vertex, new FaceLayout.Corner(null, point, null));
        budget.checkFaces(2.0 * mesh.vertexCount());
        budget.reserve(2.0 * mesh.vertexCount() * Footprint.BODY_FACE);
        IntList changed = fan(vertex);
        for (Chart.Pole pole : layout.chart().poles()) {
            int count = mesh.vertexCount();
            boolean isBeside = fan(vertex)
                    .intStream()
                    .anyMatch(half ->
                            pole.equals(layout.corner(mesh.origin(half ^ 1)).pole()));
            if (isBeside && layout.insertAcross(pole, vertex) == count) {
                changed.addAll(fan(vertex));
                changed.addAll(fan(count));
            }
        }
        for (int i = 0; i < changed.size(); i++) {
            judge(changed.getInt(i));
        }
    }

    /** The half-edges that leave a vertex. */
    private IntList fan(int vertex) {
        IntList halves = new IntArrayList();
        int half = mesh.leaving(vertex);
        do {
            halves.add(half);
            half = mesh.previous(half) ^ 1;
        } while (half != mesh.leaving(vertex));
        return halves;
    }

    /** Looks for bumps that are so narrow that a triangle's own samples miss them. */
    private void probe() {
        double[] vs = layout.chart().probes(1);
        int near = 0;
        for (double u : layout.chart().probes(0)) {
            budget.checkTime();
            for (double v : vs) {
                if (layout.grid().covers(u, v)) {
                    Spot at = mesh.locate(
                            mesh.from(
                                    near,
                                    layout.grid().whole(0, u),
                                    layout.grid().whole(1, v)),
                            false);
                    near = mesh.origin(at.half());
                    probe(at);
                }
            }
        }
    }

    private void probe(Spot at) {
        ChartTriangle triangle = mesh.winding(at.half()) == 1 ? new ChartTriangle(layout, at.half()) : null;
        if (triangle == null || triangle.isCollapsed()) {
            return;
        }
        double area = mesh.area(at.half());
        Spot second = mesh.onward(at);
        double gap = Math.abs(triangle.gapAt(
                new double[] {mesh.side(second) / area, mesh.side(mesh.onward(second)) / area, mesh.side(at) / area}));
        if (gap > limit(triangle) && offer(at, false, tolerances.finest(), new ArrayList<>())) {
            mendFlaws();
        } else if (SAMPLING_MARGIN * gap > deviation(at.half())) {
            record(triangle, gap);
        }
    }
}
