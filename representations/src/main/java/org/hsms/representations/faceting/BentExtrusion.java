package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.RuledSurfaces;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The sides of an extrusion with a twist or an uneven scale. Where its {@code slices} and {@code segments} were left
 * to their defaults, or its profile has arcs, the smooth solid was meant, and the facets only stand for it.
 */
public final class BentExtrusion {
    /** The defaults of {@link Shape.Extrude}, which does not keep whether they were given. */
    private static final double DEGREES_OF_A_SLICE = 3;

    private static final int TWISTED_SEGMENTS = 48;

    /** The fourth root of 384: a cubic Hermite span of width h is within (h / this)⁴ of a helix of radius 1. */
    private static final double HERMITE_WIDTH = 4.4;

    private static final String WALL = "wall:";

    private final Shape.Extrude shape;
    private final ProfileOutline outline;
    private final Faceting faceting;
    private final Budget budget;
    private final double radians;
    private final List<Twisting.Cell> cells;

    /** By identity, how far the facets of each curve's wall are from it. */
    private final IdentityHashMap<OutlineCurve, Double> deviations = new IdentityHashMap<>();

    public BentExtrusion(Shape.Extrude shape, Faceting faceting, Budget budget) {
        this.shape = shape;
        this.faceting = faceting;
        this.budget = budget;
        outline = Extrusion.outline(shape, faceting, budget);
        radians = -Math.toRadians(shape.twist().doubleValue());
        cells = outline.edges().size() == 0 ? List.of() : Twisting.cells(shape, outline.edges(), budget);
        cells.forEach(cell -> deviations.merge(outline.curveOf(cell.edge()), deviation(cell), Math::max));
    }

    /** Whether the walls are bent, and were meant to be smooth. */
    public static boolean isSmooth(Shape.Extrude shape) {
        double degrees = Math.abs(shape.twist().doubleValue());
        boolean hasDefaults = shape.slices() == Math.max(1, Math.ceil(degrees / DEGREES_OF_A_SLICE))
                && (degrees == 0 || shape.segments() == TWISTED_SEGMENTS);
        return !Extrusion.isEven(shape) && (hasDefaults || Profiles.isRound(shape.profile()));
    }

    /** The outline of a profile that a call gives at {@code path}. */
    public static ProfileOutline checkedOutline(Profile profile, Faceting faceting, String path, Budget budget) {
        Profiles.checkedEdgeCount(profile, faceting, budget);
        try {
            return Profiles.outline(profile, faceting, budget);
        } catch (HsmsException refusal) {
            throw refusal.kind() == HsmsException.Kind.INVALID
                    ? HsmsException.invalid(path + refusal.path().orElse(""), refusal.reason())
                    : refusal;
        }
    }

    /** A profile's curve as it was given. */
    public static Rail rail(OutlineCurve curve) {
        ProfileCurve own = curve.own();
        if (!curve.isArc()) {
            return new Rail.Line(curve.at(0), curve.at(1));
        }
        V3 u = own.start().minus(own.centre()).unit().times(own.radius());
        V3 v = V3.along(2).cross(u).times(Math.signum(own.sweep()));
        return new Rail.Arc(own.centre(), u, v, Math.abs(own.sweep())).placed(ApproxAffine.of(curve.map()));
    }

    /** How far the facets may lie from the smooth solid. */
    public double deviation() {
        return deviations.values().stream().reduce(0.0, Math::max);
    }

    /** A bound on the volume between the two. A wall is no larger than its cells, grown by its deviation. */
    public double skin() {
        double skin = 0;
        for (Twisting.Cell cell : cells) {
            List<V3> corners = corners(cell);
            double deviation = deviation(cell);
            double area = Polygons.vectorArea(corners.subList(0, 3)).length()
                    + Polygons.vectorArea(List.of(corners.get(0), corners.get(2), corners.get(3)))
                            .length();
            skin += deviation * (area + deviation * Polygons.perimeter(corners));
        }
        return skin;
    }

