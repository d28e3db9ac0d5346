package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.trimmed.TrimmedSolid.Edge;
import org.hsms.representations.trimmed.TrimmedSolid.Face;
import org.hsms.representations.trimmed.TrimmedSolid.Use;

/** Builds prisms and turned solids as trimmed faces, in the ways that different systems write them. */
final class SweptSolids {
    /** How a face that goes all the way round is written. */
    enum Closure {
        TWO_LOOPS,
        SEAM,
        HALVES
    }

    /** A corner of a counter-clockwise profile, and the angle by which the arc to the next one turns left. */
    record Corner(double x, double y, double turn) {
        V3 at() {
            return new V3(x, y, 0);
        }
    }

    /** A line or an arc of a profile. */
    private record Piece(V3 from, V3 to, double turn) {
        V3 centre() {
            return from.toward(to, 0.5).plus(V3.along(2).cross(to.minus(from)).times(0.5 / Math.tan(turn / 2)));
        }

        V3 at(double share) {
            return turn == 0
                    ? from.toward(to, share)
                    : centre().plus(Axes.turned(from.minus(centre()), V3.along(2), share * turn));
        }
    }

    private static final int VOLUME_STEPS = 4000;

    private final V3 origin;
    private final V3 x;
    private final V3 y;
    private final V3 z;
    private final Numbering<V3> vertices = new Numbering<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Map<Object, Integer> known = new HashMap<>();
    private final List<List<Face>> shells = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();

    SweptSolids() {
        this(V3.ZERO, V3.along(2));
    }

    SweptSolids(V3 origin, V3 axis) {
        this.origin = origin;
        z = axis.unit();
        x = Axes.turned(Axes.squareTo(z), z, origin.x());
        y = z.cross(x);
    }

