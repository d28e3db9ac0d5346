package org.hsms.representations.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.index.BoxTree;
import org.jspecify.annotations.Nullable;

/**
 * Traces a facet to the primitives' faces in its plane. A facet has some origin, so if the doubles leave only one such
 * face, it is that one. Only where there are several does it compare planes and work out overlaps exactly.
 */
final class OriginFinder implements Origins {
    private static final int FEW_FEATURES = 8;

    /** For so few facets, a tree of the features costs more than it saves. */
    private static final int FEW_FACETS = 16;

    private final Function<Bounds, List<FeatureSides>> reaching;
    private final Origins earlier;
    private final Budget budget;

    /** A face of a feature's primitive that may lie in a facet's plane, and looks its way. */
    private record Candidate(FeatureSides feature, PlacedPrimitive primitive, Face face) {}

    OriginFinder(Function<Bounds, List<FeatureSides>> reaching, Origins earlier, Budget budget) {
        this.reaching = reaching;
        this.earlier = earlier;
        this.budget = budget;
    }

    static Function<Bounds, List<FeatureSides>> indexed(List<FeatureSides> features, Budget budget) {
        if (features.size() <= FEW_FEATURES) {
            return box -> features;
        }
        Lazy<BoxTree> tree = new Lazy<>();
        AtomicInteger asked = new AtomicInteger();
        return box -> !tree.isKnown() && asked.incrementAndGet() <= FEW_FACETS
                ? features
                : meeting(
                        tree.get(() -> new BoxTree(
                                features.size(), i -> features.get(i).bounds(budget))),
                        box,
                        null,
                        features);
    }

    /** In their order, the items of a tree that meet a box and may cross a plane. */
    static <T> List<T> meeting(BoxTree tree, Bounds box, @Nullable Plane plane, List<T> items) {
        IntArrayList found = new IntArrayList();
        tree.search(box, plane, found::add);
        found.sort(null);
        return found.intStream().mapToObj(items::get).toList();
    }

    @Override
    public List<Origin> of(Face facet) {
        budget.checkTime();
        List<Candidate> candidates = candidates(facet);
        List<Origin> below = earlier.of(facet);
        if (candidates.size() > 1 || !below.isEmpty()) {
            candidates.removeIf(candidate -> !candidate.primitive.isCoplanar(candidate.face, facet));
        }
        if (candidates.isEmpty()) {
            return below;
        } else if (candidates.size() == 1 && below.isEmpty()) {
            return List.of(originOf(candidates.get(0)));
        }
        boolean isShared =
                !below.isEmpty() || !candidates.get(0).feature.equals(candidates.get(candidates.size() - 1).feature);
        Set<Origin> found = new LinkedHashSet<>();
        Edges left = facet.edges();
        for (int i = candidates.size() - 1; i >= 0 && left.size() > 0; i--) {
            Candidate candidate = candidates.get(i);
            Regions.Clipped clipped = Regions.clip(facet.plane(), left, outline(candidate, facet, isShared), budget);
            if (clipped.intersection().size() > 0) {
                found.add(originOf(candidate));
                left = clipped.difference();
            }
        }
        if (left.size() > 0) {
            found.addAll(below.size() > 1 ? earlier.of(new Face(facet.plane(), left, true)) : below);
        }
        return List.copyOf(found);
    }

    private Origin originOf(Candidate candidate) {
        return candidate.primitive.origin(candidate.face, budget);
    }

    private List<Candidate> candidates(Face facet) {
        List<Candidate> candidates = new ArrayList<>(1);
        for (FeatureSides feature : reaching.apply(facet.bounds())) {
            for (PlacedPrimitive primitive : feature.near(facet, budget)) {
                primitive
                        .facesAlong(facet, budget)
                        .forEach(face -> candidates.add(new Candidate(feature, primitive, face)));
            }
        }
        return candidates;
    }

    /** A feature's own Booleans may have taken a primitive's face away where another feature has one. */
    private Edges outline(Candidate candidate, Face facet, boolean isShared) {
        Edges whole = candidate.primitive.outline(candidate.face);
        return isShared && candidate.feature.trimsItself(budget)
                ? Regions.clip(facet.plane(), whole, candidate.feature.outlineAlong(facet, budget), budget)
                        .intersection()
                : whole;
    }
}
