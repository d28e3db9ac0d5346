package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * A plane that a shape runs up to. The shape ends on the whole plane, also beside the face.
 *
 * @param met the plane as the feature usually meets it: an add from outside, and a cut from within
 * @param opposite as it is met from the other side, which differs only by the rounding of an imported face
 */
record FlatEnd(Vec4 met, Vec4 opposite, Feature.Op op, String path) implements EndFace {

    @Override
    public int sense(ThroughShape shape, int usual) {
        Flat flat = Flat.of(Plane.of(met));
        double rise = flat.normal().dot(shape.direction(1));
        V3 start = ApproxAffine.of(shape.placements().get(0)).shift();
        if (Math.abs(rise) <= SurfaceTolerances.SAME) {
            throw new Unsupported(path, "it runs along the face that it should end on");
        }
        // A slanted plane may pass the shape's origin on one side and its outline on the other.
        boolean isSquare = SurfaceTolerances.areParallel(flat.normal(), shape.direction(1));
        return isSquare && !shape.isHole() && flat.value(start) * rise * usual > 0 ? -usual : usual;
    }

    @Override
    public Optional<BigDecimal> exactLength(ThroughShape shape, int sense) {
        List<Vec4> own = shape.placements().stream()
                .map(placement -> FaceAxes.beneath(plane(shape.direction(sense)), placement))
                .distinct()
                .toList();
        Vec4 plane = own.get(0);
        if (own.size() > 1 || plane.x().signum() != 0 || plane.y().signum() != 0) {
            return Optional.empty();
        }
        BigDecimal offset = new BigDecimal(sense > 0 ? plane.w().negate() : plane.w());
        BigDecimal length = offset.divide(new BigDecimal(plane.z()), new MathContext(ThroughAll.DIGITS));
        if (length.signum() <= 0) {
            throw behind();
        }
        return Optional.of(length)
                .filter(any -> length.multiply(new BigDecimal(plane.z())).compareTo(offset) == 0);
    }

    @Override
    public double farthest(List<V3> points, V3 direction) {
        Flat flat = Flat.of(Plane.of(met));
        double rise = flat.normal().dot(direction);
        double most = points.stream()
                .mapToDouble(point -> -flat.value(point) / rise)
                .max()
                .orElse(0);
        if (most <= SurfaceTolerances.SAME * Math.abs(flat.offset() / rise)) {
            throw behind();
        }
        return most;
    }

    @Override
    public Shape trim(Shape shape, List<V3> points, V3 direction) {
        Shape before = new Shape.Halfspace(Vec3.of(0, 0, 1), BigDecimal.ZERO)
                .place(Steps.of(FaceAxes.of(plane(direction), () -> Affine.IDENTITY)));
        return new Shape.Combined(Combiner.INTERSECTION, List.of(shape, before));
    }

    /** Positive beyond the face, for a shape that runs along a direction. */
    private Vec4 plane(V3 direction) {
        boolean leavesTheSolid = V3.normalOf(Plane.of(met)).dot(direction) > 0;
        Vec4 plane = leavesTheSolid == (op != Feature.Op.ADD) ? met : opposite;
        return leavesTheSolid ? plane : plane.negate();
    }

    private Unsupported behind() {
        return new Unsupported(path, "the face that it should end on does not lie ahead of it");
    }
}
