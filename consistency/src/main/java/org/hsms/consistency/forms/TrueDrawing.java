package org.hsms.consistency.forms;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatLists;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Found;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.Drawing;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceKey;
import org.jspecify.annotations.Nullable;

/**
 * Draws facets with their true surfaces. What it says of a facet follows from the features that reach that facet, and
 * not from the whole layer of true faces. So a redraw costs what it touches, and fits what was drawn before.
 */
public final class TrueDrawing {
    /** Normals are rounded to so many steps in a unit, which keeps their JSON short and no eye can see. */
    private static final double NORMAL_STEPS = 1000;

    /** A normal is taken this share of the way from a corner to the facet's middle, since an apex has none. */
    private static final double OFF_THE_CORNER = 1e-4;

    /** A ledge stands across the surface that it interrupts: the cosine between their normals is less than this. */
    private static final double STEEP = 0.5;

    private final Snapshot snapshot;
    private final double tolerance;
    private final Origins origins;

    /** The features that have shapes whose flat facets may stand for round things. */
    private final Set<String> meshes = new HashSet<>();

    private final boolean hasOnlyMeshes;
    private final boolean hasRoundPart;
    private final Map<Surface, String> keys = Collections.synchronizedMap(new IdentityHashMap<>());

    /** A true surface, and 1 if its own normal points out of the solid, or else -1. */
    private record Facing(Side side, double sense) {}

    private TrueDrawing(List<Tool> tools, Snapshot snapshot, Faceting faceting, Budget budget) {
        this.snapshot = snapshot;

        tolerance = faceting.tolerance();
        origins = Tool.origins(tools, budget);
        tools.stream().filter(tool -> hasMesh(tool.shape())).forEach(tool -> meshes.add(tool.id()));
        hasOnlyMeshes = tools.stream().allMatch(tool -> isMesh(tool.shape()));
        hasRoundPart = tools.stream().anyMatch(Tool::hasRoundPart);
    }

    /** Draws some facets of the solid that the tools make. */
    public static List<Found.Drawn> of(
            List<FaceView> facets, List<Tool> tools, Snapshot snapshot, Faceting faceting, Budget budget) {
        if (facets.isEmpty()) {
            return List.of();
        }
        Bounds all = facets.stream().map(FaceView::bounds).reduce(Bounds.EMPTY, Bounds::union);
        List<Tool> reaching =
                tools.stream().filter(tool -> tool.bounds(budget).meets(all)).toList();
        budget.keep((double) facets.size() * Footprint.WRITTEN_ITEM);
        return Forks.map(facets, new TrueDrawing(reaching, snapshot, faceting, budget)::draw, budget);
    }

    private static boolean isMesh(Shape shape) {
        return shape instanceof Shape.Placed placed
                ? isMesh(placed.shape())
                : shape instanceof Shape.Mesh || shape instanceof Shape.Polyhedron || shape instanceof Shape.Exact;
    }

    private static boolean hasMesh(Shape shape) {
        if (shape instanceof Shape.Combined combined) {
            return combined.by() == Combiner.HULL
                    || combined.by() == Combiner.MINKOWSKI
                    || combined.of().stream().anyMatch(TrueDrawing::hasMesh);
        }
        return shape instanceof Shape.Placed placed ? hasMesh(placed.shape()) : isMesh(shape);
    }

    private Found.Drawn draw(FaceView facet) {
        Facing own = hasOnlyMeshes ? null : facing(facet);
        if (own == null) {
            return Drawing.of(facet);
        }
        Facing shown = hasRoundPart && own.side.surface() instanceof Flat
                ? interruptedBy(facet).orElse(own)
                : own;
        Surface surface = shown.side.surface();
        return Drawing.of(
                facet,
                Optional.of(keys.computeIfAbsent(surface, SurfaceKey::of)),
                surface instanceof Flat ? List.of() : normals(facet, shown));
    }

    /** A facet that is partly an exact plane is all that plane. A wall of many {@code segments} counts as round. */
    private @Nullable Facing facing(FaceView facet) {
        List<Origin> known = origins.of(facet.near(facet.bounds())).stream()
                .filter(origin -> !(origin.picked().surface() instanceof Flat)
                        || (origin.side().deviation() == 0 && !meshes.contains(origin.feature())))
                .toList();
        if (known.isEmpty()) {
            return null;
        }
        Origin chosen = known.stream()
                .filter(origin -> origin.picked().surface() instanceof Flat)
                .findFirst()
                .orElse(known.get(0));
        Side side = new Side(
                chosen.side().name(), chosen.picked().surface(), chosen.side().deviation());
        return new Facing(
                side, side.surface().normal(Polygons.mean(rim(facet))).dot(V3.normalOf(facet.plane())) < 0 ? -1 : 1);
    }

    private static List<V3> rim(FaceView facet) {
        return facet.loops().get(0).points().stream().map(V3::of).toList();
    }

    private static Stream<V3> corners(FaceView facet) {
        return facet.loops().stream().flatMap(loop -> loop.points().stream()).map(V3::of);
    }

    /** The round surface beside a ledge: a sliver of a plane that shows only because two facetings differ. */
    private Optional<Facing> interruptedBy(FaceView facet) {
        V3 normal = V3.normalOf(facet.plane());
        double area = 0;
        double perimeter = 0;
        for (LoopView loop : facet.loops()) {
            List<V3> points = loop.points().stream().map(V3::of).toList();
            area += Polygons.vectorArea(points).dot(normal);
            perimeter += Polygons.perimeter(points);
        }
        if (area > perimeter * tolerance) {
            return Optional.empty();
        }
        return snapshot.facesNear(facet.bounds()).stream()
                .filter(other -> other.loops().size() == 1
                        && Math.abs(V3.normalOf(other.plane()).dot(normal)) < STEEP)
                .map(this::facing)
                .filter(other -> other != null && other.side.deviation() > 0)
                .filter(other -> corners(facet)
                        .allMatch(corner -> Math.abs(other.side.surface().value(corner)) <= tolerance))
                .findFirst();
    }

    private static List<Float> normals(FaceView facet, Facing facing) {
        V3 middle = Polygons.mean(rim(facet));
        FloatArrayList normals = new FloatArrayList();
        corners(facet).forEach(corner -> {
            V3 normal = facing.side
                    .surface()
                    .normal(corner.toward(middle, OFF_THE_CORNER))
                    .times(facing.sense);
            normal.toList().forEach(part -> normals.add((float) (Math.rint(part * NORMAL_STEPS) / NORMAL_STEPS)));
        });
        return FloatLists.unmodifiable(normals);
    }
}
