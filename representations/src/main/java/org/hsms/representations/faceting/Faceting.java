package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.IdentityHashMap;
import java.util.List;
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

    private static final int FEWEST = 8;

    /** For what lies beneath a placement. A turn stretches by one within rounding, which must not change a count. */
    public Faceting beneath(Affine placement) {
        return new Faceting(tolerance / (float) placement.stretch());
    }

    /** The deviations of the operands of a sum add up. */
    public Faceting within(Shape.Combined shape) {
        return shape.by() == Combiner.MINKOWSKI
                ? new Faceting(tolerance / shape.of().size())
                : this;
    }

    /** The given count, or else the least multiple of four whose chords stay within a share of the tolerance. */
    private int steps(int segments, double radius, double share) {
        if (segments != Shape.ROUND) {
            return segments;
        }
        double halfStep = 2 * StrictMath.asin(Math.sqrt(Math.min(1, share * tolerance / radius / 2)));
        return (int) Math.min(1 << 30, Math.max(FEWEST, 4 * Math.ceil(Math.PI / halfStep / 4)));
    }

    public int steps(Shape.Cone cone) {
        return steps(cone.segments(), cone.r1().max(cone.r2()).doubleValue(), 1);
    }

    public int steps(Shape.Sphere sphere) {
        return steps(sphere.segments(), sphere.r().doubleValue(), 0.5);
    }

    public int steps(Shape.Torus torus) {
        return steps(torus.segments(), torus.major().add(torus.minor()).doubleValue(), 0.5);
    }

    /** The steps within the revolve's own angle. */
    public int steps(Shape.Revolve revolve, double radius) {
        BigDecimal perTurn = BigDecimal.valueOf(steps(revolve.segments(), radius, 1));
        return perTurn.multiply(revolve.angle())
                .divide(Sine.FULL_TURN, 0, RoundingMode.CEILING)
                .intValueExact();
    }

    /** Whether the shape itself, not a part of it, is faceted by the tolerance. */
    public static boolean isRound(Shape shape) {
        return shape instanceof Shape.Hyperpatch
                || (shape instanceof Shape.Cylinder cylinder && cylinder.segments() == Shape.ROUND)
                || (shape instanceof Shape.Cone cone && cone.segments() == Shape.ROUND)
                || (shape instanceof Shape.Sphere sphere && sphere.segments() == Shape.ROUND)
                || (shape instanceof Shape.Torus torus && torus.segments() == Shape.ROUND)
                || (shape instanceof Shape.Revolve revolve && revolve.segments() == Shape.ROUND);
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

    double facesOfPrimitive(Shape shape, Budget budget) {
        if (shape instanceof Shape.Cylinder cylinder) {
            return facesOfPrimitive(asCone(cylinder), budget);
        } else if (shape instanceof Shape.Cone cone) {
            return steps(cone) + 2.0;
        } else if (shape instanceof Shape.Sphere sphere) {
            return steps(sphere) * Math.ceil(steps(sphere) / 2.0);
        } else if (shape instanceof Shape.Torus torus) {
            return Math.pow(steps(torus), 2);
        } else if (shape instanceof Shape.Hyperpatch patch) {
            return new PatchFacets(patch).faces(this);
        } else if (shape instanceof Shape.Exact exact) {
            return exact.faces().size();
        } else if (shape instanceof Shape.Mesh mesh) {
            return mesh.faces().size();
        } else if (shape instanceof Shape.Voxels voxels) {
            return voxels.cells().size() + 5.0;
        } else if (shape instanceof Shape.Extrude extrude) {
            return Math.max(extrude.segments(), edges(extrude.profile()))
                            * (Extrusion.isEven(extrude) ? 1 : 2.0 * extrude.slices())
                    + 2;
        } else if (shape instanceof Shape.Revolve revolve) {

            // Finding the radius walks every part of the profile.
            budget.checkFaces(edges(revolve.profile()));
            double radius = revolve.segments() == Shape.ROUND ? Profiles.radius(revolve.profile(), budget) : 0;
            return edges(revolve.profile()) * steps(revolve, radius);
        }
        return shape instanceof Shape.Polyhedron polyhedron ? polyhedron.faces().size() : 6;
    }

    static double edges(Profile profile) {
        return edges(profile, new IdentityHashMap<>());
    }

    private static double edges(Profile profile, IdentityHashMap<Profile, Double> known) {
        if (profile instanceof Profile.Placed placed) {
            return edges(placed.profile(), known);
        } else if (profile instanceof Profile.Combined combined) {
            Double sum = known.get(profile);
            if (sum == null) {
                sum = combined.of().stream()
                        .mapToDouble(part -> edges(part, known))
                        .sum();
                known.put(profile, sum);
            }
            return sum;
        } else if (profile instanceof Profile.Circle circle) {
            return circle.segments();
        }
        return ((Profile.Rings) profile).rings().stream().mapToInt(List::size).sum();
    }
}
