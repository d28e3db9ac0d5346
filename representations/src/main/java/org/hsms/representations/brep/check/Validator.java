package org.hsms.representations.brep.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.bool.SelfCrossing;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.index.Buckets;

/** Checks that a boundary is the filtered B-rep of a solid. Each check is exact, and may rely on those before it. */
public final class Validator {
    private final Boundary boundary;
    private final Budget budget;

    private Validator(Boundary boundary, Budget budget) {
        this.boundary = boundary;
        this.budget = budget;
    }

    /** The first defect found, in words that name its place. */
    public static Optional<String> defect(Boundary boundary, Budget budget) {
        Validator check = new Validator(boundary, budget);
        return check.links()
                .or(check::counts)
                .or(check::flatness)
                .or(check::outlines)
                .or(check::overlaps)
                .or(check::crossings)
                .or(check::contacts)
                .or(check::orientation);
    }

    private Optional<String> links() {
        for (int half = 0; half < boundary.halfCount(); half++) {
            int twin = boundary.twin(half);
            if (boundary.twin(twin) != half
                    || boundary.origin(twin) != boundary.origin(boundary.next(half))
                    || boundary.face(half) != boundary.face(boundary.next(half))
                    || Point.compare(boundary.from(half), boundary.to(half)) == 0) {
                return at("an edge is broken", boundary.from(half));
            }
        }
        return Optional.empty();
    }

    private Optional<String> counts() {
        Topology t = boundary.topology();
        boolean holds =
                t.genus() >= 0 && t.vertices() - t.edges() + t.faces() == 2 * (t.shells() - t.genus()) + t.rings();
        return holds ? Optional.empty() : Optional.of("the counts break the Euler-Poincare formula: " + t);
    }

    private Optional<String> flatness() {
        for (int face = 0; face < boundary.faceCount(); face++) {
            budget.checkTime();
            for (int half : boundary.halvesOf(face)) {
                if (boundary.plane(face).side(boundary.from(half)) != 0) {
                    return at("a face is not flat", boundary.from(half));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> outlines() {
        int[] outerLoops = new int[boundary.faceCount()];
        boundary.loops().forEach(start -> {
            int face = boundary.face(start);
            outerLoops[face] += Loops.isOuter(boundary.loop(start), boundary.plane(face)) ? 1 : 0;
        });
        for (int face = 0; face < outerLoops.length; face++) {
            Edges edges = boundary.edgesOf(face);
            Regions regions = Regions.of(boundary.plane(face), edges, budget);
            if (outerLoops[face] != 1
                    || regions.where(winding -> winding < 0 || winding > 1).size() > 0) {
                return at("a face's loops do not bound one region", edges.from(0));
            }
        }
        return Optional.empty();
    }

    private Optional<String> overlaps() {
        for (List<Face> group : Coplanar.groups(boundary.faces().faces(), budget)) {
            if (group.size() > 1) {
                Plane plane = group.get(0).plane();
                Edges all = new Edges();
                group.forEach(face -> all.addAll(
                        face.plane().coincidence(plane) > 0
                                ? face.edges()
                                : face.edges().reversed()));
                Edges twice = Regions.of(plane, all, budget).where(winding -> winding > 1);
                if (twice.size() > 0) {
                    return at("two faces overlap", twice.from(0));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> crossings() {
        return SelfCrossing.find(boundary.faces(), budget).flatMap(point -> at("two faces cross", point));
    }

    /** Sewing the faces afresh fails if sheets cross along an edge, and differs if they are paired or split wrongly. */
    private Optional<String> contacts() {
        try {
            Topology fresh = Sewing.filtered(boundary, budget).topology();
            Topology own = boundary.topology();
            return fresh.equals(own)
                            || (boundary.hasSplits() && fresh.shells() == own.shells() && fresh.genus() == own.genus())
                    ? Optional.empty()
                    : Optional.of("the counts are " + boundary.topology() + ", but its points have " + fresh);
        } catch (KernelFault fault) {
            return Optional.of(String.valueOf(fault.getMessage()));
        }
    }

    private Optional<String> orientation() {
        Body faces = boundary.faces();
        Locator locator = new Locator(faces, faces.bounds());
        Buckets shells = boundary.shells();
        for (int shell = 0; shell < shells.keyCount(); shell++) {
            int face = shells.get(shell)[0];
            budget.checkTime();
            Point middle = boundary.pointIn(face);
            int outward = boundary.plane(face).perturbationSign();
            if (IntStream.of(outward, -outward)
                    .map(shift -> locator.winding(middle, shift))
                    .anyMatch(winding -> winding < 0 || winding > 1)) {
                return at("a shell is inside out, or inside another that faces the same way", middle);
            }
        }
        return Optional.empty();
    }

    private static Optional<String> at(String defect, Point place) {
        return Optional.of(defect + " near " + place);
    }
}
