package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;

/**
 * How many steps a round shape takes in a full turn, and so how many faces a shape will have. Stored models depend on
 * these rules: a change of them is a new {@link #VERSION}, beside the old one.
 *
 * @param tolerance how far a facet may lie from the true surface, in the shape's own coordinates
 */
public record Faceting(double tolerance) {
    public static final int VERSION = 1;
    public static final double DEFAULT_TOLERANCE = 0.01;

    private static final int FEWEST_STEPS = 8;
    private static final int MOST_STEPS = 1 << 30;

    /** From so many {@code segments} up, a pick takes a wall as a whole. */
    public static final int FEWEST_SEGMENTS_OF_A_WHOLE = 12;

    /** A surface that is curved both ways gives each way this share of the tolerance. */
    private static final double EACH_WAY = 0.5;

    /** The faceting beneath a placement. Its stretch is rounded to a float, so that a turn never changes a count. */
    public Faceting beneath(Affine placement) {
        return new Faceting(tolerance / (float) placement.stretch());
    }

    /** The faceting of a combination's operands. In a Minkowski sum their deviations add up. */
    public Faceting within(Shape.Combined shape) {
        return shape.by() == Combiner.MINKOWSKI
                ? new Faceting(tolerance / shape.of().size())
                : this;
    }

    /** The given count, or else the least multiple of four whose chords stay within a share of the tolerance. */
    int steps(int segments, double radius, double share) {
        if (segments != Shape.ROUND) {
            return segments;
        }
        double halfStep = widestChord(radius, share) / 2;
        return (int) Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, 4 * Math.ceil(Math.PI / halfStep / 4)));
    }

    /** The largest angle whose chord stays within a share of the tolerance. */
    double widestChord(double radius, double share) {
        return 4 * StrictMath.asin(Math.sqrt(Math.min(1, share * tolerance / radius / 2)));
    }

    /** The faceting of an extrusion's profile, whose top may be larger. */
    public Faceting ofProfile(Shape.Extrude extrude) {
        return new Faceting(tolerance
                / Math.max(1, extrude.scale().x().max(extrude.scale().y()).doubleValue()));
    }

    /** The faceting of a revolve's profile, which shares the tolerance with the turn. */
    public Faceting ofProfile(Shape.Revolve revolve) {
        return new Faceting(tolerance * (revolve.segments() == Shape.ROUND ? EACH_WAY : 1));
    }

    /** The faceting of the operands of a profile's combination. */
    public Faceting within(Profile.Combined profile) {
        return profile.by() == Combiner.MINKOWSKI
                ? new Faceting(tolerance / profile.of().size())
                : this;
    }

    public int steps(Profile.Circle circle) {
        return steps(circle.segments(), circle.r().doubleValue(), 1);
    }

    public int steps(Shape.Cone cone) {
        return steps(cone.segments(), cone.r1().max(cone.r2()).doubleValue(), 1);
    }

    public int steps(Shape.Sphere sphere) {
        return steps(sphere.segments(), sphere.r().doubleValue(), EACH_WAY);
    }

    public int steps(Shape.Torus torus) {
        return steps(torus.segments(), torus.major().add(torus.minor()).doubleValue(), EACH_WAY);
    }

    /** The steps within the revolve's own angle. */
    public int steps(Shape.Revolve revolve, double radius) {
        double share = Profiles.isRound(revolve.profile()) ? EACH_WAY : 1;
        BigDecimal perTurn = BigDecimal.valueOf(steps(revolve.segments(), radius, share));
        return perTurn.multiply(revolve.angle())
                .divide(Sine.FULL_TURN, 0, RoundingMode.CEILING)
                .intValueExact();
    }

    /** Whether any part of the shape is faceted by the tolerance. */
    public static boolean hasRoundPart(Shape shape) {
        return new FaceCount(Budget.unlimited()).hasRoundPart(shape);
    }

    public static Shape.Cone asCone(Shape.Cylinder c) {
        return new Shape.Cone(c.r(), c.r(), c.h(), c.center(), c.segments());
    }

    /** About how many faces a shape's primitives have together, found without building them. */
    public double faces(Shape shape, Budget budget) {
        return new FaceCount(budget).of(shape, this);
    }
}
