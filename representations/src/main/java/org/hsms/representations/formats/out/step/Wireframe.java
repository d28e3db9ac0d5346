package org.hsms.representations.formats.out.step;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.faces.FacetChains;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Curve;

/**
 * The regions of a solid with their edges and vertices. Around a face that stays faceted, these are the facets' own:
 * its neighbours follow its chains of facet edges, and their other edges are bent to end at its corners.
 */
final class Wireframe {
    private static final Interval UNIT = new Interval(0, 1);

    /** Below this share of their coordinates, the distance of two corners is too rounded to give a direction. */
    private static final double SHORT_EDGE = 1e-6;

    private final FacetChains solid;
    private final Boundary boundary;
    private final ApproxAffine placement;
    private final Concessions concessions;
    private final Set<TrueFace> faceted;
    private final List<Region> regions = new ArrayList<>();
    private final Map<TrueFace, Region> whole = new HashMap<>();
    private final Map<Edge, Region[]> sides = new HashMap<>();
    private final Set<TrueEdge> collapsed = new HashSet<>();
    private final Map<TrueVertex, TrueVertex> merged = new HashMap<>();
    private final Set<TrueVertex> pinned = new HashSet<>();
    private final Map<TrueVertex, Vertex> vertices = new HashMap<>();
    private final Int2ObjectOpenHashMap<Vertex> corners = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<Edge> facetEdges = new Int2ObjectOpenHashMap<>();

    /** @param shortest an edge that is no longer is left out, and its ends are one vertex */
    Wireframe(FacetChains solid, ApproxAffine placement, Concessions concessions, double shortest, Budget budget) {
        this.solid = solid;
        this.placement = placement;
        boundary = solid.boundary();
        this.concessions = concessions;
        faceted = withHiddenNeighbours(concessions.faceted().keySet());
        for (TrueFace face : solid.groups()) {
            budget.checkTime();
            if (faceted.contains(face)) {
                Arrays.stream(solid.facetsOf(face)).forEach(facet -> addFacet(face, facet));
            } else if (!solid.isHidden(face)) {
                Region region = new Region(face, solid.facetsOf(face), false);
                regions.add(region);
                whole.put(face, region);
            }
        }
        solid.chains().forEach(chain -> collapseIfShort(chain, shortest));
        solid.chains().stream().filter(this::followsFacets).forEach(chain -> pinned.addAll(ends(chain)));
        for (TrueEdge chain : solid.chains()) {
            budget.checkTime();
            addChain(chain);
        }
        Set<Region> slivers = new HashSet<>();
        for (Region region : regions) {
            if (!region.isFacet() && closesUp(region, shortest)) {
                slivers.add(region);
            }
        }
        regions.removeIf(slivers::contains);
    }

    /** A face between two edges that are one within the tolerance is left out, and its neighbours share the first. */
    private boolean closesUp(Region region, double shortest) {
        List<Region.Rim> rims = region.rims();
        if (rims.size() != 2 || !rims.get(0).edge().runsAlong(rims.get(1).edge(), shortest)) {
            return false;
        }
        Region.Rim kept = rims.get(0);
        Region.Rim dropped = rims.get(1);
        Region[] ofKept = sides.get(kept.edge());
        Region[] ofDropped = sides.get(dropped.edge());
        if (ofKept == null || ofDropped == null) {
            return false;
        }
        Region beyond = ofDropped[dropped.isLeft() ? 1 : 0];
        if (beyond.equals(ofKept[kept.isLeft() ? 1 : 0])) {
            return false;
        }
        beyond.rims().replaceAll(rim -> rim.edge().equals(dropped.edge()) ? kept : rim);
        ofKept[kept.isLeft() ? 0 : 1] = beyond;
        return true;
    }

    List<Region> regions() {
        return regions;
    }

    /** Facets that have no true area are needed to close the skin beside other facets. */
    private Set<TrueFace> withHiddenNeighbours(Set<TrueFace> faces) {
        Set<TrueFace> all = new HashSet<>(faces);
        for (int before = 0; before < all.size(); ) {
            before = all.size();
            for (TrueEdge chain : solid.chains()) {
                if (all.contains(chain.left()) || all.contains(chain.right())) {
                    Stream.of(chain.left(), chain.right())
                            .filter(solid::isHidden)
                            .forEach(all::add);
                }
            }
        }
        return all;
    }

    private void collapseIfShort(TrueEdge chain, double shortest) {
        List<TrueVertex> ends = ends(chain);
        if (!solid.hasLength(chain)) {
            collapsed.add(chain);
        } else if (!ends.isEmpty()
                && !followsFacets(chain)
                && placement.linear(ends.get(0).at().minus(ends.get(1).at())).length() <= shortest
                && placement
                                .linear(ends.get(0).at().minus(chain.curve().at(0.5)))
                                .length()
                        <= shortest) {
            collapsed.add(chain);
            if (!ends.get(0).equals(ends.get(1))) {
                merged.put(ends.get(1), ends.get(0));
            }
        }
    }

    /** Both, or none for a ring. */
    private List<TrueVertex> ends(TrueEdge chain) {
        return Stream.concat(chain.start().stream(), chain.end().stream())
                .map(this::standingFor)
                .toList();
    }

