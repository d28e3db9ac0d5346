package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Flat;

/**
 * Reads the names that the first release gave to a feature's sides, which stored references and paint still hold. They
 * went by a normal and a rank, by an edge of a profile, or were "round" for the wall of a cylinder or cone.
 */
public final class ReleasedNames {
    private static final String ROUND = "round";
    private static final Pattern RANKED =
            Pattern.compile("(edge|[-0-9.]+,[-0-9.]+,[-0-9.]+) ([0-9]{1,9}) of ([0-9]{1,9})");
    private static final int NORMAL_DECIMALS = 6;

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

    /** The lasting names of the sides that had such a name: as noted when the shape last changed, or else now. */
    public static List<String> translate(Tool tool, String side, Budget budget) {
        List<String> noted = tool.slot().keys().released().get(side);
        return noted != null ? noted : new ReleasedNames(tool, budget).lastingNames(side);
    }

    private List<String> lastingNames(String side) {
        Origins origins = Tool.origins(List.of(tool), budget);
        return facesNamed(side).stream()
                .flatMap(face -> origins.of(tool.op() == Feature.Op.CUT ? face.flipped() : face).stream())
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
