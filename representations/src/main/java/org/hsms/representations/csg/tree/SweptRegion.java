package org.hsms.representations.csg.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.profile.Contours;
import org.hsms.representations.profile.ProfileCurve;

/** What a region of lines and arcs sweeps as it rises or turns. It has no caps: halfspaces cut it to length. */
public final class SweptRegion extends Leaf {
    private final Frame frame;
    private final Contours contours;
    private final Bounds bounds;

    /** The walls that are left within some box. A line on the axis has none. */
    private final List<SweptWall> walls;

    /** Where one wall is all the boundary: 1 if its value is negative inside, and -1 if positive. Else 0. */
    private final int sense;

    /** The motion, and the map from the curves' own plane to the profile's, with its inverse. */
    record Frame(ProfileMotion motion, Affine map, Affine exactInverse, ApproxAffine inverse, double inverseStretch) {
        /** The line of the own plane through a point, with this normal, as a covector of the profile's plane. */
        V3 covector(V3 normal, V3 through) {
            V3 carried = inverse.transposed(normal);
            return new V3(carried.x(), carried.y(), normal.dot(inverse.shift().minus(through)));
        }

        V3 own(V3 homogeneous) {
            return inverse.apply(new V3(homogeneous.x() / homogeneous.z(), homogeneous.y() / homogeneous.z(), 0));
        }

        List<Point> images(Point point) {
            return motion.images(point).stream()
                    .map(image -> Point.of(exactInverse.applyToPoint(image.exact())))
                    .toList();
        }
    }

    private SweptRegion(
            LeafSource source, Frame frame, Contours contours, Bounds bounds, List<SweptWall> walls, int sense) {
        super(source);
        this.frame = frame;
        this.contours = contours;
        this.bounds = bounds;
        this.walls = walls;
        this.sense = sense;
    }

    /** The region is filled by the even-odd rule, and the map takes it to the profile's plane. */
    public static Term of(LeafSource source, ProfileMotion motion, List<ProfileCurve> curves, Affine map) {
        Affine inverse = map.inverse();
        Frame frame = new Frame(motion, map, inverse, ApproxAffine.of(inverse), inverse.stretch());
        ApproxAffine forward = ApproxAffine.of(map);
        List<SweptWall> walls = curves.stream()
                .filter(curve -> !motion.isRound() || reachesPastAxis(curve, map, forward))
                .map(curve -> new SweptWall(curve, frame))
                .toList();
        if (walls.isEmpty()) {
            return EMPTY;
        }
        Contours contours = new Contours(curves);
        Bounds bounds = motion.around(way -> contours.support(forward.transposed(way)) + way.dot(forward.shift()));
        return new SweptRegion(source, frame, contours, bounds, walls, 0);
    }

