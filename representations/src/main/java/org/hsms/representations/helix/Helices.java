package org.hsms.representations.helix;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.BentExtrusion;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.OutlineCurve;
import org.hsms.representations.faceting.ProfileOutline;
import org.hsms.representations.faceting.Profiles;
import org.hsms.representations.surface.Screw;

/** A profile screwed about z, as facets with their true sides. */
public final class Helices {
    /** The most pitches that a profile may be high. */
    public static final int TALLEST = 64;

    private Helices() {}

    /** The profile is a plain one. The path points to the helix in the call. */
    public static CurvedBody of(GeneratedShape.Helix helix, Faceting given, String path, Budget budget) {
        Screw screw =
                new Screw(V3.ZERO, V3.along(2), V3.along(0), helix.pitch().doubleValue() * (helix.left() ? -1 : 1));
        Walls walls = new Walls(screw, given.tolerance());
        ProfileOutline outline = outline(helix, given, path, budget);
        Faceting faceting = new Faceting(finest(outline, walls));
        if (!faceting.equals(given)) {
            outline = outline(helix, faceting, path, budget);
        }
        Edges edges = aligned(outline.edges(), helix.pitch());
        Shares shares = new Shares(faceting.tolerance(), Profiles.isRound(helix.profile()));
        HelicalSkin skin = new HelicalSkin(helix, new TurnSteps(edges, shares, screw.rise()), shares, budget);
        int reach = (int) Math.min(helix.turns().doubleValue(), pitchesHigh(outline, helix) + 1);
        for (Exposure.Piece piece : Exposure.of(edges, helix.pitch(), reach, budget)) {
            OutlineCurve curve = outline.curveOf(piece.edge());
            skin.add(
                    piece,
                    walls.of(curve, edges.from(piece.edge()), edges.to(piece.edge())),
                    curve.isArc() ? 0 : curve.deviation());
        }
        return skin.solid();
    }

    private static ProfileOutline outline(GeneratedShape.Helix helix, Faceting faceting, String path, Budget budget) {
        String at = path + "/profile";
        ProfileOutline outline = BentExtrusion.checkedOutline(
                helix.profile(), new Shares(faceting.tolerance(), true).ofArcs(), at, budget);
        if (outline.edges().size() == 0) {
            throw HsmsException.invalid(at, "the profile has no area");
        } else if (outline.edges().ends().stream()
                .anyMatch(end -> end.exact().x().signum() < 0)) {
            throw HsmsException.invalid(at, "the profile reaches past the axis: no r may be negative");
        } else if (pitchesHigh(outline, helix) > TALLEST) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, at, "the profile is higher than the limit of " + TALLEST + " pitches");
        }
        return outline;
    }

    private static double pitchesHigh(ProfileOutline outline, GeneratedShape.Helix helix) {
        Bounds box = outline.edges().bounds();
        return (box.high(1) - box.low(1)) / helix.pitch().doubleValue();
    }

    private static double finest(ProfileOutline outline, Walls walls) {
        Edges edges = outline.edges();
        return IntStream.range(0, edges.size())
                .mapToObj(edge -> walls.of(outline.curveOf(edge), edges.from(edge), edges.to(edge)))
                .mapToDouble(wall -> walls.toleranceFor(wall.surface()))
                .min()
                .orElseThrow();
    }

    /**
     * Corners that are whole pitches apart but for the rounding of their 15 digits are put exactly so. A profile that
     * is meant to be one pitch high then leaves no crack between its turns.
     */
    private static Edges aligned(Edges outline, BigDecimal pitch) {
        UnaryOperator<Point> canonical = end -> Point.of(end.canonical());
        double height = pitch.doubleValue();
        double rounding = RoundingMargin.RELATIVE * outline.bounds().reach();
        NavigableMap<Double, Point> levels = new TreeMap<>();
        Map<Point, Point> images = new TreeMap<>(Point::compare);
        for (Point end :
                outline.ends().stream().map(canonical).sorted(Point::compare).toList()) {
            double phase = Math.IEEEremainder(end.y(), height);
            Map.Entry<Double, Point> known = levels.ceilingEntry(phase - rounding);
            if (known == null || known.getKey() > phase + rounding) {
                DoubleStream.of(-height, 0, height).forEach(lap -> levels.put(phase + lap, end));
                images.put(end, end);
            } else {
                BigDecimal turns = BigDecimal.valueOf(
                        Math.round((end.y() - known.getValue().y()) / height));
                Vec4 p = end.exact();
                Vec4 q = known.getValue()
                        .plus(Point.of(BigDecimal.ZERO, pitch.multiply(turns), BigDecimal.ZERO))
                        .exact();
                Vec4 image =
                        new Vec4(p.x().multiply(q.w()), q.y().multiply(p.w()), BigInteger.ZERO, p.w().multiply(q.w()));
                images.put(end, canonical.apply(Point.of(image)));
            }
        }
        return outline.mapped(end -> requireNonNull(images.get(end)));
    }
}
