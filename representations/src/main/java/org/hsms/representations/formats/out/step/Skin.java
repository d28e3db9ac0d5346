package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.faces.FacetChains;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Helicoid;

/** The faces of a solid as the file has them. Those that cannot lie on their true surfaces fall back to facets. */
final class Skin {
    /** Facets can spoil their neighbours in turn. After so many rounds of that, all faces are faceted. */
    private static final int MOST_ROUNDS = 12;

    private final FacetChains solid;
    private final ApproxAffine placement;
    private final Accuracy accuracy;
    private final Budget budget;
    private final Concessions concessions;
    private final List<Face> faces = new ArrayList<>();
    private double gap;

    /**
     * One face of the file.
     *
     * @param turn the u that is 0 in the file
     * @param loops have the face to their left in the plane of parameters. The outer one is first.
     */
    record Face(Region region, Region.Charted charted, double turn, List<List<Coedge>> loops) {}

    /** A region's edges in its chart, and how far they lie off it. */
    private record Fitted(Region region, Region.Charted charted, List<Trim> trims, double gap) {}

    Skin(FacetChains solid, Concessions concessions, ApproxAffine placement, Accuracy accuracy, Budget budget) {
        this.concessions = concessions;
        this.solid = solid;
        this.placement = placement;
        this.accuracy = accuracy;
        this.budget = budget;
        // Nothing needs solving in a polyhedron whose faces are its facets, such as a large mesh.
        if (solid.groups().stream().allMatch(this::isOneExactFacet)) {
            solid.groups().forEach(face -> concessions.facet(face, "it is flat"));
        }
        for (int round = 1; !build(); round++) {
            if (round == MOST_ROUNDS) {
                solid.groups().forEach(face -> concessions.facet(face, "too many of the solid's faces do"));
            }
        }
    }

    private boolean isOneExactFacet(TrueFace face) {
        return face.surface() instanceof Flat
                && face.deviation() == 0
                && solid.facetsOf(face).length == 1
                && !solid.isHidden(face);
    }

    List<Face> faces() {
        return faces;
    }

    /** The farthest that a vertex lies from its edge, or an edge from its face. */
    double gap() {
        return faces.stream()
                .flatMap(face -> face.loops.stream())
                .flatMap(List::stream)
                .map(coedge -> coedge.piece().edge())
                .distinct()
                .mapToDouble(Edge::gap)
                .reduce(gap, Math::max);
    }

    /** Whether every face could be written with the concessions made so far. */
    private boolean build() {

        faces.clear();
        budget.reserve(halvesWritten() * Footprint.STEP_HALF);
        List<Region> regions = new Wireframe(solid, placement, concessions, accuracy.fit(), budget).regions();
        Map<TrueFace, String> failures = new ConcurrentHashMap<>();
        List<Fitted> fitted =
                Forks.map(regions, region -> tried(region, () -> fitted(region), failures), budget).stream()
                        .flatMap(Optional::stream)
                        .toList();
        gap = fitted.stream().mapToDouble(Fitted::gap).max().orElse(0);
        List<Optional<Seams>> seams = new ArrayList<>();
        for (Fitted one : fitted) {
            budget.checkTime();
            Seams plain = new Seams(one.charted.chart(), one.trims, accuracy.snapBeside(one.gap));
            seams.add(tried(one.region, plain::halvedIfBroken, failures));
        }
        for (int i = 0; i < fitted.size(); i++) {
            budget.checkTime();
            Fitted one = fitted.get(i);
            seams.get(i)
                    .ifPresent(cuts -> tried(one.region, () -> parts(one, cuts), failures)
                            .orElse(List.of())
                            .forEach(loops -> faces.add(new Face(one.region, one.charted, cuts.turn(), loops))));
        }
        concessions.giveWay(failures);
        return failures.isEmpty();
    }

    /** About how many uses of edges the file will have. The facets within a true face cost nothing. */
    private double halvesWritten() {
        double ofFacets = concessions.faceted().keySet().stream()
                .flatMapToInt(face -> Arrays.stream(solid.facetsOf(face)))
                .mapToDouble(facet -> solid.boundary().halvesOf(facet).length)
                .sum();
        return ofFacets
                + solid.chains().stream()
                        .filter(chain -> !concessions.faceted().containsKey(chain.left())
                                || !concessions.faceted().containsKey(chain.right()))
                        .mapToDouble(chain -> 2.0 * solid.halvesOf(chain).length)
                        .sum();
    }

