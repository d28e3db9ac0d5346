package org.hsms.representations.blend;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;
import org.jspecify.annotations.Nullable;

/** A face that a blend rests on: its true surface, turned to look out of the stock, and its facets. */
final class Support {
    private static final int FOOT_STEPS = 400;

    private final Surface surface;
    private final double sense;
    private final double deviation;
    private final Body facets;
    private final Grid grid;

    /** The point lies on the face. */
    Support(TrueFace face, V3 on, boolean isConvex, Grid grid) {
        this(face.surface(), face.deviation(), List.of(face), face.normalAt(on).times(isConvex ? 1 : -1), on, grid);
    }

    Support(Surface surface, double deviation, List<TrueFace> faces, V3 out, V3 on, Grid grid) {
        this.surface = surface;
        this.deviation = deviation;
        this.grid = grid;
        sense = Math.signum(out.dot(surface.normal(on)));
        facets = new Body(faces.stream()
                .flatMap(face -> face.facets().stream())
                .map(facet -> facet.near(facet.bounds()))
                .toList());
    }

    Surface surface() {
        return surface;
    }

    double deviation() {
        return deviation;
    }

    /** The exact plane of a face that is one facet. */
    Optional<Plane> plane() {
        return surface instanceof Flat && facets.faces().size() == 1
                ? Optional.of(facets.faces().get(0).plane())
                : Optional.empty();
    }

    V3 out(V3 near) {
        return surface.normal(near).times(sense);
    }

    /** About how far a point lies out of the stock. */
    double height(V3 point) {
        return sense * surface.value(point);
    }

    /** The point of the surface whose normal passes through a point. */
    V3 foot(V3 point) {
        V3 foot = surface.project(point);
        double share = 1;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < FOOT_STEPS && surface instanceof Stretched; step++) {
            V3 aside = Axes.across(point.minus(foot), surface.normal(foot));
            if (aside.length() <= RoundingMargin.FEW_STEPS * grid.reach()) {
                break;
            }
            share = aside.length() < before ? share : share / 2;
            before = aside.length();
            foot = surface.project(foot.plus(aside.times(share)));
        }
        return foot;
    }

    /** If a ball within the stock fits this face all the way round, the nearest place of its centre. */
    Optional<V3> seatOf(double radius, V3 near) {
        Optional<V3> centre = Optional.empty();
        if (surface instanceof Cylindrical cylinder) {
            centre = Optional.of(cylinder.centreAt(near));
        } else if (surface instanceof Toroidal torus) {
            centre = Optional.of(torus.centreAt(near));
        } else if (surface instanceof Tube tube) {
            centre = Optional.of(tube.centreAt(near));
        }
        return centre.filter(at -> Math.abs(height(at) + radius) <= grid.snap());
    }

    /** Where the normal at a point of the surface meets a facet. */
    private record Hit(Face facet, V3 at) {}

    private Optional<Hit> hit(V3 point) {
        V3 normal = surface.normal(point);
        double reach = 2 * deviation + grid.snap();
        List<Hit> hits = new ArrayList<>(2);
        facets.faceTree().search(point.around(reach), null, i -> {
            Face facet = facets.faces().get(i);
            ApproxPlane plane = Nearest.approxPlaneOf(facet);
            double along = -plane.height(point) / plane.normal().dot(normal);
            V3 at = point.plus(normal.times(along));
            if (Math.abs(along) <= reach && Nearest.toFace(facet, at, grid.snap()) <= grid.snap()) {
                hits.add(new Hit(facet, at));
            }
        });
        return hits.stream().findFirst();
    }

    /** Whether a point of the surface lies on the face, as far as its facets and a neighbour's tell. */
    boolean holds(V3 point, Support neighbour) {
        double reach = 2 * Math.max(deviation, neighbour.deviation) + grid.snap();
        boolean[] found = {false};
        facets.faceTree()
                .search(
                        point.around(reach),
                        null,
                        i -> found[0] =
                                found[0] || Nearest.toFace(facets.faces().get(i), point, reach) <= reach);
        return found[0];
    }

    /**
     * The exact point of the facets that stands for a point of the surface, which may lie past the face's rim.
     *
     * @param level a plane that the point lies in but for rounding, and exactly if it is on an edge
     */
    Point place(V3 point, @Nullable Vec4 level) {
        Optional<Hit> hit = hit(point);
        if (hit.isEmpty()) {
            return plane().map(plane -> grid.onPlane(point, plane)).orElseGet(() -> grid.point(point));
        }
        V3 at = hit.get().at;
        Edges edges = hit.get().facet.edges();
        IntArrayList near = new IntArrayList(2);
        hit.get().facet.searchEdges(at.around(grid.snap()), null, edge -> {
            if (at.clampedTo(V3.of(edges.from(edge)), V3.of(edges.to(edge))).distance(at) <= grid.snap()) {
                near.add(edge);
            }
        });
        for (int edge : near) {
            if (V3.of(edges.from(edge)).distance(at) <= grid.snap()) {
                return edges.from(edge);
            }
        }
        if (near.isEmpty()) {
            return grid.onPlane(at, hit.get().facet.plane());
        }
        Point from = edges.from(near.getInt(0));
        Vec4 run = from.exact().towards(edges.to(near.getInt(0)).exact());
        if (level != null && level.dot3(run).signum() != 0) {
            Point inLevel = Grid.meet(from.exact(), run, level);
            if (V3.of(inLevel).distance(at) <= grid.snap()) {
                return inLevel;
            }
        }
        return grid.onLine(at, from, run);
    }

    /** Gives each parameter from {@code low} to {@code high} at which a nearly straight rail crosses a facet's edge. */
    void crossings(DoubleFunction<V3> rail, double low, double high, DoubleConsumer found) {
        if (plane().isPresent()) {
            return;
        }
        V3 first = rail.apply(low);
        V3 last = rail.apply(high);
        double reach = 2 * deviation + grid.snap();
        Bounds box = first.around(0)
                .union(last.around(0))
                .grown(reach + 2 * rail.apply((low + high) / 2).distance(first.toward(last, 0.5)));
        facets.faceTree().search(box, null, i -> {
            Edges edges = facets.faces().get(i).edges();
            for (int edge = 0; edge < edges.size(); edge++) {
                V3 from = V3.of(edges.from(edge));
                V3 to = V3.of(edges.to(edge));
                V3 run = to.minus(from).unit();
                ToDoubleFunction<V3> aside = at -> at.minus(from).dot(run.cross(surface.normal(at)));
                double before = aside.applyAsDouble(first);
                double after = aside.applyAsDouble(last);
                if (Math.min(before, after) <= grid.snap()
                        && Math.max(before, after) >= -grid.snap()
                        && Math.abs(after - before) > 2 * grid.snap()) {
                    double t = Roots.near(u -> aside.applyAsDouble(rail.apply(u)), low, high);
                    V3 at = rail.apply(Math.max(low, Math.min(high, t)));
                    if (Math.abs(aside.applyAsDouble(at)) <= grid.snap()
                            && at.clampedTo(from, to).distance(at) <= reach) {
                        found.accept(t);
                    }
                }
            }
        });
    }
}
