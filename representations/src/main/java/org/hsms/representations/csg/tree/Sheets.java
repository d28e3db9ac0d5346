package org.hsms.representations.csg.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/** The true surfaces of a body with curved sides, and the seams along which their facets meet. */
public final class Sheets {
    /** In deviations: how far a true face may reach past its facets, as it does where it meets another at a slant. */
    private static final double OVERHANG = 2;

    /** A curved face has at most this much more area than its facets. */
    private static final double AREA_OVER_FACETS = 1.125;

    /** Two sheets whose normals have a smaller dot product meet as a knife's edge does. */
    private static final double KNIFE_EDGE = -0.999;

    private final Body body;
    private final List<SurfaceSheet> sheets = new ArrayList<>();
    private final IdentityHashMap<Face, Integer> sheetOfFace = new IdentityHashMap<>();

    /** By the pair of sheets, the lower number first. That one lies to the left of each segment. */
    private final Map<Long, List<Segment>> seams = new HashMap<>();

    private double deviation;
    private double areaTimesDeviation;
    private double curvedSeamLength;
    private boolean hasKnifeEdge;

    /** An edge of a facet. */
    record Segment(V3 from, V3 to) {
        double distance(V3 point) {
            return point.clampedTo(from, to).distance(point);
        }
    }

    public Sheets(SidedBody sided, Budget budget) {
        body = sided.body();
        IdentityHashMap<Side, int[]> numbers = new IdentityHashMap<>();
        IdentityHashMap<Side, Integer> senses = importedSenses(sided, budget);
        for (Face face : body.faces()) {
            budget.checkTime(sheetOfFace.size());
            Side side = sided.sideOf(face);
            int sense = side.isImported() ? requireNonNull(senses.get(side)) : senseOf(face, side);
            sheetOfFace.put(face, number(face, side, sense, numbers.computeIfAbsent(side, fresh ->
                    new int[] {-1, -1})));
            deviation = Math.max(deviation, side.deviation());
            areaTimesDeviation += side.deviation() * area(face);
        }
        findSeams(budget);
    }

    /** The area of a face, less that of its holes. */
    public static double area(Face face) {
        V3 origin = V3.of(face.edges().from(0));
        V3 normal = V3.normalOf(face.plane());
        return Polygons.sumOverEdges(
                face.edges(),
                (from, to) -> from.minus(origin).cross(to.minus(origin)).dot(normal) / 2);
    }

    private static int senseOf(Face face, Side side) {
        V3 middle = Polygons.mean(face.edges().ends().stream().map(V3::of).toList());
        return side.surface().normal(middle).dot(V3.normalOf(face.plane())) > 0 ? 1 : -1;
    }

    /** A sliver of an imported face may stand on edge or lean over, so its largest facet speaks for all. */
    private static IdentityHashMap<Side, Integer> importedSenses(SidedBody sided, Budget budget) {
        IdentityHashMap<Side, Map.Entry<Face, Double>> largest = new IdentityHashMap<>();
        for (Face face : sided.body().faces()) {
            budget.checkTime();
            if (sided.sideOf(face).isImported()) {
                largest.merge(
                        sided.sideOf(face),
                        Map.entry(face, area(face)),
                        BinaryOperator.maxBy(Map.Entry.comparingByValue()));
            }
        }
        IdentityHashMap<Side, Integer> senses = new IdentityHashMap<>();
        largest.forEach((side, facet) -> senses.put(side, senseOf(facet.getKey(), side)));
        return senses;
    }

    /** A side has a sheet for each way that its facets face. A plane is exact only while all its facets lie in it. */
    private int number(Face face, Side side, int sense, int[] bySense) {
        int slot = sense > 0 ? 0 : 1;
        if (bySense[slot] < 0) {
            bySense[slot] = sheets.size();
            sheets.add(new SurfaceSheet(side.surface(), sense, side.surface() instanceof Flat ? face.plane() : null));
        }
        Plane plane = sheets.get(bySense[slot]).plane();
        if (plane != null && plane.coincidence(face.plane()) == 0) {
            sheets.set(bySense[slot], new SurfaceSheet(side.surface(), sense, null));
        }
        return bySense[slot];
    }

