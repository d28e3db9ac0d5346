package org.hsms.representations.push;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.exact.Direction;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/** The facets of a solid by number, with their half-edges, their true faces and their sides. */
final class FacetGraph {
    private final TrueFaces solid;
    private final Origins origins;
    private final Boundary boundary;
    private final List<FaceView> views;
    private final Body body;
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final Map<Integer, List<Origin>> known = new HashMap<>();

    FacetGraph(TrueFaces solid, Origins origins, Budget budget) {
        this.solid = solid;
        this.origins = origins;
        boundary = solid.snapshot().boundary(budget);
        views = solid.snapshot().faces();
        body = boundary.faces();
        views.forEach(view -> numbers.put(view.id(), numbers.size()));
    }

    /** The side of a facet under a name that says whose it is, so that what continues it keeps a lasting name. */
    static Side continued(Origin origin, Side side) {
        return side.renamed(name -> origin.feature() + "/" + name);
    }

    TrueFaces solid() {
        return solid;
    }

    Boundary boundary() {
        return boundary;
    }

    Body body() {
        return body;
    }

    Face facet(int facet) {
        return body.faces().get(facet);
    }

    /** The facet on the other side of a half-edge. */
    int across(int half) {
        return boundary.face(boundary.twin(half));
    }

    TrueFace faceOf(int facet) {
        return solid.faceOf(views.get(facet).id());
    }

    List<Integer> facetsOf(TrueFace face) {
        return face.facets().stream()
                .map(view -> requireNonNull(numbers.get(view.id())))
                .sorted()
                .toList();
    }

    Body bodyOf(Collection<TrueFace> faces) {
        return new Body(faces.stream()
                .flatMap(face -> facetsOf(face).stream())
                .map(this::facet)
                .toList());
    }

    Point pointOf(TrueFace face) {
        return boundary.pointIn(facetsOf(face).get(0));
    }

    /** The half-edges of each loop of a facet. */
    List<IntList> loopsOf(int facet) {
        Set<Integer> seen = new HashSet<>();
        List<IntList> loops = new ArrayList<>();
        for (int half : boundary.halvesOf(facet)) {
            if (!seen.contains(half)) {
                loops.add(IntList.of(boundary.halvesOfLoop(half).toArray()));
                boundary.halvesOfLoop(half).forEach(seen::add);
            }
        }
        return loops;
    }

    boolean isConvex(int half) {
        return Direction.normalOf(boundary.plane(boundary.face(half)))
                        .cross(Direction.normalOf(boundary.plane(across(half))))
                        .dot(Direction.between(boundary.from(half), boundary.to(half)))
                > 0;
    }

    /** The earliest one, whose name no later feature changes. A window's wall has none. */
    Optional<Origin> originOf(int facet) {
        List<Origin> all = known.computeIfAbsent(facet, absent -> origins.of(facet(facet)));
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    Side sideOf(int facet) {
        return originOf(facet)
                .map(origin -> continued(origin, origin.side()))
                .orElseGet(() -> Side.flat(Layers.BEYOND, boundary.plane(facet)));
    }

    /** The surface as a pick takes it, to which a wall of many {@code segments} is round. */
    Surface pickedSurface(TrueFace face) {
        return wholeOf(face).map(Side::surface).orElse(face.surface());
    }

    Optional<Side> wholeOf(TrueFace face) {
        return face.origins().stream().findFirst().map(origin -> origin.side().whole());
    }

    /** Whether a facet has no true area, and is there only because two facetings differ. */
    boolean isLedge(int facet) {
        return originOf(facet)
                .filter(origin -> !isSame(origin.side().surface(), faceOf(facet).surface()))
                .isPresent();
    }

    /**
     * Whether a polygon in the plane of a facet still stands for that facet's face: it stays near the true surface, and
     * does not pass over to where the next facet of that surface takes another plane.
     *
     * @param slack how far it may pass over
     */
    boolean staysOn(int facet, List<Point> corners, double slack) {
        Plane plane = boundary.plane(facet);
        Surface surface = pickedSurface(faceOf(facet));
        return surface instanceof Flat
                || (Deviations.staysOn(
                                sideOf(facet), corners.stream().map(V3::of).toList())
                        && Arrays.stream(boundary.halvesOf(facet))
                                .filter(half ->
                                        !isLedge(across(half)) && isSame(surface, pickedSurface(faceOf(across(half)))))
                                .filter(half -> !SurfaceTolerances.areParallel(
                                        V3.normalOf(plane), V3.normalOf(boundary.plane(across(half)))))
                                .allMatch(half -> corners.stream()
                                        .allMatch(corner ->
                                                plane.turn(boundary.from(half), boundary.to(half), corner) >= 0
                                                        || distanceToLine(half, corner) < slack)));
    }

    private double distanceToLine(int half, Point point) {
        V3 from = V3.of(boundary.from(half));
        return Axes.across(
                        V3.of(point).minus(from),
                        V3.of(boundary.to(half)).minus(from).unit())
                .length();
    }

    boolean isSame(Surface first, Surface second) {
        return first.isSameAs(second, body.bounds().reach());
    }

    /** Whether the material lies on the side of a face's surface that its own normal points away from. */
    boolean isOutward(TrueFace face) {
        V3 at = V3.of(pointOf(face));
        return face.normalAt(at).dot(pickedSurface(face).normal(at)) > 0;
    }
}
