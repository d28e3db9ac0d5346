package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/**
 * Reads the names that the first release gave to a feature's sides, which stored references and paint still hold. They
 * went by a normal and a rank, by an edge of a profile, or were "round" for the wall of a cylinder or cone.
 */
public final class ReleasedNames {
    private static final String ROUND = "round";
    private static final Pattern RANKED =
            Pattern.compile("(edge|[-0-9.]+,[-0-9.]+,[-0-9.]+) ([0-9]{1,9}) of ([0-9]{1,9})");
    private static final int NORMAL_DECIMALS = 6;

    /** The cosine of the angle between two facetings of one place, at most half a step of the coarsest. */
    private static final double ALIKE = 0.9;

    private final Tool tool;
    private final Budget budget;
    private final Shape shape;
    private final Mapping toSolid;
    private final Mapping toOwn;

    private ReleasedNames(Tool tool, Budget budget) {
        this.tool = tool;
        this.budget = budget;
        Shape inner = tool.shape();
        Affine total = Affine.IDENTITY;
        while (inner instanceof Shape.Placed placed) {
            total = Steps.compose(placed.steps(), budget).then(total);
            inner = placed.shape();
        }
        shape = inner;
        toSolid = new Mapping(total);
        toOwn = new Mapping(total.inverse());
    }

    public static boolean isOne(String side) {
        return side.equals(ROUND) || RANKED.matcher(side).matches();
    }

    /** The lasting names of the sides that a name stands for: as noted when the shape last changed, or else now. */
    public static List<String> translate(Tool tool, String side, Budget budget) {
        List<String> noted = tool.slot().keys().released().get(side);
        return noted != null ? noted : isOne(side) ? new ReleasedNames(tool, budget).lastingNames(side) : List.of(side);
    }

    /** The first release stored a round blend as flat facets. Derived again, each becomes the round side beside it. */
    public static List<String> successors(Tool stored, String side, Tool derived, Budget budget) {
        return translate(stored, side, budget).stream()
                .flatMap(name -> !derived.sides().find(name, budget).isEmpty()
                        ? Stream.of(name)
                        : stored.sides().find(name, budget).stream()
                                .flatMap(facet -> roundSideBeside(facet, derived, budget).stream()))
                .distinct()
                .toList();
    }

    private static Optional<String> roundSideBeside(FeatureSides.Located facet, Tool derived, Budget budget) {
        V3 middle = V3.centreOf(facet.bounds());
        V3 normal = facet.origin().side().surface().normal(middle);
        return derived.body(budget).faces().stream()
                .filter(face -> V3.normalOf(face.plane()).dot(normal) > ALIKE)
                .min(Comparator.comparingDouble(
                        face -> V3.centreOf(face.bounds()).distance(middle)))
                .flatMap(face -> originsOf(face, derived, budget).findFirst())
                .map(Origin::picked)
                .filter(round -> !(round.surface() instanceof Flat))
                .map(Side::name);
    }

    private static Stream<Origin> originsOf(Face own, Tool tool, Budget budget) {
        return Tool.origins(List.of(tool), budget).of(tool.op() == Feature.Op.CUT ? own.flipped() : own).stream();
    }

    private List<String> lastingNames(String side) {
        return facesNamed(side).stream()
                .flatMap(face -> originsOf(face, tool, budget))
                .filter(origin -> !side.equals(ROUND) || !(origin.picked().surface() instanceof Flat))
                .map(origin -> origin.picked().name())
                .distinct()
                .sorted()
                .toList();
    }

    private List<Face> facesNamed(String side) {
        List<Face> faces = tool.body(budget).faces();
        Matcher ranked = RANKED.matcher(side);
        if (!ranked.matches()) {
            return shape instanceof Shape.Cylinder || shape instanceof Shape.Cone ? faces : List.of();
        }
        int nth = Integer.parseInt(ranked.group(2));
        int count = Integer.parseInt(ranked.group(3));
        if (nth < 1 || nth > count) {
            return List.of();
        } else if (ranked.group(1).equals("edge")) {
            return wallsOnEdge(faces, nth, count);
        }
        List<Face> parallel = faces.stream()
                .filter(face -> heading(face).equals(ranked.group(1)))
                .toList();
        List<Double> offsets =
                parallel.stream().map(this::offset).sorted().distinct().toList();
        return parallel.stream()
                .filter(face -> offsets.size() == count && offsets.get(nth - 1).equals(offset(face)))
                .toList();
    }

    /** The edges of all rings are counted through. */
    private List<Face> wallsOnEdge(List<Face> faces, int nth, int count) {
        List<List<Vec2>> edges = new ArrayList<>();
        if (shape instanceof Shape.Extrude extrude && extrude.profile() instanceof Profile.Rings rings) {
            rings.rings()
                    .forEach(ring -> IntStream.range(0, ring.size())
                            .forEach(k -> edges.add(List.of(ring.get(k), ring.get((k + 1) % ring.size())))));
        }
        if (edges.size() != count) {
            return List.of();
        }
        List<Point> ends = edges.get(nth - 1).stream()
                .map(at -> toSolid.apply(Point.of(at.x(), at.y(), BigDecimal.ZERO)))
                .toList();
        return faces.stream()
                .filter(face ->
                        ends.stream().allMatch(face::holds) && !heading(face).startsWith("0,0,"))
                .toList();
    }

    private String heading(Face face) {
        return V3.normalOf(toOwn.apply(face.plane())).toList().stream()
                .map(value -> BigDecimal.valueOf(Math.round(value * Math.pow(10, NORMAL_DECIMALS)), NORMAL_DECIMALS))
                .map(value -> value.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(","));
    }

    private double offset(Face face) {
        return -toOwn.apply(face.plane()).distance(Point.of(0, 0, 0));
    }
}