    /** Whether the top is a point or a line, where the walls would run on through each other. */
    public boolean isPointed() {
        return shape.scale().x().signum() == 0 || shape.scale().y().signum() == 0;
    }

    private static List<V3> corners(Twisting.Cell cell) {
        return Stream.of(cell.a(), cell.b(), cell.c(), cell.d()).map(V3::of).toList();
    }

    /** A cell's fold is a quarter of its twist. To that come the sags of its helices and of the profile's chords. */
    private double deviation(Twisting.Cell cell) {
        OutlineCurve curve = outline.curveOf(cell.edge());
        double largest = Math.max(1, shape.scale().x().max(shape.scale().y()).doubleValue());
        if (radians == 0 && !Polyhedra.isBent(List.of(cell.a(), cell.b(), cell.c(), cell.d()))) {
            return curve.deviation() * largest;
        }
        List<V3> at = corners(cell);
        V3 twist = at.get(0).minus(at.get(1)).plus(at.get(2)).minus(at.get(3));
        double fold = IntStream.range(0, 4)
                .mapToObj(k -> Polygons.vectorArea(List.of(at.get(k), at.get((k + 1) % 4), at.get((k + 2) % 4))))
                .filter(normal -> normal.length() > 0)
                .mapToDouble(normal -> Math.abs(twist.dot(normal.unit())) / 4)
                .max()
                .orElse(0);
        double radius = Math.max(
                V3.of(outline.edges().from(cell.edge())).length(),
                V3.of(outline.edges().to(cell.edge())).length());
        double growth = Math.max(
                Math.abs(shape.scale().x().doubleValue() - 1),
                Math.abs(shape.scale().y().doubleValue() - 1));
        double bend = radius * Math.abs(radians) * (largest * Math.abs(radians) + 2 * growth);
        return fold + bend / 8 / Math.pow(shape.slices(), 2) + curve.deviation() * largest + SurfaceTolerances.SPLINE;
    }

    /** The map from the profile to a share of the height. */
    private ApproxAffine layer(double share) {
        double x = 1 + share * (shape.scale().x().doubleValue() - 1);
        double y = 1 + share * (shape.scale().y().doubleValue() - 1);
        double cos = StrictMath.cos(share * radians);
        double sin = StrictMath.sin(share * radians);
        return new ApproxAffine(
                new V3(x * cos, -x * sin, 0),
                new V3(y * sin, y * cos, 0),
                V3.along(2),
                V3.along(2).times(share * shape.h().doubleValue()));
    }

    /** None is known for a twisted arc, unless it only turns within its own circle. */
    private Optional<Surface> surface(OutlineCurve curve) {
        Rail rail = rail(curve);
        if (!curve.isArc() && curve.deviation() > 0) {
            return Optional.empty();
        } else if (radians == 0 || (rail instanceof Rail.Arc arc && turnsInItself(arc))) {
            V3 up = V3.along(2);
            ApproxAffine top = new ApproxAffine(
                    V3.along(0).times(shape.scale().x().doubleValue()),
                    V3.along(1).times(shape.scale().y().doubleValue()),
                    up,
                    up.times(shape.h().doubleValue()));
            return Optional.of(RuledSurfaces.between(rail, rail.placed(top)));
        } else if (curve.isArc()) {
            return Optional.empty();
        }
        double reach = Stream.of(0.0, 1.0)
                .flatMap(end -> Stream.of(rail.at(end), layer(1).linear(rail.at(end))))
                .mapToDouble(V3::length)
                .reduce(1, Math::max);
        // A growing radius bends a helix as one more radian of turn would.
        int spans = (int) Math.ceil(
                (Math.abs(radians) + 1) * StrictMath.pow(reach / SurfaceTolerances.SPLINE, 0.25) / HERMITE_WIDTH);
        return Optional.of(new Ruled(helix(rail.at(0), spans), helix(rail.at(1), spans)));
    }