    private static <T> Optional<T> tried(Region region, Supplier<T> step, Map<TrueFace, String> failures) {
        try {
            return Optional.of(step.get());
        } catch (Unwritable cause) {
            failures.put(region.face(), String.valueOf(cause.getMessage()));
            return Optional.empty();
        }
    }

    private Fitted fitted(Region region) {
        double off = 0;
        for (Region.Rim rim : region.rims()) {
            if (!region.isFacet() && !rim.edge().hasLength()) {
                throw new Unwritable("one of its edges has no length");
            }
            off = Math.max(off, rim.edge().gap());
        }
        Region.Charted charted = region.charted(solid, placement);
        Chart chart = charted.chart();
        boolean keepsTheSide = charted.isOutward() == placement.determinant() > 0;
        for (Region.Rim rim : region.rims()) {
            off = Math.max(off, distance(rim.edge(), chart));
        }
        double known = off;
        List<Trim> trims = new ArrayList<>();
        for (Region.Rim rim : region.rims()) {
            budget.checkTime();
            NurbsCurve curve = null;
            if (!(chart instanceof PlaneChart)) {
                UvFit fit = new UvFit(chart, rim.edge(), accuracy, known);
                curve = fit.curve();
                off = Math.max(off, fit.gap());
            }
            trims.add(new Trim(rim.edge(), rim.isLeft() == keepsTheSide, chart, curve));
        }
        if (!region.isFacet() && !(off <= accuracy.widestGap())) {
            throw new Unwritable("its edges do not lie on its surface");
        }
        return new Fitted(region, charted, trims, off);
    }

    /** The search on a spline is costly, and so is left to the fit for all but an edge's ends. */
    private static double distance(Edge edge, Chart chart) {
        return (chart instanceof SplineChart
                        ? edge.stops().values().stream().map(Vertex::at)
                        : edge.polyline().stream())
                .mapToDouble(point -> chart.at(chart.locate(point)).distance(point))
                .max()
                .orElse(0);
    }

    private List<List<List<Coedge>>> parts(Fitted one, Seams seams) {
        return one.region.isFacet()
                ? List.of(loopsOfFacet(one))
                : FaceLoops.of(seams, () -> bordersAHelicoid(one.region.face()));
    }

    private boolean bordersAHelicoid(TrueFace face) {
        return solid.chains().stream()
                .filter(chain -> chain.left().equals(face) || chain.right().equals(face))
                .anyMatch(chain -> chain.left().surface() instanceof Helicoid
                        || chain.right().surface() instanceof Helicoid);
    }

    /** A facet's loops are known exactly, however thin it is. */
    private List<List<Coedge>> loopsOfFacet(Fitted one) {
        Boundary boundary = solid.boundary();
        int facet = one.region.firstFacet();
        int[] halves = boundary.halvesOf(facet);
        BitSet done = new BitSet();
        List<List<Coedge>> loops = new ArrayList<>();
        for (int i = 0; i < halves.length; i = done.nextClearBit(i)) {
            List<Coedge> loop = new ArrayList<>();
            boundary.halvesOfLoop(halves[i])
                    .map(half -> Arrays.binarySearch(halves, half))
                    .forEach(index -> {
                        done.set(index);
                        Trim trim = one.trims.get(index);
                        List<Edge.Piece> pieces = trim.edge().pieces();
                        boolean isForward = one.region.rims().get(index).isLeft();
                        for (int k = 0; k < pieces.size(); k++) {
                            loop.add(new Coedge(trim, pieces.get(isForward ? k : pieces.size() - 1 - k), V3.ZERO));
                        }
                    });
            if (placement.determinant() < 0) {
                Collections.reverse(loop);
            }
            boolean isOuter = !loops.isEmpty() && Loops.isOuter(boundary.loop(halves[i]), boundary.plane(facet));
            loops.add(isOuter ? 0 : loops.size(), loop);
        }
        return loops;
    }
}
