package org.hsms.representations.brep.bool;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Regions;

/** Where a plane meets a body, exactly. */
public final class CrossSection {
    private CrossSection() {}

    /** The loops around the points with material just above or below them, counter-clockwise about the normal. */
    public static List<List<Point>> of(Body body, Plane plane, Budget budget) {
        Edges edges = new Edges();
        PlaneCrossings crossings = new PlaneCrossings(plane);
        body.faceTree().search(body.bounds(), plane, index -> {
            budget.checkTime();
            Face face = body.faces().get(index);
            for (int shift = -1; shift <= 1; shift += 2) {
                crossings.take(face, plane, shift);
                List<Point> starts = new ArrayList<>();
                List<Point> ends = new ArrayList<>();
                for (int i = 0; i < crossings.count(); i++) {
                    (crossings.rises(i) ? ends : starts).add(crossings.point(i));
                }
                starts.sort(Point::compare);
                ends.sort(Point::compare);
                for (int i = 0; i < starts.size(); i++) {
                    edges.add(starts.get(i), ends.get(i), null);
                }
            }
        });
        return Loops.trace(Regions.of(plane, edges, budget).where(winding -> winding > 0));
    }
}