    private static boolean turnsInItself(Rail.Arc arc) {
        return SurfaceTolerances.isNothing(
                arc.centre().length()
                        + arc.radius()
                        - Math.min(arc.u().length(), arc.v().length()),
                arc.radius());
    }

    private Spline helix(V3 start, int spans) {
        return Spline.sampled(share -> layer(share).apply(start), spans, false);
    }

    /** Facets that are exactly what was meant, or whose surface is not known, are each a side of their own. */
    public SidedBody sided() {
        boolean isSmooth = isSmooth(shape);
        IdentityHashMap<OutlineCurve, Optional<Side>> walls = new IdentityHashMap<>();
        IdentityHashMap<OutlineCurve, Integer> counts = new IdentityHashMap<>();
        List<Face> pieces = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        visitPieces((piece, edge) -> {
            OutlineCurve curve = outline.curveOf(edge);
            double deviation = isSmooth ? requireNonNull(deviations.get(curve)) : 0;
            pieces.add(piece);
            sides.add(walls.computeIfAbsent(curve, fresh -> isSmooth ? wall(fresh, deviation) : Optional.empty())
                    .orElseGet(() -> new Side(
                            WALL + curve.name() + "@" + counts.merge(curve, 1, Integer::sum),
                            Flat.of(piece.plane()),
                            deviation)));
        });
        SidedBody labelled = SideLabels.of(
                Extrusion.of(shape, faceting, budget), SidedBody.of(new Body(pieces), sides::get), budget);
        Map<Boolean, Side> caps = new ConcurrentHashMap<>();
        return new SidedBody(labelled.body(), face -> {
            Vec4 normal = face.plane().exact();
            return normal.x().signum() != 0 || normal.y().signum() != 0
                    ? labelled.sideOf(face)
                    : caps.computeIfAbsent(
                            normal.z().signum() > 0, isTop -> Side.flat(isTop ? "top" : "bottom", face.plane()));
        });
    }

    /**
     * Facets of the same smooth solid that follow it closely. The chords of arcs use up the {@code segments}, and would
     * leave a long straight edge whole and deeply folded.
     */
    public SidedBody guide() {
        if (!Profiles.isRound(shape.profile())) {
            return sided();
        }
        int segments = Math.max(shape.segments(), outline.edges().size() + TWISTED_SEGMENTS);
        Shape.Extrude finer =
                new Shape.Extrude(shape.profile(), shape.h(), shape.scale(), shape.slices(), shape.twist(), segments);
        return new BentExtrusion(finer, faceting, budget).sided();
    }

    private Optional<Side> wall(OutlineCurve curve, double deviation) {
        OutlineCurve circle = curve.whole();
        Side whole = circle == null
                ? null
                : wall(
                                circle,
                                deviation
                                        + circle.deviation()
                                                * Math.max(
                                                        1,
                                                        layer(1).rowX().length()
                                                                + layer(1).rowY()
                                                                        .length()))
                        .orElse(null);
        return surface(curve).map(surface -> new Side(WALL + curve.name(), surface, deviation, whole));
    }

    /** Visits the convex pieces that the walls are made of, each with its edge of the outline. */
    private void visitPieces(ObjIntConsumer<Face> visitor) {
        if (radians != 0) {
            for (Twisting.Cell cell : cells) {
                for (List<Point> three :
                        List.of(cell.triangles().subList(0, 3), cell.triangles().subList(3, 6))) {
                    if (!Point.collinear(three.get(0), three.get(1), three.get(2))) {
                        visitor.accept(Face.convex(three.toArray(Point[]::new)), cell.edge());
                    }
                }
            }
        } else if (!cells.isEmpty()) {
            List<Face> faces = Extrusion.faces(shape, outline.edges(), budget);
            int cell = -1;
            for (Face face : faces.subList(isPointed() ? 1 : 2, faces.size())) {
                // Only the first piece of a cell starts with a level edge.
                cell += Point.compareOn(2, face.edges().from(0), face.edges().to(0)) == 0 ? 1 : 0;
                visitor.accept(face, cell % outline.edges().size());
            }
        }
    }
}
