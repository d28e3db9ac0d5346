package org.hsms.representations.faceting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.sew.Sewing;

/** Carries sides from the convex pieces that a body was made of to its faces. */
public final class SideLabels {
    private SideLabels() {}

    /**
     * The body with each connected part of a plane as a face of its own. One that several sides share, as the top of a
     * level sweep is, goes by the first of its pieces.
     */
    public static SidedBody of(Body given, SidedBody pieces, Budget budget) {
        Body body = Sewing.sew(given, budget).faces();
        List<Face> all = pieces.body().faces();
        SidedBody bySpot = SidedBody.madeOf(body, List.of(pieces));
        return new SidedBody(body, face -> {
            IntArrayList near = new IntArrayList();
            pieces.body().faceTree().search(face.bounds(), face.plane(), near::add);
            return near.intStream()
                    .sorted()
                    .mapToObj(all::get)
                    .filter(piece -> piece.plane().coincidence(face.plane()) > 0
                            && face.locateProjected(pointIn(piece.edges())) > 0)
                    .map(pieces::sideOf)
                    .findFirst()
                    .orElseGet(() -> bySpot.sideOf(face));
        });
    }

    private static Point pointIn(Edges convex) {
        return Point.centroid(List.of(convex.from(0), convex.from(1), convex.from(2)));
    }

    /** The faces of triangles, three corners for each. */
    public static Body triangles(List<Point> corners) {
        return new Body(IntStream.range(0, corners.size() / 3)
                .mapToObj(t -> Face.convex(corners.subList(3 * t, 3 * t + 3).toArray(Point[]::new)))
                .toList());
    }
}
