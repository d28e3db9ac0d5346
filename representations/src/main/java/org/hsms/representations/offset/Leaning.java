package org.hsms.representations.offset;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/** A wall that turns about its section with the neutral plane, until it is at the draft's angle to the pull. */
final class Leaning implements Moved {
    /** The slope is rounded, so that a draft of 45° is exact. */
    private static final MathContext SLOPE = new MathContext(15);
    /** Directions are parallel within this sine, which is as near as files give them. */
    private static final double PARALLEL = 1e-8;

    private final TrueFace face;
    private final Flat neutral;
    private final double slope;
    private final Locus locus;

    /** The neutral plane faces along the pull. */
    Leaning(TrueMesh mesh, TrueFace face, Plane neutral, double radians) {
        this.face = face;
        this.neutral = Flat.of(neutral);
        slope = StrictMath.tan(radians);
        Side old = TrueMesh.sideOf(face);
        List<V3> places =
                Arrays.stream(mesh.verticesOf(face)).mapToObj(mesh::place).toList();
        if (face.surface() instanceof Flat) {
            Locus flat = Locus.flat(old.name(), turned(mesh.planeOf(face), neutral));
            Side side = new Side(old.name(), flat.surface(), 0, wholeOf(old.whole(), places));
            locus = new Locus(flat.surface(), flat.plane(), side);
        } else {
            locus = Locus.curved(old.name(), tapered(face.surface(), places.get(0)));
            places.forEach(this::checkRadius);
        }
    }

    /** Whether a face is flat and not square to the pull, or is a cylinder or a cone along it. */
    static boolean isWall(TrueFace face, V3 pull) {
        Surface surface = face.surface();
        return surface instanceof Flat flat
                ? !isAlong(flat.normal(), pull)
                : originOf(surface, pull).isPresent();
    }

    static boolean isAlong(V3 way, V3 pull) {
        return way.cross(pull).length() <= PARALLEL;
    }

    private static Optional<V3> originOf(Surface surface, V3 pull) {
        if (surface instanceof Cylindrical round && isAlong(round.axis(), pull)) {
            return Optional.of(round.origin());
        }
        return surface instanceof Conical cone && isAlong(cone.axis(), pull)
                ? Optional.of(cone.apex())
                : Optional.empty();
    }

    /** A sum of the two planes' equations holds their common line exactly. */
    private Plane turned(Plane old, Plane hinge) {
        V3 normal = V3.normalOf(old);
        double share = Axes.across(normal, neutral.normal()).length() * slope - normal.dot(neutral.normal());
        if (Math.abs(share) <= SurfaceTolerances.SAME) {
            return old;
        }
        BigDecimal ratio = new BigDecimal(old.exact().dot3(old.exact()))
                .divide(new BigDecimal(hinge.exact().dot3(hinge.exact())), MathContext.DECIMAL128)
                .sqrt(MathContext.DECIMAL128);
        BigDecimal factor = ratio.multiply(BigDecimal.valueOf(share), SLOPE);
        Vec4 fraction = Vec4.of(factor, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE);
        return Plane.of(old.exact()
                .times(fraction.w())
                .plus(hinge.exact().times(fraction.x()))
                .reduced());
    }

    /** The cone through a round surface's section, on which the points beside a place of the face come to lie. */
    private Surface tapered(Surface round, V3 place) {
        V3 pull = neutral.normal();
        V3 centre = neutral.project(originOf(round, pull).orElseThrow());
        double radius = round instanceof Conical cone
                ? centre.minus(cone.apex()).dot(cone.axis()) * StrictMath.tan(cone.halfAngle())
                : Offsets.radius(round);
        if (radius <= 0) {
            throw TrueMesh.refusal("the cone ends before it reaches the neutral plane", place);
        }
        double narrowing = slope / level(place).dot(Axes.outward(place.minus(centre), pull));
        return Conical.swept(centre, pull, new V3(radius, 0, 0), new V3(radius - narrowing, 1, 0));
    }

    /** A flat of a wall with many {@code segments} belongs to the cone through the new corners. */
    private @Nullable Side wholeOf(@Nullable Side whole, List<V3> places) {
        if (whole == null || originOf(whole.surface(), neutral.normal()).isEmpty()) {
            return null;
        }
        V3 corner = Collections.min(
                places,
                Comparator.comparingDouble(place -> Math.abs(whole.surface().value(place))));
        return new Side(whole.name(), tapered(whole.surface(), corner), 0);
    }

    private void checkRadius(V3 place) {
        if (locus.surface() instanceof Conical cone && place.minus(cone.apex()).dot(cone.axis()) <= 0) {
            throw TrueMesh.refusal("the angle is too large: a round face would shrink to nothing", cone.apex());
        }
    }

    /** The part of the outward normal that is square to the pull, of unit length. It stays as it is. */
    V3 level(V3 place) {
        return Axes.across(face.normalAt(place), neutral.normal()).unit();
    }

    V3 pull() {
        return neutral.normal();
    }

    /** The angle from the neutral plane up to the outward normal, before the draft and after. */
    double oldRise(V3 place) {
        return StrictMath.asin(face.normalAt(place).dot(pull()));
    }

    double newRise() {
        return StrictMath.atan(slope);
    }

    @Override
    public Locus locus() {
        return locus;
    }

    /** At the same height. */
    @Override
    public V3 image(V3 place) {
        V3 level = level(place);
        Surface surface = locus.surface();
        return place.minus(
                level.times(surface.value(place) / surface.normal(place).dot(level)));
    }
}