    /** From x, y and turn of each corner. */
    static List<Corner> ring(double... numbers) {
        return IntStream.range(0, numbers.length / 3)
                .mapToObj(i -> new Corner(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]))
                .toList();
    }

    /** With a negative radius it runs clockwise. Its corners are at an angle from the x axis. */
    static List<Corner> circle(double x, double y, double radius, double angle) {
        double dx = radius * Math.cos(angle);
        double dy = radius * Math.sin(angle);
        double turn = Math.copySign(Math.PI, radius);
        return ring(x + dx, y + dy, turn, x - dx, y - dy, turn);
    }

    private static List<Piece> pieces(List<Corner> ring) {
        return IntStream.range(0, ring.size())
                .mapToObj(i -> new Piece(
                        ring.get(i).at(), ring.get((i + 1) % ring.size()).at(), ring.get(i).turn))
                .toList();
    }

    /** By Pappus, with the midpoint rule. */
    static double turnedVolume(List<Corner> profile) {
        double sum = 0;
        for (Piece piece : pieces(profile)) {
            for (double i = 0; i < VOLUME_STEPS; i++) {
                double rise = piece.at((i + 1) / VOLUME_STEPS).y()
                        - piece.at(i / VOLUME_STEPS).y();
                sum += Math.PI * Math.pow(piece.at((i + 0.5) / VOLUME_STEPS).x(), 2) * rise;
            }
        }
        return sum;
    }

    TrimmedSolid solid() {
        return new TrimmedSolid(1, List.copyOf(vertices.items()), List.copyOf(edges), List.copyOf(shells), 1e-6);
    }

    private V3 way(V3 local) {
        return x.times(local.x()).plus(y.times(local.y())).plus(z.times(local.z()));
    }

    private V3 place(V3 local) {
        return origin.plus(way(local));
    }

    private Use use(Object key, V3 from, V3 to, EdgeCurve curve, boolean forward) {
        return new Use(
                known.computeIfAbsent(List.of(shells.size(), key), fresh -> {
                    edges.add(new Edge(100L + edges.size(), vertices.of(from), vertices.of(to), curve, true));
                    return edges.size() - 1;
                }),
                forward);
    }

    /** The image of a piece under a rigid map. */
    private Use use(Piece piece, UnaryOperator<V3> map, boolean forward) {
        EdgeCurve curve = new EdgeCurve.Straight();
        if (piece.turn != 0) {
            V3 centre = map.apply(piece.centre());
            V3 side = V3.along(2).cross(piece.from.minus(piece.centre())).times(Math.signum(piece.turn));
            curve = new EdgeCurve.Conic(
                    centre,
                    map.apply(piece.from).minus(centre),
                    map.apply(piece.centre().plus(side)).minus(centre));
        }
        return use(
                List.of(piece, map.apply(piece.at(0.5))), map.apply(piece.from), map.apply(piece.to), curve, forward);
    }

    private void addFace(FaceSurface surface, boolean sameSense, List<List<Use>> loops) {
        faces.add(new Face(1000L * (shells.size() + 1) + faces.size(), surface, sameSense, loops));
    }

    private SweptSolids endShell() {
        shells.add(List.copyOf(faces));
        faces.clear();
        return this;
    }

    /** Adds a shell over an outline and its holes, which run clockwise. */
    SweptSolids prism(double height, List<List<Corner>> rings) {
        UnaryOperator<V3> low = this::place;
        UnaryOperator<V3> high = point -> place(point.plus(new V3(0, 0, height)));
        List<List<Piece>> loops = rings.stream().map(SweptSolids::pieces).toList();
        for (boolean isTop : List.of(false, true)) {
            UnaryOperator<V3> map = isTop ? high : low;
            addFace(
                    new FaceSurface.Planar(map.apply(V3.ZERO), z),
                    isTop,
                    loops.stream()
                            .map(loop -> loop.stream()
                                    .map(piece -> use(piece, map, isTop))
                                    .toList())
                            .toList());
        }
        BiFunction<V3, Boolean, Use> upright =
                (at, up) -> use(at, low.apply(at), high.apply(at), new EdgeCurve.Straight(), up);
        loops.stream()
                .flatMap(List::stream)
                .forEach(piece -> addFace(
                        piece.turn == 0
                                ? new FaceSurface.Planar(
                                        place(piece.from),
                                        way(piece.to.minus(piece.from)).cross(z).unit())
                                : new FaceSurface.Cylinder(
                                        place(piece.centre()), z, piece.centre().distance(piece.from)),
                        piece.turn >= 0,
                        List.of(List.of(
                                use(piece, low, true),
                                upright.apply(piece.to, true),
                                use(piece, high, false),
                                upright.apply(piece.from, false)))));
        return endShell();
    }

    /** Adds the shell that a profile of (radius, height) sweeps about z, on analytic surfaces or on splines. */
    SweptSolids turned(List<Corner> profile, Closure closure, boolean asSplines) {
        for (Piece piece : pieces(profile)) {
            if (piece.turn == 0 && piece.from.x() == 0 && piece.to.x() == 0) {
                continue;
            }
            FaceSurface surface = asSplines ? revolved(piece) : analytic(piece);
            boolean sameSense = asSplines || (piece.turn == 0 ? piece.to.y() >= piece.from.y() : piece.turn > 0);
            for (int side : closure == Closure.HALVES ? new int[] {1, -1} : new int[] {1}) {
                int end = closure == Closure.HALVES ? -side : side;
                List<Use> first = rim(piece.from, side, end, true);
                List<Use> last = rim(piece.to, side, end, false);
                addFace(
                        surface,
                        sameSense,
                        closure == Closure.TWO_LOOPS
                                ? List.of(first, last)
                                : List.of(Stream.of(
                                                first,
                                                List.of(use(piece, meridian(end), true)),
                                                last,
                                                List.of(use(piece, meridian(side), false)))
                                        .flatMap(List::stream)
                                        .toList()));
            }
        }
        return endShell();
    }

    private UnaryOperator<V3> meridian(int side) {
        return point -> place(new V3(side * point.x() + 0.0, 0, point.y()));
    }

    private List<Use> rim(V3 corner, int side, int end, boolean forward) {
        EdgeCurve circle =
                new EdgeCurve.Conic(place(new V3(0, 0, corner.y())), x.times(corner.x()), y.times(corner.x()));
        return corner.x() == 0
                ? List.of()
                : List.of(use(
                        List.of(corner, side),
                        meridian(side).apply(corner),
                        meridian(end).apply(corner),
                        circle,
                        forward));
    }

    private FaceSurface analytic(Piece piece) {
        V3 run = piece.to.minus(piece.from);
        if (piece.turn != 0) {
            V3 centre = place(new V3(0, 0, piece.centre().y()));
            double radius = piece.centre().distance(piece.from);
            return Math.abs(piece.centre().x()) < 1e-9
                    ? new FaceSurface.Sphere(centre, radius)
                    : new FaceSurface.Torus(
                            centre,
                            z,
                            Math.abs(piece.centre().x()),
                            radius,
                            piece.centre().x() > 0);
        }
        V3 centre = place(new V3(0, 0, piece.from.y()));
        return run.y() == 0
                ? new FaceSurface.Planar(centre, z.times(-Math.signum(run.x())))
                : new FaceSurface.Cone(centre, z, piece.from.x(), Math.atan(run.x() / run.y()));
    }

    private FaceSurface revolved(Piece piece) {
        NurbsCurve curve = NurbsCurve.line(piece.from, piece.to);
        if (piece.turn != 0) {
            V3 arm = piece.from.minus(piece.centre());
            curve = NurbsCurve.arc(
                    piece.centre(),
                    arm,
                    V3.along(2).cross(arm).times(Math.signum(piece.turn)),
                    0,
                    Math.abs(piece.turn));
        }
        return new FaceSurface.Revolved(curve.mapped(meridian(1)), false, origin, z);
    }
}
