package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/** The solid within a cylinder or a cone, which may have a blend at either end. Past a blend it runs along its axis. */
final class RevolvedWall {
    private final AxialPlane meridian;
    private final Surface wall;
    private final Side side;
    private final List<Map.Entry<List<V3>, Side>> blends = new ArrayList<>();

    /** The facets are those of {@code wall}, and stand for {@code side}. */
    RevolvedWall(AxialPlane meridian, Surface wall, Side side) {
        this.meridian = meridian;
        this.wall = wall;
        this.side = side;
    }

    /** The places of a blend lead away from the wall. */
    void add(List<V3> places, Side blend) {
        blends.add(Map.entry(places, blend));
    }

    /** It spans the heights of a range of places. */
    SidedBody solid(Bounds range, int steps, Affine frame, Budget budget) {
        Map.Entry<List<V3>, Side> low = end(-1, range.lowY());
        Map.Entry<List<V3>, Side> high = end(1, range.highY());
        double from = low.getKey().get(0).y();
        double to = high.getKey().get(0).y();
        if (from >= to) {
            return SidedBody.EMPTY;
        }
        List<V3> outline = new ArrayList<>(low.getKey());
        Collections.reverse(outline);
        outline.addAll(high.getKey());
        Bounds size = outline.stream().map(place -> place.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        List<Vec2> ring = outline.stream()
                .map(place -> new Vec2(
                        AxialPlane.rounded(place.x(), size.highX()), AxialPlane.rounded(place.y(), size.reach())))
                .distinct()
                .toList();
        Body body = Evaluator.evaluate(
                new Shape.Revolve(new Profile.Rings(List.of(ring)), Sine.FULL_TURN, steps),
                new Faceting(Faceting.DEFAULT_TOLERANCE),
                budget);
        Body placed = body.placed(frame);
        return SidedBody.of(placed, index -> {
            Face facet = body.faces().get(index);
            double height = V3.centreOf(facet.bounds()).z();
            boolean isCap = Math.abs(V3.normalOf(facet.plane()).z()) == 1;
            Map.Entry<List<V3>, Side> end = height < from ? low : high;
            V3 last = end.getKey().get(Math.max(0, end.getKey().size() - 3));
            if (isCap) {
                return Side.flat(Layers.BEYOND, placed.faces().get(index).plane());
            } else if (height < from ? height < last.y() : height > Math.max(to, last.y())) {
                return new Side(Layers.BEYOND, new Cylindrical(meridian.origin(), meridian.axis(), last.x()), 0);
            }
            return height > from && height < to ? side : end.getValue();
        });
    }

    /** The outline from one end of the wall on to the axis, upward or downward, and the side of its blend. */
    private Map.Entry<List<V3>, Side> end(int sense, double height) {
        for (Map.Entry<List<V3>, Side> blend : blends) {
            List<V3> places = new ArrayList<>(blend.getKey());
            V3 last = places.get(places.size() - 1);
            if (sense * (last.y() - places.get(0).y()) > 0) {
                double far = last.y() + sense * (Math.abs(height - last.y()) + last.x());
                Collections.addAll(places, new V3(last.x(), far, 0), new V3(0, far, 0));
                return Map.entry(places, blend.getValue());
            }
        }
        if (wall instanceof Conical cone) {
            double apex = meridian.placeOf(cone.apex()).y();
            double level = Math.max(apex, height);
            return Map.entry(
                    List.of(new V3((level - apex) * StrictMath.tan(cone.halfAngle()), level, 0), new V3(0, level, 0)),
                    side);
        }
        return Map.entry(List.of(new V3(((Cylindrical) wall).radius(), height, 0), new V3(0, height, 0)), side);
    }
}
