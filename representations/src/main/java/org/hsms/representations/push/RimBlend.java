package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/**
 * A fillet between a cylinder or a cone and a flat face that is square to its axis, seen in the meridian.
 *
 * @param toWall the unit vector from the centre of its circle to where it touches the wall
 * @param toFlat likewise, to where it touches the flat face
 * @param sense 1 if {@code toWall} is the wall's own normal, and -1 if it is the opposite
 * @param steps how many facets go across it
 */
record RimBlend(
        Side side,
        AxialPlane meridian,
        V3 centre,
        double radius,
        V3 toWall,
        V3 toFlat,
        double sense,
        int steps,
        Point place) {
    /** The last facet runs on by this share of itself, to pass through the flat face whatever the rounding. */
    private static final double OVERRUN = 0x1p-12;

    /** The blends that an offset of some faces carries. Every round face that is tangent to them must be one. */
    static List<RimBlend> allOf(FacetGraph graph, List<TrueFace> faces, List<TrueFace> carried, AxialPlane meridian) {
        List<RimBlend> blends = new ArrayList<>();
        for (TrueFace face : faces) {
            for (TrueEdge edge : CarriedBlends.smoothEdgesOf(graph.solid(), face)) {
                TrueFace other = edge.otherThan(face);
                if (!(other.surface() instanceof Flat)
                        && blends.stream().noneMatch(known -> graph.isSame(known.side.surface(), other.surface()))) {
                    blends.add(of(graph, face, edge, other, meridian)
                            .filter(blend -> carried.contains(other) && blend.spans(graph, faces))
                            .orElseThrow(() -> Push.refusal(
                                    "a round face carries only a fillet all along a flat rim," + " and not the "
                                            + other.surface().type() + " that is tangent to it",
                                    edge.corners().get(0))));
                }
            }
        }
        return blends;
    }

    private static Optional<RimBlend> of(
            FacetGraph graph, TrueFace wall, TrueEdge rail, TrueFace blend, AxialPlane meridian) {
        boolean isStraight = wall.surface() instanceof Cylindrical || wall.surface() instanceof Conical;
        List<TrueFace> supports = CarriedBlends.smoothEdgesOf(graph.solid(), blend).stream()
                .map(edge -> edge.otherThan(blend))
                .filter(other -> !graph.isSame(other.surface(), wall.surface()))
                .toList();
        if (!isStraight
                || !(blend.surface() instanceof Toroidal torus)
                || !meridian.isAxisOf(torus)
                || supports.isEmpty()
                || !supports.stream()
                        .allMatch(other -> other.surface() instanceof Flat flat
                                && SurfaceTolerances.areParallel(flat.normal(), meridian.axis()))) {
            return Optional.empty();
        }
        V3 centre = new V3(torus.major(), meridian.placeOf(torus.centre()).y(), 0);
        V3 contact = rail.curve().at(0.5);
        V3 toWall = meridian.placeOf(contact).minus(centre).unit();
        V3 toFlat = new V3(
                0,
                Math.signum(meridian.placeOf(supports.get(0).surface().project(contact))
                                .y()
                        - centre.y()),
                0);
        List<Integer> facets = graph.facetsOf(blend).stream()
                .filter(facet -> !graph.isLedge(facet))
                .toList();
        double step = facets.stream()
                .mapToDouble(facet -> {
                    DoubleSummaryStatistics angles = graph.facet(facet).edges().ends().stream()
                            .mapToDouble(corner -> Axes.angle(
                                    toWall, meridian.placeOf(V3.of(corner)).minus(centre)))
                            .summaryStatistics();
                    return angles.getMax() - angles.getMin();
                })
                .max()
                .orElseThrow();
        return Optional.of(new RimBlend(
                graph.sideOf(facets.get(0)),
                meridian,
                centre,
                torus.minor(),
                toWall,
                toFlat,
                Math.signum(torus.normal(contact).dot(wall.surface().normal(contact))),
                (int) Math.max(1, Math.round(Axes.angle(toWall, toFlat) / step)),
                rail.corners().get(0)));
    }

    /** Whether no part of some faces runs on past this blend's rail, as it would where the rim is left sharp. */
    private boolean spans(FacetGraph graph, List<TrueFace> faces) {
        double rail = centre.y() + radius * toWall.y();
        double most = faces.get(0).deviation() + side.deviation();
        return graph.bodyOf(faces).points().stream()
                .allMatch(
                        corner -> toFlat.y() * (meridian.placeOf(V3.of(corner)).y() - rail) <= most);
    }

    double widest() {
        return centre.x() + radius * Math.max(0, toWall.x());
    }

    /** The circle's centre slides along the flat face as the wall moves. */
    private V3 centreAt(double by) {
        return centre.plus(new V3(by * sense / toWall.x(), 0, 0));
    }

    private double swollen(double swell) {
        return Math.max(radius / 2, radius + sense * swell);
    }

    /** Its corners from the wall to just past the flat face, once the wall has moved and the circle has swollen. */
    List<V3> places(double by, double swell) {
        double minor = swollen(swell);
        V3 pivot = toWall.cross(toFlat).unit();
        List<V3> places = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            places.add(centreAt(by)
                    .plus(Axes.turned(toWall, pivot, Axes.angle(toWall, toFlat) * k / steps)
                            .times(minor)));
        }
        places.set(steps, places.get(steps - 1).toward(places.get(steps), 1 + OVERRUN));
        if (places.stream().anyMatch(at -> at.x() <= 0)) {
            throw Push.refusal("the fillet at the rim would no longer fit around its axis", place);
        }
        return places;
    }

    /** @param standOff how far its facets are moved beyond that */
    Side movedSide(double by, double swell, double standOff) {
        Toroidal torus = (Toroidal) side.surface();
        return new Side(
                side.name(),
                new Toroidal(torus.centre(), torus.axis(), centreAt(by).x(), swollen(swell)),
                side.deviation() + standOff);
    }
}
