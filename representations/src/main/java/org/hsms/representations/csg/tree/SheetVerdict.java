package org.hsms.representations.csg.tree;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;

/**
 * Classifies a point against the true surfaces of a body. Far from curved facets, the facets decide. Near them each
 * sheet has a vote, and where two that meet disagree, their edge decides: a convex one is their intersection, and a
 * concave one their union. That bend is read from the true normals at the point itself. Along a tangent edge it then
 * changes sign just where one surface takes over from the other, so tangency needs no case and no threshold.
 */
final class SheetVerdict {
    /** In reaches: a seam that is farther off says nothing of two sheets that face away from each other. */
    private static final double FARTHEST_SEAM = 16;

    /** Sheets whose normals have a larger dot product may be pieces of one smooth skin. */
    private static final double SMOOTH = 0.9;

    private final Sheets sheets;
    private final V3 at;

    /** A sheet near the point, with its nearest facet and its own verdict. */
    private record Vote(int sheet, Face facet, double distance, int side) {}

    private SheetVerdict(Sheets sheets, V3 at) {
        this.sheets = sheets;
        this.at = at;
    }

    /** 1 inside, 0 on the surface, -1 outside. */
    static int of(Sheets sheets, Point point) {
        SheetVerdict verdict = new SheetVerdict(sheets, V3.of(point));
        List<Vote> votes = verdict.votes(point);
        if (votes.stream().allMatch(vote -> sheets.sheet(vote.sheet).plane() != null)) {
            return Locator.side(sheets.body(), point);
        }
        int first = verdict.decide(votes, 1);
        return votes.stream().allMatch(vote -> vote.side != 0) || verdict.decide(votes, -1) == first ? first : 0;
    }

    /** The nearest first. */
    private List<Vote> votes(Point point) {
        Map<Integer, Vote> nearest = new TreeMap<>();
        Body body = sheets.body();
        body.faceTree().search(at.around(sheets.reach()), null, i -> {
            Face facet = body.faces().get(i);
            int sheet = sheets.sheetOf(facet);
            Vote known = nearest.get(sheet);
            double most = known == null ? sheets.reach() : known.distance;
            double distance = Nearest.toFace(facet, at, most);
            if (distance < most) {
                int side = known == null ? sheets.sheet(sheet).side(point, sheets.margin()) : known.side;
                nearest.put(sheet, new Vote(sheet, facet, distance, side));
            }
        });
        return nearest.values().stream()
                .sorted(Comparator.comparingDouble(Vote::distance))
                .toList();
    }

    /** The verdict, with the sheets that pass through the point counted as {@code onSurface}. */
    private int decide(List<Vote> given, int onSurface) {
        List<Vote> votes = given.stream()
                .map(vote -> vote.side != 0 ? vote : new Vote(vote.sheet, vote.facet, vote.distance, onSurface))
                .toList();
        List<Vote> left = surviving(votes, votes, (one, other) -> one.side != other.side && yields(one, other));
        left = surviving(
                left, votes, (one, other) -> one.side == other.side && isSmooth(one, other) && yields(one, other));
        return surviving(left, left, (one, other) -> one.side != other.side && liesBehind(one, other))
                .get(0)
                .side;
    }

    /** Those that no rival beats. If they agree already, or if each is beaten, all stay. */
    private static List<Vote> surviving(List<Vote> votes, List<Vote> rivals, BiPredicate<Vote, Vote> isBeatenBy) {
        if (votes.stream().allMatch(vote -> vote.side == votes.get(0).side)) {
            return votes;
        }
        List<Vote> left = votes.stream()
                .filter(vote ->
                        rivals.stream().noneMatch(rival -> rival.sheet != vote.sheet && isBeatenBy.test(vote, rival)))
                .toList();
        return left.isEmpty() ? votes : left;
    }

    private V3 normal(Vote vote) {
        return sheets.sheet(vote.sheet).normal(at);
    }

    private boolean isSmooth(Vote one, Vote other) {
        return normal(one).dot(normal(other)) > SMOOTH;
    }

    /** Whether two sheets have a seam, and the point is on the other's side of it. */
    private boolean yields(Vote one, Vote other) {
        Optional<Sheets.Segment> found = sheets.seamNear(one.sheet, other.sheet, at);
        if (found.isEmpty()) {
            return false;
        }
        Sheets.Segment seam = found.get();
        V3 own = normal(one);
        V3 theirs = normal(other);
        double convexity = seam.to().minus(seam.from()).dot(own.cross(theirs));
        double higher = one.side != other.side
                ? one.side
                : sheets.sheet(other.sheet).value(at) - sheets.sheet(one.sheet).value(at);
        double farthest = own.dot(theirs) > 0 ? Double.POSITIVE_INFINITY : FARTHEST_SEAM;
        if (sheets.sheet(one.sheet).isScrewed() || sheets.sheet(other.sheet).isScrewed()) {
            // The seam may be another turn's. A point within reach of both sides of a wedge is near its edge.
            // Turns that just touch have two seams in one place, so there the facets must tell a gap from a wall.
            farthest = own.dot(theirs) < -SMOOTH ? -1 : 2 + 2 / own.plus(theirs).length();
        }
        return convexity * higher > 0 && seam.distance(at) <= farthest * sheets.reach();
    }

    /** For sheets with no seam here: back to back they are a thin wall, and face to face a narrow gap. */
    private boolean liesBehind(Vote one, Vote other) {
        return Nearest.approxPlaneOf(one.facet).height(spotOn(other.facet)) * one.side < 0
                && Nearest.approxPlaneOf(other.facet).height(spotOn(one.facet)) * one.side < 0;
    }

    /** A point of a facet's plane near the point, a little toward its middle so that no neighbour shares it. */
    private V3 spotOn(Face facet) {
        V3 foot = Nearest.approxPlaneOf(facet).foot(at);
        if (facet.locateProjected(foot.toPoint()) > 0) {
            return foot;
        }
        Edges edges = facet.edges();
        V3 onRim = IntStream.range(0, edges.size())
                .mapToObj(edge -> at.clampedTo(V3.of(edges.from(edge)), V3.of(edges.to(edge))))
                .min(Comparator.comparingDouble(at::distance))
                .orElseThrow();
        V3 middle = Polygons.mean(edges.ends().stream().map(V3::of).toList());
        return onRim.toward(middle, Math.min(0.5, sheets.reach() / onRim.distance(middle)));
    }
}
