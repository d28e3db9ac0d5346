package org.hsms.representations.skin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Polyhedra;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SideLabels;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.RuledSurfaces;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Facets links between sections, and closes them with caps. The lines that two sides share are straight and their
 * points are exact, so each side is divided for itself and the skin still has no gap.
 */
final class RuledSkin {
    /** A side with arcs and a twist gives each this share of the tolerance. */
    private static final double EACH_WAY = 0.5;

    /** Chords lie in a neighbour's plane only by symmetry, which one more chord nearly always breaks. */
    private static final int MOST_ROUNDS = 12;

    private final List<Link> links = new ArrayList<>();
    private final List<Point> corners = new ArrayList<>();
    private final List<Side> sides = new ArrayList<>();
    private final Map<ExactPoint, Point> places = new HashMap<>();
    private final IdentityHashMap<Point, Point> shared = new IdentityHashMap<>();
    private final Map<String, Side> wholes = new HashMap<>();
    private final double tolerance;
    private final Budget budget;

    /** One side: the straight lines from a stretch of one section to a stretch of the next. */
    record Link(String band, SkinSection.Stretch low, SkinSection.Stretch high) {
        /** A curve that is shared among several sides does not tell them apart, so the other is named too. */
        String name() {
            String own = low.rim().run().name();
            return band + "/"
                    + (low.isWhole() && !own.equals(Contour.POINT)
                            ? own
                            : own + "-" + high.rim().run().name());
        }
    }

    /** Three corners for each triangle of a side. */
    private record SideFacets(List<Point> triangles, Side side) {}

    RuledSkin(double tolerance, Budget budget) {
        this.tolerance = tolerance;
        this.budget = budget;
    }

    void add(Link link) {
        budget.checkFaces(links.size());
        links.add(link);
    }

    /**
     * The solid that the skin winds around, with a cap on each of the ends, of which there are two or none.
     *
     * @param doubt how far the sections' curves may be from those that were meant
     */
    CurvedBody solid(List<SkinSection> ends, double doubt) {
        List<Surface> surfaces = links.stream()
                .map(link -> RuledSurfaces.between(link.low.rail(), link.high.rail()))
                .toList();
        facetedSides(surfaces, doubt).forEach(side -> add(side.triangles, side.side));
        for (int end = 0; end < ends.size(); end++) {
            addCap(ends.get(end), end == 0, doubt);
        }
        Body soup = SideLabels.triangles(corners);
        return CurvedBody.of(
                SideLabels.of(PositiveWinding.of(corners, budget), SidedBody.of(soup, sides::get), budget), budget);
    }

    /** Arcs that are joined whole get as many chords as each other, all along the skin. */
    private void chooseChords(List<Surface> surfaces) {
        for (int k = 0; k < links.size(); k++) {
            double share = surfaces.get(k) instanceof Ruled ? EACH_WAY : 1;
            links.get(k).low.rim().follow(share * tolerance);
            links.get(k).high.rim().follow(share * tolerance);
        }
        for (int k = 1 - links.size(); k < links.size(); k++) {
            Link link = links.get(Math.abs(k));
            if (Stream.of(link.low, link.high)
                    .allMatch(one -> one.isWhole() && one.rim().run().rail() instanceof Rail.Arc)) {
                link.low.rim().needs(link.high.rim().steps());
                link.high.rim().needs(link.low.rim().steps());
            }
        }
        budget.checkFaces(links.stream()
                .mapToDouble(link -> link.low.rim().steps() * (link.low.to() - link.low.from()))
                .sum());
    }

