package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;

/**
 * Topological naming: names the faces of a feature's own body so that a name outlasts a change of its sizes or its
 * place.
 */
public final class Sides {
    /** All the facets of a cylinder's or cone's wall. */
    static final String ROUND = "round";

    private static final int FEWEST_ROUND_FACETS = 12;

    /** A side's name has its normal to so many decimals. */
    private static final int NORMAL_DECIMALS = 6;

    /** A cosine that rules out most sides before their names are worked out. */
    private static final double NEARLY_PARALLEL = 0.99;

    private final Tool tool;
    private final Body body;
    private final Shape shape;
    private final Affine placement;
    private final Mapping toOwn;
    private final Map<String, List<Double>> offsets = new HashMap<>();

    public Sides(Tool tool, Budget budget) {
        this.tool = tool;
        body = tool.body(budget);
        Shape inner = tool.shape();
        Affine total = Affine.IDENTITY;
        while (inner instanceof Shape.Placed placed) {
            total = Steps.compose(placed.steps(), budget).then(total);
            inner = placed.shape();
        }
        shape = inner;
        placement = total;
        toOwn = new Mapping(total.inverse());
    }

    Tool tool() {
        return tool;
    }

    /** The sides that a face of the solid could come from. */
    List<Face> alike(Plane plane, Bounds near) {
        List<Face> found = new ArrayList<>();
        body.faceTree().search(near, plane, i -> found.add(body.faces().get(i)));
        found.removeIf(side -> side.plane().coincidence(plane) != (tool.op() == Feature.Op.CUT ? -1 : 1));
        return found;
    }

    Bounds boundsOf(String name) {
        return body.faces().stream()
                .filter(side -> name.equals(ROUND)
                        ? isRound(side)
                        : name.startsWith("edge") || name.startsWith(heading(side) + " "))
                .filter(side -> nameOf(side).equals(name))
                .map(Face::bounds)
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    private boolean isRound(Face side) {
        int segments = shape instanceof Shape.Cylinder cylinder
                ? cylinder.segments()
                : shape instanceof Shape.Cone cone ? cone.segments() : 3;
        return (segments == Shape.ROUND || segments >= FEWEST_ROUND_FACETS) && role(side) == Role.WALL;
    }

    /**
     * An extrusion's wall goes by its edge of the profile. Any other side goes by its normal, and its rank among those
     * that share that.
     */
    public String nameOf(Face side) {
        if (isRound(side)) {
            return ROUND;
        }
        if (shape instanceof Shape.Extrude extrude
                && extrude.profile() instanceof Profile.Rings rings
                && role(side) == Role.WALL) {
            Mapping mapping = new Mapping(placement);
            int before = 0;
            for (List<Vec2> ring : rings.rings()) {
                List<Point> corners = ring.stream()
                        .map(at -> mapping.apply(Point.of(at.x(), at.y(), BigDecimal.ZERO)))
                        .toList();
                for (int k = 0; k < ring.size(); k++) {
                    if (side.holds(corners.get(k)) && side.holds(corners.get((k + 1) % ring.size()))) {
                        return "edge " + (before + k + 1) + " of "
                                + rings.rings().stream().mapToInt(List::size).sum();
                    }
                }
                before += ring.size();
            }
        }
        String heading = heading(side);
        V3 way = V3.normalOf(side.plane());
        List<Double> all = offsets.computeIfAbsent(
                heading,
                absent -> body.faces().stream()
                        .filter(other -> V3.normalOf(other.plane()).dot(way) > NEARLY_PARALLEL
                                && heading(other).equals(heading))
                        .map(this::offset)
                        .sorted()
                        .distinct()
                        .toList());
        return heading + " " + (all.indexOf(offset(side)) + 1) + " of " + all.size();
    }

    /** An end looks along the shape's own z axis. */
    private enum Role {
        END,
        WALL
    }

    private Role role(Face side) {
        List<BigDecimal> normal = roundedNormal(side);
        return normal.get(0).signum() == 0 && normal.get(1).signum() == 0 ? Role.END : Role.WALL;
    }

    private List<BigDecimal> roundedNormal(Face side) {
        return V3.normalOf(toOwn.apply(side.plane())).toList().stream()
                .map(value -> BigDecimal.valueOf(Math.round(value * Math.pow(10, NORMAL_DECIMALS)), NORMAL_DECIMALS))
                .toList();
    }

    private String heading(Face side) {
        return roundedNormal(side).stream()
                .map(value -> value.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(","));
    }

    private double offset(Face side) {
        return -toOwn.apply(side.plane()).distance(Point.of(0, 0, 0));
    }
}