    private TrueVertex standingFor(TrueVertex vertex) {
        TrueVertex next = merged.get(vertex);
        return next == null ? vertex : standingFor(next);
    }

    private boolean isPinned(TrueEdge chain) {
        return ends(chain).stream().anyMatch(pinned::contains);
    }

    private boolean followsFacets(TrueEdge chain) {
        return concessions.followsFacets(chain) || faceted.contains(chain.left()) || faceted.contains(chain.right());
    }

    private void addFacet(TrueFace face, int facet) {
        Region region = new Region(face, new int[] {facet}, true);
        Arrays.stream(boundary.halvesOf(facet)).forEach(half -> region.rims().add(rim(half)));
        regions.add(region);
    }

    private void addChain(TrueEdge chain) {
        Region left = whole.get(chain.left());
        Region right = whole.get(chain.right());
        boolean isShown = left != null && right != null;
        if (left != null && right != null && !collapsed.contains(chain) && !followsFacets(chain)) {
            Edge edge = edge(chain);
            left.rims().add(new Region.Rim(edge, true));
            right.rims().add(new Region.Rim(edge, false));
            sides.put(edge, new Region[] {left, right});
        } else if (followsFacets(chain) || (isShown && isPinned(chain))) {
            for (int half : solid.halvesOf(chain)) {
                if (left != null) {
                    left.rims().add(rim(half));
                }
                if (right != null) {
                    right.rims().add(rim(boundary.twin(half)));
                }
            }
        }
    }

    private Region.Rim rim(int half) {
        int first = Math.min(half, boundary.twin(half));
        return new Region.Rim(facetEdges.computeIfAbsent(first, (int own) -> facetEdge(own)), half == first);
    }

    private Edge facetEdge(int half) {
        Vertex start = corner(boundary.origin(half));
        Vertex end = corner(boundary.origin(boundary.next(half)));
        V3 run = end.at().minus(start.at());
        if (run.length() <= SHORT_EDGE * start.at().length()) {
            Vec4 exact = boundary.from(half).exact().towards(boundary.to(half).exact());
            run = placement.linear(V3.normalOf(Plane.of(exact)));
        }
        return new Edge(new Path.Straight(start.at(), end.at(), run), UNIT, start, end);
    }

    private Vertex corner(int number) {
        return corners.computeIfAbsent(number, (int own) -> new Vertex(placement.apply(solid.place(own))));
    }

    private Vertex vertex(TrueVertex vertex, int corner) {
        return pinned.contains(vertex)
                ? corner(corner)
                : vertices.computeIfAbsent(vertex, own -> new Vertex(placement.apply(own.at())));
    }

    private Edge edge(TrueEdge chain) {
        Edge ring = alongCurve(chain.curve());
        Path path = ring.path().placed(placement);
        if (chain.start().isEmpty()) {
            return new Edge(path, ring.range());
        }
        int[] halves = solid.halvesOf(chain);
        Vertex start = vertex(ends(chain).get(0), boundary.origin(halves[0]));
        Vertex end = vertex(ends(chain).get(1), boundary.origin(boundary.next(halves[halves.length - 1])));
        if (path instanceof Path.Straight) {
            return new Edge(new Path.Straight(start.at(), end.at()), UNIT, start, end);
        }
        return isPinned(chain) ? bent(path, ring.range(), start, end) : new Edge(path, ring.range(), start, end);
    }

    private static Edge alongCurve(Curve curve) {
        if (curve instanceof Curve.Line line) {
            return new Edge(new Path.Straight(line.from(), line.to()), UNIT);
        } else if (curve instanceof Curve.Arc arc) {
            V3 arm = arc.start().minus(arc.centre());
            return new Edge(new Path.Conic(arc.centre(), arm, arc.axis().cross(arm)), new Interval(0, arc.sweep()));
        } else if (curve instanceof Curve.Ellipse oval) {
            Interval angles = new Interval(oval.start(), oval.start() + oval.sweep());
            return new Edge(new Path.Conic(oval.centre(), oval.major(), oval.minor()), angles);
        }
        NurbsCurve spline = curve instanceof Curve.Nurbs given
                ? given.spline()
                : SweptSplines.of(((Curve.Freeform) curve).spline());
        return new Edge(new Path.Free(spline), new Interval(spline.start(), spline.end()));
    }

    /** Ends a curve beside two corners of facets, and spreads what it still misses them by along its length. */
    private static Edge bent(Path path, Interval range, Vertex start, Vertex end) {
        Interval beside = new Interval(path.nearest(start.at(), range.low()), path.nearest(end.at(), range.high()));
        NurbsCurve curve = path.asSpline(beside.length() > 0 ? beside : range);
        List<V3> points = curve.points();
        V3 first = start.at().minus(points.get(0));
        V3 last = end.at().minus(points.get(points.size() - 1));
        List<V3> moved = IntStream.range(0, points.size())
                .mapToObj(i -> points.get(i).plus(first.toward(last, i / (points.size() - 1.0))))
                .toList();
        Path result = new Path.Free(new NurbsCurve(curve.knots(), moved, curve.weights()));
        return new Edge(result, new Interval(curve.start(), curve.end()), start, end);
    }
}