    /** Flat sides go first, having no choice. One that cannot keep out of its neighbours' planes is made finer. */
    private Collection<SideFacets> facetedSides(List<Surface> surfaces, double doubt) {
        List<Integer> order = IntStream.range(0, links.size())
                .boxed()
                .sorted(Comparator.comparing(k -> !(surfaces.get(k) instanceof Flat)))
                .toList();
        int[] fewest = new int[links.size()];
        Arrays.fill(fewest, 1);
        for (int round = 0; ; round++) {
            KernelFault.require(round < MOST_ROUNDS, "two sides of a skin cannot be faceted apart");
            chooseChords(surfaces);
            BorderPlanes border = new BorderPlanes();
            Map<Integer, SideFacets> faceted = new TreeMap<>();
            double count = 0;
            for (int k : order) {
                Link link = links.get(k);
                Surface surface = surfaces.get(k);
                SideGrid grid = new SideGrid(link.low, link.high, fewest[k], tolerance, budget);
                count += grid.triangleCount();
                budget.checkFaces(count);
                budget.reserve(count * Footprint.UNTANGLED_TRIANGLE);
                grid.triangles(surface, border).ifPresent(triangles -> {
                    double deviation = surface instanceof Flat ? offPlane(triangles, surface) : grid.deviation();
                    faceted.put(
                            k,
                            new SideFacets(
                                    triangles, new Side(link.name(), surface, deviation + doubt, wholeOf(link))));
                });
            }
            if (faceted.size() == links.size()) {
                return faceted.values();
            }
            Set<SkinSection.Rim> rims = new HashSet<>();
            order.stream().filter(k -> !faceted.containsKey(k)).forEach(k -> {
                fewest[k] += surfaces.get(k) instanceof Ruled ? 1 : 0;
                Collections.addAll(
                        rims, links.get(k).low.rim(), links.get(k).high.rim());
            });
            rims.forEach(SkinSection.Rim::refine);
        }
    }

    /** Nothing, if a flat side's triangles lie in one plane exactly. */
    private static double offPlane(List<Point> triangles, Surface plane) {
        return !Polyhedra.isBent(triangles.stream().distinct().toList())
                ? 0
                : triangles.stream()
                        .map(V3::of)
                        .mapToDouble(at -> Math.abs(plane.value(at)) + RoundingMargin.FEW_STEPS * at.length())
                        .max()
                        .orElseThrow();
    }

    /** Between two circles with many {@code segments}, or one and a point, the round side that a pick takes. */
    private @Nullable Side wholeOf(Link link) {
        Contour.Run whole = link.low.rim().run().whole() != null
                ? link.low.rim().run().whole()
                : link.high.rim().run().whole();
        List<Rail> rails = Stream.of(link.low, link.high)
                .flatMap(one -> one.rim().run().name().equals(Contour.POINT)
                        ? Stream.of(one.rail())
                        : one.rim().placedWhole().stream())
                .toList();
        if (whole == null || rails.size() < 2) {
            return null;
        }
        return wholes.computeIfAbsent(link.band + "/" + whole.name(), name -> {
            double sag = Stream.of(link.low, link.high)
                    .mapToDouble(one -> one.rim()
                            .placedWhole()
                            .filter(Rail.Arc.class::isInstance)
                            .map(arc ->
                                    Math.pow(one.rim().placedRail().velocity(0).length(), 2)
                                            / (4 * ((Rail.Arc) arc).radius()))
                            .orElse(0.0))
                    .max()
                    .orElseThrow();
            return new Side(name, RuledSurfaces.between(rails.get(0), rails.get(1)), sag);
        });
    }

    /** Chords of rings that nearly touch may cross, so the cap covers each place as often as they wind around it. */
    private void addCap(SkinSection section, boolean isFirst, double doubt) {
        Plane plane = Plane.across(2, Point.of(0, 0, 0));
        List<Point> triangles = new ArrayList<>();
        if (section.contours().get(0).isPoint()) {
            return;
        }
        Regions regions = Regions.of(plane, section.outline(), budget);
        for (int level : new int[] {1, 2, -1, -2}) {
            Edges region = regions.where(winding -> winding / level >= 1);
            List<Point> own = new ArrayList<>(region.size() == 0 ? List.of() : Triangulation.of(plane, region));
            if (isFirst == level > 0) {
                Collections.reverse(own);
            }
            own.forEach(corner -> triangles.add(section.placed(corner)));
        }
        if (!triangles.isEmpty() && !Point.collinear(triangles.get(0), triangles.get(1), triangles.get(2))) {
            Flat flat = Flat.of(Plane.through(triangles.get(0), triangles.get(1), triangles.get(2)));
            add(triangles, new Side(isFirst ? "bottom" : "top", flat, doubt));
        }
    }

    private void add(List<Point> triangles, Side side) {
        for (int k = 0; k < triangles.size(); k += 3) {
            budget.checkTime(k);
            List<Point> three = triangles.subList(k, k + 3).stream()
                    .map(given -> shared.computeIfAbsent(
                            given, fresh -> places.computeIfAbsent(fresh.canonical(), Point::of)))
                    .toList();
            if (!Point.collinear(three.get(0), three.get(1), three.get(2))) {
                corners.addAll(three);
                sides.add(side);
            }
        }
    }
}
