package org.hsms.consistency.local;

import java.util.List;
import java.util.function.Function;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.run.Budget;
import org.hsms.representations.blend.Blend;
import org.hsms.representations.blend.Blending;
import org.hsms.representations.blend.Surroundings;
import org.hsms.representations.faces.TrueEdge;

/** Finds the edges of a fillet or a chamfer in the solid before it, and derives its material. */
final class BlendFeature {
    /** The first window reaches so many times the blend's size past its edges. */
    private static final double FIRST_MARGIN = 2.5;

    private BlendFeature() {}

    /** A fillet if it is round, and else a chamfer. */
    static LocalFeatures.Material derive(
            List<Pick.Reference> references,
            Quantity given,
            boolean isRound,
            boolean runsOn,
            LocalFeatures.Setting setting) {
        String field = isRound ? "/radius" : "/distance";
        double size = Numbers.positive(setting.number(given, field), setting.path() + field)
                .doubleValue();
        UpstreamSolid upstream = setting.upstream();
        return derive(
                upstream,
                upstream.regionOf(references),
                site -> edgesOf(references, upstream, site),
                new Blend(isRound, size, setting.tolerance()),
                runsOn);
    }

    static List<TrueEdge> edgesOf(List<Pick.Reference> references, UpstreamSolid upstream, UpstreamSolid.Site site) {
        return references.stream()
                .flatMap(reference -> upstream.edges(site, reference).stream())
                .distinct()
                .toList();
    }

    /** Of the edges that a finder gives in any site that holds a box. */
    static LocalFeatures.Material derive(
            UpstreamSolid upstream,
            Bounds box,
            Function<UpstreamSolid.Site, List<TrueEdge>> finder,
            Blend blend,
            boolean runsOn) {
        Budget budget = upstream.budget();
        Bounds region = box.grown(FIRST_MARGIN * blend.size() + upstream.margin());
        for (; ; region = region.grown(region.extent() / 2)) {
            budget.checkTime();
            UpstreamSolid.Site site = upstream.around(region);
            List<TrueEdge> edges = finder.apply(site);
            if (edges.isEmpty()) {
                return LocalFeatures.Material.NONE;
            }
            try {
                Blending.Material material = Blending.of(
                        new Surroundings(
                                site.body(),
                                site.origins(),
                                site.solid(),
                                site.window().bounds()),
                        edges,
                        runsOn,
                        blend,
                        budget);
                return LocalFeatures.Material.of(material.added(), material.removed(), budget);
            } catch (Surroundings.TooNarrow narrow) {
                budget.checkReach(region.reach() / 4);
            }
        }
    }
}
