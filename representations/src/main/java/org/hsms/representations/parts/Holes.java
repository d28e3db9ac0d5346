package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Diameter;
import org.hsms.core.model.GeneratedShape.Hole;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.representations.faceting.Faceting;

/**
 * A hole as its bore, its recess and its thread. Each is faceted for itself, so the bore is flush with any cylinder of
 * its size. A path points to the hole in the call.
 */
public final class Holes {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final String CAPS = "ISO 4762";
    private static final String COUNTERSUNK_HEADS = "ISO 10642";

    private final Hole hole;
    private final String path;
    private final Optional<MetricScrew> screw;
    private final BigDecimal bore;
    private final HalfSection recess = new HalfSection(BigDecimal.ZERO);

    private Holes(Hole hole, String path) {
        this.hole = hole;
        this.path = path;
        screw = MetricScrew.of(hole.d(), path + "/d");
        bore = screw.map(one -> one.hole(hole.fit().orElse(Hole.Fit.NORMAL)))
                .orElseGet(() -> ((Diameter.Length) hole.d()).value())
                .multiply(HALF);
    }

    public static Shape of(Hole hole, Faceting faceting, String path, Budget budget) {
        Holes holes = new Holes(hole, path);
        List<Shape> parts = new ArrayList<>(holes.drilled());
        if (hole.fit().equals(Optional.of(Hole.Fit.THREAD))) {
            parts.add(new MetricThreads(faceting, path, budget).tapping(holes.screw.orElseThrow(), hole.depth()));
        }
        return parts.size() == 1 ? parts.get(0) : new Shape.Combined(Combiner.UNION, parts);
    }

    /** A hole that is shallower than its recess, as in a thin sheet, is the part of that above its depth. */
    private List<Shape> drilled() {
        BigDecimal bottom = hole.depth().negate();
        Shape plain = HalfSection.cylinder("bore", bore, bottom, BigDecimal.ZERO);
        Optional<Vec2> shoulder = hole.counterbore().map(this::addCounterbore);
        Optional<BigDecimal> tip =
                hole.countersink().map(sink -> addCountersink(sink, shoulder)).or(() -> shoulder.map(Vec2::y));
        if (tip.isEmpty()) {
            return List.of(plain);
        }
        boolean hasBore = tip.get().compareTo(bottom) > 0
                || recess.radiusAt(bottom, tip.get()).compareTo(bore) < 0;
        Shape wider = recess.revolvedDownTo(tip.get(), bottom);
        return hasBore ? List.of(plain, wider) : List.of(wider);
    }

    /** Returns the outer corner of its floor. */
    private Vec2 addCounterbore(Hole.Counterbore given) {
        String at = path + "/counterbore";
        Optional<MetricScrew> cap =
                given.d().flatMap(d -> MetricScrew.of(d, at + "/d")).or(() -> screw);
        BigDecimal radius = widerRadius(
                lengthOf(given.d()).or(() -> cap.map(one -> one.listed(one.row().counterbore(), CAPS, at + "/d"))), at);
        BigDecimal depth = given.depth()
                .or(() -> cap.map(one -> one.listed(one.row().counterboreDepth(), CAPS, at + "/depth")))
                .orElseThrow(() -> HsmsException.invalid(at + "/depth", JsonNode.MISSING));
        recess.from("counterbore", radius, BigDecimal.ZERO).from("shoulder", radius, depth.negate());
        return new Vec2(radius, depth.negate());
    }

    /** It starts at the floor of the counterbore, if there is one. Returns the height of its tip. */
    private BigDecimal addCountersink(Hole.Countersink given, Optional<Vec2> shoulder) {
        String at = path + "/countersink";
        Optional<MetricScrew> head =
                given.d().flatMap(d -> MetricScrew.of(d, at + "/d")).or(() -> screw);
        BigDecimal radius = widerRadius(
                lengthOf(given.d())
                        .or(() -> head.map(one -> one.listed(one.row().countersink(), COUNTERSUNK_HEADS, at + "/d"))),
                at);
        if (shoulder.isPresent() && radius.compareTo(shoulder.get().x()) > 0) {
            throw HsmsException.invalid(
                    at + "/d",
                    "must not exceed the counterbore's " + across(shoulder.get().x()) + ", in whose floor it lies");
        }
        BigDecimal floor = shoulder.map(Vec2::y).orElse(BigDecimal.ZERO);
        recess.from("countersink", radius, floor);
        Sine.Pair half = Sine.ofDegrees(given.angle(), 2);
        return floor.subtract(radius.multiply(half.cos()).divide(half.sin(), MathContext.DECIMAL64));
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
}
