package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Diameter;
import org.hsms.core.model.GeneratedShape.Hole;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.vocabulary.JsonNode;

/** A hole as the revolve of its half section. A path points to the hole in the call. */
public final class Holes {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final String CAPS = "ISO 4762";
    private static final String COUNTERSUNK_HEADS = "ISO 10642";

    private final Hole hole;
    private final String path;
    private final Optional<MetricScrew> screw;
    private final BigDecimal bore;

    /** From the mouth down. Each starts the curve of its role. */
    private final List<Corner> corners = new ArrayList<>();

    private record Corner(String role, BigDecimal radius, BigDecimal depth) {}

    private Holes(Hole hole, String path) {
        this.hole = hole;
        this.path = path;
        screw = MetricScrew.of(hole.d(), path + "/d");
        bore = screw.map(one -> one.hole(hole.fit().orElse(Hole.Fit.NORMAL)))
                .orElseGet(() -> ((Diameter.Length) hole.d()).value())
                .multiply(HALF);
    }

    public static Shape of(Hole hole, String path) {
        return new Holes(hole, path).revolved();
    }

    private Shape revolved() {
        corners.add(new Corner("top", BigDecimal.ZERO, BigDecimal.ZERO));
        BigDecimal floor = hole.counterbore().map(this::addCounterbore).orElse(BigDecimal.ZERO);
        BigDecimal throat =
                hole.countersink().map(sink -> addCountersink(sink, floor)).orElse(floor);
        corners.add(new Corner("bore", bore, throat));
        endAtDepth();
        List<Profile.Segment> loop = corners.stream()
                .map(corner -> new Profile.Segment(
                        corner.role, new Vec2(corner.radius, corner.depth.negate()), Optional.empty()))
                .toList();
        return new Shape.Revolve(new Profile.Loops(List.of(loop)), Sine.FULL_TURN, Shape.ROUND);
    }

    /** Returns the depth of its floor. */
    private BigDecimal addCounterbore(Hole.Counterbore given) {
        String at = path + "/counterbore";
        Optional<MetricScrew> cap =
                given.d().flatMap(d -> MetricScrew.of(d, at + "/d")).or(() -> screw);
        BigDecimal radius = widerRadius(
                lengthOf(given.d()).or(() -> cap.map(one -> one.listed(one.row().counterbore(), CAPS, at + "/d"))), at);
        BigDecimal depth = given.depth()
                .or(() -> cap.map(one -> one.listed(one.row().counterboreDepth(), CAPS, at + "/depth")))
                .orElseThrow(() -> HsmsException.invalid(at + "/depth", JsonNode.MISSING));
        corners.add(new Corner("counterbore", radius, BigDecimal.ZERO));
        corners.add(new Corner("shoulder", radius, depth));
        return depth;
    }

    /** It starts at the floor of the counterbore, if there is one. Returns the depth at which it meets the bore. */
    private BigDecimal addCountersink(Hole.Countersink given, BigDecimal floor) {
        String at = path + "/countersink";
        Optional<MetricScrew> head =
                given.d().flatMap(d -> MetricScrew.of(d, at + "/d")).or(() -> screw);
        BigDecimal radius = widerRadius(
                lengthOf(given.d())
                        .or(() -> head.map(one -> one.listed(one.row().countersink(), COUNTERSUNK_HEADS, at + "/d"))),
                at);
        Corner last = corners.get(corners.size() - 1);
        if (hole.counterbore().isPresent() && radius.compareTo(last.radius) > 0) {
            throw HsmsException.invalid(
                    at + "/d", "must not exceed the counterbore's " + across(last.radius) + ", in whose floor it lies");
        } else if (radius.compareTo(last.radius) == 0) {
            corners.remove(last);
        }
        corners.add(new Corner("countersink", radius, floor));
        Sine.Pair half = Sine.ofDegrees(given.angle(), 2);
        return floor.add(radius.subtract(bore).multiply(half.cos()).divide(half.sin(), MathContext.DECIMAL64));
    }

    private static Optional<BigDecimal> lengthOf(Optional<Diameter> given) {
        return given.filter(Diameter.Length.class::isInstance).map(d -> ((Diameter.Length) d).value());
    }

    private BigDecimal widerRadius(Optional<BigDecimal> diameter, String at) {
        BigDecimal radius = diameter.orElseThrow(() -> HsmsException.invalid(at + "/d", JsonNode.MISSING))
                .multiply(HALF);
        if (radius.compareTo(bore) <= 0) {
            throw HsmsException.invalid(at + "/d", "must exceed the hole's own " + across(bore));
        }
        return radius;
    }

    private static String across(BigDecimal radius) {
        return radius.add(radius).stripTrailingZeros().toPlainString();
    }

    /** A hole that is shallower than its recess, as in a thin sheet, is the part of that above its depth. */
    private void endAtDepth() {
        BigDecimal depth = hole.depth();
        BigDecimal radius = bore;
        while (corners.get(corners.size() - 1).depth.compareTo(depth) >= 0) {
            Corner below = corners.remove(corners.size() - 1);
            Corner above = corners.get(corners.size() - 1);
            if (above.depth.compareTo(depth) < 0) {
                radius = above.radius.add(below.radius
                        .subtract(above.radius)
                        .multiply(depth.subtract(above.depth))
                        .divide(below.depth.subtract(above.depth), MathContext.DECIMAL64));
            }
        }
        corners.add(new Corner("bottom", radius, depth));
        corners.add(new Corner("axis", BigDecimal.ZERO, depth));
    }
}
