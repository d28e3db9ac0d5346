package org.hsms.representations.brep.bool;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.jspecify.annotations.Nullable;

/** Finds faces of one body whose interiors pass through each other. */
public final class SelfCrossing {
    private SelfCrossing() {}

    /** A point where two faces in different planes cross, if there is one. */
    public static Optional<Point> find(Body body, Budget budget) {
        List<Face> faces = body.faces();
        IntArrayList found = new IntArrayList();
        for (int f = 0; f < faces.size(); f++) {
            budget.checkTime();
            Face face = faces.get(f);
            found.clear();
            body.faceTree().search(face.bounds(), face.plane(), found::add);
            for (int k = 0; k < found.size(); k++) {
                Point crossing = found.getInt(k) > f ? crossing(face, faces.get(found.getInt(k))) : null;
                if (crossing != null) {
                    return Optional.of(crossing);
                }
            }
        }
        return Optional.empty();
    }

    /** A crossing of the common line. Each face has one bit for each way of the shift. */
    private record Event(Point at, int bit) {}

    /** A face's interior holds a stretch of the common line if the face does so when shifted either way. */
    private static @Nullable Point crossing(Face a, Face b) {
        boolean aIsSmaller = a.edges().size() <= b.edges().size();
        if (!(aIsSmaller ? straddles(a, b) && straddles(b, a) : straddles(b, a) && straddles(a, b))) {
            return null;
        }
        List<Event> events = new ArrayList<>();
        PlaneCrossings crossings = new PlaneCrossings(a.plane());
        for (int k = 0; k < 4; k++) {
            crossings.take(k < 2 ? a : b, (k < 2 ? b : a).plane(), k % 2 == 0 ? 1 : -1);
            for (int i = 0; i < crossings.count(); i++) {
                events.add(new Event(crossings.point(i), k));
            }
        }
        events.sort((first, second) -> Point.compare(first.at, second.at));
        int inside = 0;
        for (int i = 0; i + 1 < events.size(); i++) {
            inside ^= 1 << events.get(i).bit;
            if (inside == 0b1111 && Point.compare(events.get(i).at, events.get(i + 1).at) != 0) {
                return events.get(i).at;
            }
        }
        return null;
    }

    private static boolean straddles(Face face, Face other) {
        if (!face.hasFewEdges()) {
            return true;
        }
        boolean above = false;
        boolean below = false;
        for (int edge = 0; edge < face.edges().size(); edge++) {
            Point vertex = face.edges().from(edge);
            int side = other.hasFewEdges() && other.edges().ends().contains(vertex)
                    ? 0
                    : other.plane().side(vertex);
            above |= side > 0;
            below |= side < 0;
        }
        return above && below;
    }
}