    /** Most edges have a twin. One that ends within another is traced to its neighbour by its middle. */
    private void findSeams(Budget budget) {
        Map<Segment, Face> single = new LinkedHashMap<>();
        for (Face face : body.faces()) {
            budget.checkTime(single.size());
            for (int edge = 0; edge < face.edges().size(); edge++) {
                Segment own = new Segment(
                        V3.of(face.edges().from(edge)), V3.of(face.edges().to(edge)));
                Face twin = single.remove(new Segment(own.to, own.from));
                if (twin != null) {
                    join(own, face, twin);
                } else {
                    single.put(own, face);
                }
            }
        }
        single.forEach((own, face) -> {
            budget.checkTime();
            V3 middle = own.from.toward(own.to, 0.5);
            body.faceTree().search(middle.around(margin()), null, i -> {
                if (Nearest.toFace(body.faces().get(i), middle, margin()) <= margin()) {
                    addSeam(own, sheetOf(face), sheetOf(body.faces().get(i)));
                }
            });
        });
    }

    /** The turns of a helix may touch along an edge. Each face then has a seam with the one across its material too. */
    private void join(Segment edge, Face left, Face right) {
        addSeam(edge, sheetOf(left), sheetOf(right));
        if (sheetOf(left) != sheetOf(right)
                && sheet(sheetOf(left)).isScrewed()
                && sheet(sheetOf(right)).isScrewed()) {
            Face across = acrossMaterial(edge, left, right);
            if (!across.equals(right)) {
                Segment back = new Segment(edge.to, edge.from);
                addSeam(edge, sheetOf(left), sheetOf(across));
                addSeam(back, sheetOf(right), sheetOf(acrossMaterial(back, right, left)));
            }
        }
    }

    /** The first face that is met in turning about an edge, from the face on its left into the material. */
    private Face acrossMaterial(Segment edge, Face left, Face twin) {
        V3 middle = edge.from.toward(edge.to, 0.5);
        V3 along = edge.to.minus(edge.from).unit();
        List<Face> around = new ArrayList<>(List.of(twin));
        body.faceTree().search(middle.around(margin()), null, i -> {
            Face face = body.faces().get(i);
            if (!face.equals(left)
                    && !face.equals(twin)
                    && holds(face, middle)
                    && holds(
                            face,
                            middle.plus(along.cross(V3.normalOf(face.plane())).times(4 * margin())))) {
                around.add(face);
            }
        });
        return around.size() == 1
                ? twin
                : Collections.min(around, Comparator.comparingDouble(face -> {
                    V3 own = V3.normalOf(left.plane());
                    V3 theirs = V3.normalOf(face.plane());
                    return StrictMath.atan2(-along.dot(own.cross(theirs)), own.dot(theirs));
                }));
    }

    private boolean holds(Face face, V3 point) {
        return Nearest.toFace(face, point, 2 * margin()) <= margin();
    }

    private void addSeam(Segment edge, int left, int right) {
        if (left == right) {
            return;
        }
        seams.computeIfAbsent(pair(left, right), fresh -> new ArrayList<>(1))
                .add(left < right ? edge : new Segment(edge.to, edge.from));
        if (sheet(left).plane() == null || sheet(right).plane() == null) {
            curvedSeamLength += edge.from.distance(edge.to);
            hasKnifeEdge |= sheet(left).normal(edge.from).dot(sheet(right).normal(edge.from)) < KNIFE_EDGE;
        }
    }

    private static long pair(int one, int other) {
        return Ranking.pair(Math.min(one, other), Math.max(one, other));
    }

    /** The piece of two sheets' seam that is nearest to a point, with the first sheet on its left. */
    Optional<Segment> seamNear(int left, int right, V3 point) {
        return seams.getOrDefault(pair(left, right), List.of()).stream()
                .min(Comparator.comparingDouble(segment -> segment.distance(point)))
                .map(segment -> left < right ? segment : new Segment(segment.to, segment.from));
    }

    Body body() {
        return body;
    }

    SurfaceSheet sheet(int number) {
        return sheets.get(number);
    }

    int count() {
        return sheets.size();
    }

    int sheetOf(Face face) {
        return requireNonNull(sheetOfFace.get(face));
    }

    double margin() {
        return RoundingMargin.of(body.bounds());
    }

    /** How far the facets may lie from their true surfaces. */
    public double deviation() {
        return deviation;
    }

    /** Each point of a true face is this near to one of its facets. */
    double reach() {
        return OVERHANG * deviation + margin();
    }

    /** A bound on the volume between the facets and the true surfaces. */
    public double skin() {
        return AREA_OVER_FACETS * areaTimesDeviation + reach() * deviation * curvedSeamLength;
    }

    /** How far from the surface a point may get a wrong verdict: past a knife's edge, both sheets still hold it. */
    public double blur() {
        return hasKnifeEdge ? 2 * reach() : 0;
    }
}
