package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;

/** Gathers a closed surface with sides, and gives the material that it winds around. */
public final class Envelope {
    private final Budget budget;
    private final List<Face> faces = new ArrayList<>();
    private final List<Side> sides = new ArrayList<>();

    public Envelope(Budget budget) {
        this.budget = budget;
    }

    /** Closed edges in a plane, which may wind any number of times in either sense. */
    public void add(Plane plane, Edges edges, Side side) {
        budget.checkTime();
        Regions regions = Regions.of(plane, edges, budget);
        for (int sense : new int[] {1, -1}) {
            for (int times = 1; ; times++) {
                int least = times;
                Face face = new Face(plane, regions.where(winding -> sense * winding >= least), true);
                if (face.edges().size() == 0) {
                    break;
                }
                add(sense > 0 ? face : face.flipped(), side);
            }
        }
    }

    void add(Face face, Side side) {
        faces.add(face);
        sides.add(side);
    }

    /** Three corners for each triangle. Those with no area are left out. */
    public void addTriangles(List<Point> corners, Side side) {
        for (int k = 0; k < corners.size(); k += 3) {
            if (!Point.collinear(corners.get(k), corners.get(k + 1), corners.get(k + 2))) {
                add(Face.convex(corners.get(k), corners.get(k + 1), corners.get(k + 2)), side);
            }
        }
    }

    /** The faces in the order in which they were added. They need not bound a solid. */
    public SidedBody asGiven() {
        return SidedBody.of(new Body(faces), sides::get);
    }

    /** For a surface that is known neither to cross nor to overlap itself. */
    SidedBody asSimple() {
        return withSides(Coplanar.merged(faces, true, budget));
    }

    /** What it winds around positively or, if it is inside out, negatively. */
    SidedBody untangled(boolean isInsideOut) {
        List<Point> corners = new ArrayList<>();
        faces.forEach(face -> corners.addAll(Triangulation.of(face.plane(), face.edges(), budget)));
        if (isInsideOut) {
            Collections.reverse(corners);
        }
        return withSides(PositiveWinding.of(corners, budget));
    }

    private SidedBody withSides(Body body) {
        return SidedBody.madeOf(body, List.of(asGiven()));
    }
}
