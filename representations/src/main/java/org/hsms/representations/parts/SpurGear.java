package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.SurfaceTolerances;

/** A spur gear with no bore. Its flanks are involutes, which go on radially below the base circle. */
final class SpurGear {
    /** In modules: how far a tooth's root lies below the pitch circle, and its tip above. */
    private static final double DEDENDUM = 1.25;

    private static final double ADDENDUM = 1;

    /** Enough halvings to reach the last digit of a double. */
    private static final int BISECTIONS = 60;

    private final int teeth;
    private final double base;

    /** Half the angle that a tooth takes at the base circle. */
    private final double halfAtBase;

    private final double root;
    private final double tip;
    private final boolean hasTipLand;
    private final boolean hasRootLand;

    /** A wall of the first tooth: the corners of its facets but the last, and its side. */
    private record Wall(List<V3> corners, Side side) {}

    /** The pressure angle is in radians. Flanks that would cross end where they meet. */
    SpurGear(double module, int teeth, double pressureAngle) {
        this.teeth = teeth;
        double pitch = module * teeth / 2;
        base = pitch * StrictMath.cos(pressureAngle);
        halfAtBase = Math.PI / 2 / teeth + StrictMath.tan(pressureAngle) - pressureAngle;
        hasTipLand = half(pitch + ADDENDUM * module) > 0;
        hasRootLand = half(pitch - DEDENDUM * module) < Math.PI / teeth;
        tip = hasTipLand ? pitch + ADDENDUM * module : radiusWith(0, pitch, pitch + ADDENDUM * module);
        root = hasRootLand ? pitch - DEDENDUM * module : radiusWith(Math.PI / teeth, base, pitch);
    }

    /** The angle through which a taut string has unrolled from the base circle at a radius. */
    private double roll(double radius) {
        return Math.sqrt(Math.max(0, radius * radius / (base * base) - 1));
    }

    /** Half the angle that a tooth takes at a radius. */
    private double half(double radius) {
        return halfAtBase - roll(radius) + StrictMath.atan(roll(radius));
    }

    private double radiusWith(double half, double from, double to) {
        double low = from;
        double width = to - from;
        for (int step = 0; step < BISECTIONS; step++) {
            width /= 2;
            low += half(low + width) > half ? width : 0;
        }
        return low;
    }