    private static boolean reachesPastAxis(ProfileCurve curve, Affine map, ApproxAffine forward) {
        return Stream.of(curve.from(), curve.to())
                        .anyMatch(end -> map.applyToPoint(end.exact()).x().signum() > 0)
                || (curve.isArc()
                        && curve.support(forward.rowX()) + forward.shift().x() > 0);
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    /** The rounding of a point of the box, in the profile's homogeneous coordinates. */
    private double margin(Bounds box) {
        return frame.motion.axis.slack(box);
    }

    /** A rectangle around the images of a box's points. Toward the tip of a cone it is cut off beyond the region. */
    private Rectangle shadow(ProfileMotion.Local local, double margin) {
        Bounds all = contours.bounds().grown(contours.bounds().extent());
        double leastScale = Math.max(Double.MIN_NORMAL, local.least(V3.along(2)) - RoundingMargin.RELATIVE);
        double mostScale = Math.max(leastScale, local.most(V3.along(2)) + RoundingMargin.RELATIVE);
        double[] ends = new double[4];
        for (int k = 0; k < 4; k++) {
            int axis = k % 2;
            int way = k < 2 ? -1 : 1;
            V3 covector = frame.covector(V3.along(axis).times(way), V3.ZERO);
            double most = local.most(covector) + margin * (Math.abs(covector.x()) + Math.abs(covector.y()));
            double end = way * (most / (most > 0 ? leastScale : mostScale) + RoundingMargin.RELATIVE * all.reach());
            ends[k] = Math.max(all.low(axis), Math.min(all.high(axis), end));
        }
        return new Rectangle(ends[0], ends[1], ends[2], ends[3]);
    }

    @Override
    Term within(Bounds box) {
        if (!bounds.meets(box) || box.holds(bounds)) {
            return bounds.meets(box) ? this : EMPTY;
        }
        ProfileMotion.Local local = frame.motion.over(box);
        double margin = margin(box);
        Rectangle shadow = shadow(local, margin);
        List<SweptWall> kept = new ArrayList<>(2);
        for (SweptWall wall : walls) {
            if (wall.meets(shadow)) {
                kept.add(wall);
            }
        }
        boolean reachesTip = local.least(V3.along(2)) <= RoundingMargin.RELATIVE;
        if (kept.isEmpty()) {
            return of(!reachesTip && surrounds(local.atCentre(), margin) ? 1 : -1);
        } else if (sense != 0 || kept.size() > 1 || reachesTip || !kept.get(0).passesThrough(shadow)) {
            return kept.size() == walls.size() ? this : new SweptRegion(source(), frame, contours, bounds, kept, 0);
        }
        return besideOneWall(kept.get(0), box, margin);
    }

    /** For a point that is clear of every wall. One on the axis is tried just beside it. */
    private boolean surrounds(V3 homogeneous, double margin) {
        double a = frame.motion.isRound() ? Math.max(homogeneous.x(), margin / 2) : homogeneous.x();
        return contours.surrounds(
                frame.own(new V3(a, homogeneous.y(), homogeneous.z())).toPoint());
    }

    /** Which side of the wall is inside is found at the corner of the box that is farthest from it. */
    private Term besideOneWall(SweptWall wall, Bounds box, double margin) {
        V3 corner = IntStream.range(0, 8)
                .mapToObj(i -> V3.cornerOf(box, i))
                .max(Comparator.comparingDouble(at -> Math.abs(wall.value(at))))
                .orElseThrow();
        double value = wall.value(corner);
        int found =
                Math.abs(value) <= ownSlack(box) ? 0 : value < 0 == surrounds(frame.motion.at(corner), margin) ? 1 : -1;
        return found != 0 && wall.plane().isPresent()
                ? new Halfspace(
                                source(),
                                found > 0
                                        ? wall.plane().get()
                                        : wall.plane().get().flipped())
                        .within(box)
                : new SweptRegion(source(), frame, contours, bounds, List.of(wall), found);
    }

    /** A point of a box that is this near to a curve, in that curve's own plane, may be on it. */
    private double ownSlack(Bounds box) {
        return margin(box) * frame.inverseStretch
                + RoundingMargin.RELATIVE * contours.bounds().reach();
    }

    private List<SweptWall> wallsNear(Point point) {
        Bounds box = Bounds.around(point);
        Rectangle shadow = shadow(frame.motion.over(box), margin(box));
        return walls.stream().filter(wall -> wall.meets(shadow)).toList();
    }

    @Override
    public int side(Point point) {
        List<ProfileCurve> near =
                wallsNear(point).stream().map(SweptWall::curve).toList();
        V3 at = frame.motion.at(V3.of(point));
        if (near.isEmpty()) {
            return at.z() > RoundingMargin.RELATIVE && surrounds(at, margin(Bounds.around(point))) ? 1 : -1;
        }
        List<Point> images = frame.images(point);
        if (images.isEmpty()) {
            return at.length() <= margin(Bounds.around(point)) ? 0 : -1;
        }
        boolean isInside = contours.surrounds(images.get(0));
        boolean isOnAxis = frame.motion.isRound()
                && images.size() > 1
                && frame.map.applyToPoint(images.get(1).exact()).x().signum() == 0;
        boolean isOnWall = images.stream().anyMatch(image -> Contours.bound(near, image))
                || (!isOnAxis && contours.surrounds(images.get(images.size() - 1)) != isInside);
        return isOnWall ? 0 : isInside ? 1 : -1;
    }

    @Override
    public List<Vec4> normalsAt(Point point) {
        List<Point> images = frame.images(point);
        return images.isEmpty()
                ? List.of()
                : wallsNear(point).stream()
                        .map(wall -> frame.motion.normal(point, wall.tangentAt(images.get(images.size() - 1))))
                        .toList();
    }

    @Override
    public int surfaceCount() {
        return walls.size();
    }

    @Override
    public List<SurfacePiece> surfaces() {
        return sense < 0 ? List.of(new Flipped(walls.get(0))) : Collections.unmodifiableList(walls);
    }

    private record Flipped(SurfacePiece piece) implements SurfacePiece {
        @Override
        public double value(V3 point) {
            return -piece.value(point);
        }

        @Override
        public Slab slab(Bounds box) {
            return piece.slab(box).flipped();
        }
    }

    @Override
    public boolean isOneSided() {
        return sense != 0;
    }

    /** The normals of a ring's walls all point to one side of it, which a ray that clips a corner is told by. */
    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        double slack = ownSlack(bounds.union(ray.from().around(0)));
        SurfaceCast cast = new SurfaceCast(this, ray, margin, ownSlack(bounds), visitor);
        Interval stretch = cast.stretch();
        if (stretch == null) {
            return;
        }
        for (SweptWall wall : walls) {
            Predicate<V3> onWall = point -> {
                V3 at = frame.motion.at(point);
                return at.length() <= slack || (at.z() > 0 && wall.curve().distance(frame.own(at)) * at.z() <= slack);
            };
            cast.cross(wall.curve().sweep() < 0 ? new Flipped(wall) : wall, wall.turningPoints(ray, stretch), onWall);
        }
    }
}
