package org.hsms.representations.brep.patch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceIndex;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.Loop;
import org.hsms.representations.brep.store.StoredFace;
import org.jspecify.annotations.Nullable;

/**
 * The edges and vertices with which raw operators have split flat faces and straight edges. A patch is sewn as the
 * filter would leave it, so those near it are lifted first. Afterward, what still lies on its face is drawn again.
 */
public final class Splits {
    private final OperatorLog log;
    private final Brep brep;
    private final Budget budget;
    private final List<LiftedEdge> liftedEdges = new ArrayList<>();
    private final List<LiftedVertex> liftedVertices = new ArrayList<>();

    private record LiftedEdge(Plane plane, Point from, Point to) {}

    private record LiftedVertex(Plane plane, Point at) {}

    public Splits(OperatorLog log, Budget budget) {
        this.log = log;
        this.budget = budget;
        brep = log.brep();
    }

    /** Removes and remembers the splits that meet a box, with all that are joined to them. */
    void lift(Bounds box) {
        FaceIndex index = brep.index();
        Set<HalfEdge> found = Tidying.find(index, box);
        for (HalfEdge half : found) {
            if (half.id() > 0 && Tidying.onlySplits(half, index)) {
                liftedEdges.add(new LiftedEdge(index.planeOf(half), half.from(), half.to()));
            }
            if (Tidying.isOnEdge(half) && !Tidying.onlySplits(half, index)) {
                liftedVertices.add(new LiftedVertex(index.planeOf(half), half.from()));
            }
        }
        Tidying.remove(log, found, budget);
    }

    public void restore() {
        for (LiftedEdge lifted : liftedEdges) {
            List<Point> stops = stops(lifted);
            for (int k = 1; k < stops.size(); k++) {
                budget.checkTime();
                draw(lifted.plane, stops.get(k - 1), stops.get(k));
            }
        }
        for (LiftedVertex lifted : liftedVertices) {
            facesIn(lifted.plane, Bounds.around(lifted.at)).stream()
                    .flatMap(face -> halves(face, Bounds.around(lifted.at)).stream())
                    .filter(half -> lifted.at.isBetween(half.from(), half.to()))
                    .min(Comparator.comparingInt(HalfEdge::id))
                    .ifPresent(half -> divide(half, lifted.at));
        }
    }

    private List<FaceIndex.Entry> facesIn(Plane plane, Bounds box) {
        return brep.index().near(box).stream()
                .filter(face -> face.plane().coincidence(plane) > 0)
                .toList();
    }

    private static List<HalfEdge> halves(FaceIndex.Entry face, Bounds box) {
        List<HalfEdge> halves = new ArrayList<>();
        face.searchEdges(box::meets, halves::add);
        return halves;
    }

    /** The ends of a lifted edge and the places where it meets an outline, in order. */
    private List<Point> stops(LiftedEdge lifted) {
        Set<Point> stops = new TreeSet<>(Point::compare);
        Collections.addAll(stops, lifted.from, lifted.to);
        Plane wall = lifted.plane.wallAlong(lifted.from, lifted.to);
        Bounds box = Bounds.around(lifted.from, lifted.to);
        for (FaceIndex.Entry face : facesIn(lifted.plane, box)) {
            for (HalfEdge half : halves(face, box)) {
                Point at = wall.side(half.from()) * wall.side(half.to()) < 0
                        ? Point.crossing(half.from(), half.to(), Line.through(half.from(), half.to()), wall)
                        : half.from();
                if (at.isBetween(lifted.from, lifted.to)) {
                    stops.add(at);
                }
            }
        }
        return List.copyOf(stops);
    }

    /** Draws a stretch that meets no outline between its ends, if it lies on a face. */
    private void draw(Plane plane, Point from, Point to) {
        Point inside = Point.centroid(List.of(from, from, to));
        Bounds at = Bounds.around(inside);
        int across = (plane.steepestAxis() + 2) % 3;
        for (FaceIndex.Entry face : facesIn(plane, at)) {
            Edges edges = new Edges();
            halves(face, face.bounds().with(across, at.low(across), at.high(across)))
                    .forEach(half -> edges.add(half.from(), half.to(), null));
            if (new Face(plane, edges, face.bounds(), true).locateProjected(inside) > 0) {
                draw(face, from, to);
                return;
            }
        }
    }

    private void draw(FaceIndex.Entry face, Point from, Point to) {
        EulerOp.Corner start = corner(face, from, to);
        EulerOp.Corner end = corner(face, to, from);
        if (start != null && end != null) {
            join(face.plane(), start, end);
        } else if (end != null) {
            spur(end, from);
        } else {
            spur(start != null ? start : loneVertex(brep.face(face.id()), from), to);
        }
    }

    /** The corner of the face at a point that opens toward another, or null if the point is off its outline. */
    private EulerOp.@Nullable Corner corner(FaceIndex.Entry face, Point at, Point toward) {
        Plane plane = face.plane();
        // The other end may just have divided an edge.
        brep.index();
        for (HalfEdge half : halves(face, Bounds.around(at))) {
            if (at.isBetween(half.from(), half.to()) && plane.turn(half.from(), half.to(), toward) > 0) {
                divide(half, at);
            }
            if (Point.compare(half.to(), at) == 0
                    && Loops.opensToward(
                            plane, half.from(), half.to(), half.next().to(), toward)) {
                return new EulerOp.Corner(half.next().origin().id(), half.next().id());
            }
        }
        return null;
    }

    private void divide(HalfEdge half, Point at) {
        log.run(new EulerOp.SplitEdge(true, half.id(), brep.newEdgeId(), brep.newVertexId(), at.canonical()));
    }

    private HalfEdge spur(EulerOp.Corner from, Point to) {
        int edge = brep.newEdgeId();
        log.run(new EulerOp.Spur(true, edge, from, brep.newVertexId(), to.canonical()));
        return brep.half(edge);
    }

    private EulerOp.Corner loneVertex(StoredFace face, Point at) {
        HalfEdge stalk = spur(face.loops().get(0).corner(), at);
        EulerOp.Corner lone = stalk.twin().cornerWithout();
        log.run(new EulerOp.Bridge(false, stalk.id(), stalk.cornerWithout(), lone));
        return lone;
    }

    private void join(Plane plane, EulerOp.Corner from, EulerOp.Corner to) {
        Loop loop = brep.loopAt(from);
        if (!loop.equals(brep.loopAt(to))) {
            log.run(new EulerOp.Bridge(true, brep.newEdgeId(), from, to));
            return;
        }
        HalfEdge first = brep.half(from.leaving());
        List<Point> outline = new ArrayList<>(List.of(first.from()));
        for (HalfEdge half = brep.half(to.leaving()); !half.equals(first); half = half.next()) {
            outline.add(half.from());
        }
        if (!Loops.isOuter(outline, plane)) {
            // A ring is being closed, and the new face lies on the edge's other side.
            join(plane, to, from);
            return;
        }
        List<Loop> taken = loop.face().loops().stream()
                .filter(ring -> !ring.equals(loop)
                        && Loops.surrounds(outline, Collections.min(ring.points(), Point::compare), plane))
                .toList();
        int face = brep.newFaceId();
        log.run(new EulerOp.SplitFace(true, brep.newEdgeId(), from, to, face));
        taken.forEach(ring -> log.move(ring, brep.face(face)));
    }
}