    private static V3 polar(double radius, double angle) {
        return new V3(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), 0);
    }

    /** A point of the first tooth's first flank, which lies below the x axis. */
    private V3 involute(double roll) {
        return polar(base * Math.sqrt(1 + roll * roll), roll - StrictMath.atan(roll) - halfAtBase);
    }

    /** Through some rolls, at an even speed. The length from the base circle is base·roll²/2. */
    private Spline flank(List<Double> rolls) {
        double first = Math.pow(rolls.get(0), 2);
        double all = Math.pow(rolls.get(rolls.size() - 1), 2) - first;
        return new Spline(
                rolls.stream().map(roll -> (Math.pow(roll, 2) - first) / all).toList(),
                rolls.stream().map(this::involute).toList(),
                rolls.stream()
                        .map(roll -> polar(base * all / 2, roll - halfAtBase))
                        .toList());
    }

    /** The rolls from one to another, but the last, halved until each step passes a test. */
    private static Stream<Double> halved(double from, double to, BiPredicate<Double, Double> isShortEnough) {
        double middle = (from + to) / 2;
        return isShortEnough.test(from, to)
                ? Stream.of(from)
                : Stream.concat(halved(from, middle, isShortEnough), halved(middle, to, isShortEnough));
    }

    private boolean isFollowed(double from, double to) {
        Spline span = flank(List.of(from, to));
        return DoubleStream.of(0.125, 0.25, 0.5, 0.75)
                .allMatch(t -> span.at(t).distance(involute(Math.sqrt(from * from + t * (to * to - from * from))))
                        <= Math.max(SurfaceTolerances.SPLINE / 2, RoundingMargin.RELATIVE * tip));
    }

    /** An involute reaches less than 0.6 of the way up the triangle of its chord and its end tangents. */
    private double sag(double from, double to) {
        return 0.3 * involute(from).distance(involute(to)) * StrictMath.tan((to - from) / 2) + SurfaceTolerances.SPLINE;
    }

    private Wall land(String name, double radius, double from, double to, double tolerance) {
        int steps = (int) Math.ceil((to - from) * Math.sqrt(radius / 8 / tolerance));
        return new Wall(
                IntStream.range(0, steps)
                        .mapToObj(k -> polar(radius, from + (to - from) * k / steps))
                        .toList(),
                new Side(
                        name,
                        new Cylindrical(V3.ZERO, V3.along(2), radius),
                        radius * Math.pow((to - from) / steps, 2) / 8));
    }

    /** The walls of one tooth and the gap after it, counter-clockwise. */
    private List<Wall> tooth(double height, double tolerance) {
        double reachable = Math.max(tolerance, 2 * SurfaceTolerances.SPLINE);
        Function<BiPredicate<Double, Double>, List<Double>> rollsWhere =
                test -> Stream.concat(halved(roll(root), roll(tip), test), Stream.of(roll(tip)))
                        .toList();
        List<Double> chords = rollsWhere.apply((from, to) -> sag(from, to) <= reachable);
        Spline rail = flank(rollsWhere.apply(this::isFollowed));
        Side leading = new Side(
                "leading",
                new Ruled(
                        rail,
                        rail.placed(new ApproxAffine(
                                V3.along(0),
                                V3.along(1),
                                V3.along(2),
                                V3.along(2).times(height)))),
                IntStream.range(1, chords.size())
                        .mapToDouble(k -> sag(chords.get(k - 1), chords.get(k)))
                        .max()
                        .orElseThrow());
        ApproxAffine mirror = new ApproxAffine(V3.along(0), V3.along(1).times(-1), V3.along(2), V3.ZERO);
        List<V3> up = chords.stream().map(this::involute).toList();
        List<V3> down = new ArrayList<>(up.stream().map(mirror::apply).toList());
        Collections.reverse(down);
        Side radial = new Side("leading-foot", Flat.through(V3.ZERO, polar(1, -halfAtBase - Math.PI / 2)), 0);
        UnaryOperator<Side> mirrored =
                side -> side.placed(mirror, 1).renamed(name -> name.replace("leading", "trailing"));
        List<Wall> walls = new ArrayList<>();
        if (root < base) {
            walls.add(new Wall(List.of(polar(root, -halfAtBase)), radial));
        }
        walls.add(new Wall(up.subList(0, up.size() - 1), leading));
        if (hasTipLand) {
            walls.add(land("tip", tip, -half(tip), half(tip), tolerance));
        }
        walls.add(new Wall(down.subList(0, down.size() - 1), mirrored.apply(leading)));
        if (root < base) {
            walls.add(new Wall(List.of(polar(base, halfAtBase)), mirrored.apply(radial)));
        }
        if (hasRootLand) {
            walls.add(land("root", root, half(root), 2 * Math.PI / teeth - half(root), tolerance));
        }
        return walls;
    }

    Shape blank(BigDecimal height, Faceting faceting, Budget budget) {
        List<Wall> walls = tooth(height.doubleValue(), faceting.tolerance());
        budget.checkFaces((double) teeth
                * walls.stream().mapToInt(wall -> wall.corners.size()).sum());
        List<Point> low = new ArrayList<>();
        List<Point> high = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        for (int tooth = 0; tooth < teeth; tooth++) {
            budget.checkTime();
            double angle = 2 * Math.PI * tooth / teeth;
            ApproxAffine turn = new ApproxAffine(polar(1, -angle), polar(1, Math.PI / 2 - angle), V3.along(2), V3.ZERO);
            String prefix = "tooth" + (tooth + 1) + "/";
            for (Wall wall : walls) {
                Side side = wall.side.placed(turn, 1).renamed(prefix::concat);
                for (V3 corner : wall.corners) {
                    Vec2 at = Vec2.of(turn.apply(corner).x(), turn.apply(corner).y());
                    low.add(Point.of(at.x(), at.y(), BigDecimal.ZERO));
                    high.add(Point.of(at.x(), at.y(), height));
                    sides.add(side);
                }
            }
        }
        List<Face> faces = new ArrayList<>();
        for (int k = 0; k < low.size(); k++) {
            int next = (k + 1) % low.size();
            faces.add(Face.convex(low.get(k), low.get(next), high.get(next), high.get(k)));
        }
        Plane bottom = Plane.across(2, low.get(0)).flipped();
        Plane top = Plane.across(2, high.get(0));
        faces.add(new Face(bottom, Edges.loop(low.toArray(Point[]::new)).reversed(), false));
        faces.add(new Face(top, Edges.loop(high.toArray(Point[]::new)), false));
        Collections.addAll(sides, Side.flat("bottom", bottom), Side.flat("top", top));
        return CurvedBody.of(SidedBody.of(new Body(faces), sides::get), budget);
    }
}
