package org.hsms.consistency.local;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.blend.Blend;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faceting.local.SurfaceChange;

/**
 * A fillet or a chamfer that is made anew at each copy. Its material fits only the faces that it was made between, so
 * it can be copied as it is only along with all of those.
 */
final class CopiedBlend {
    /** At how many places an edge is looked for, since it may be divided where it is copied to. */
    private static final int SAMPLES = 7;

    private final Blend blend;
    private final boolean runsOn;
    private final List<TrueEdge> edges;
    private final String id;
    private final String path;

    private CopiedBlend(Blend blend, boolean runsOn, List<TrueEdge> edges, String id, String path) {
        this.blend = blend;
        this.runsOn = runsOn;
        this.edges = edges;
        this.id = id;
        this.path = path;
    }

    /** Empty for a source that is no blend, or whose material will do. The ids are of all that is copied. */
    static Optional<CopiedBlend> of(List<Tool> source, List<String> ids, LocalFeatures.Setting setting) {
        Feature feature = source.get(0).slot().feature();
        if (!feature.isLocal() || LocalRecipe.isOfRawOperators(feature) || isSelfContained(source, ids, setting)) {
            return Optional.empty();
        }
        String path = setting.path() + "/of/" + ids.indexOf(feature.id());
        UpstreamSolid before = setting.upstream().before(source.get(0));
        LocalEdit edit = LocalRecipe.editOf(feature, "", setting.scope(), before.budget());
        if (edit instanceof LocalEdit.Fillet fillet) {
            Blend blend = new Blend(true, setting.number(fillet.radius(), "").doubleValue(), setting.tolerance());
            return Optional.of(
                    new CopiedBlend(blend, fillet.chain(), edgesOf(fillet.edges(), before), feature.id(), path));
        } else if (edit instanceof LocalEdit.Chamfer chamfer) {
            Blend blend =
                    new Blend(false, setting.number(chamfer.distance(), "").doubleValue(), setting.tolerance());
            return Optional.of(
                    new CopiedBlend(blend, chamfer.chain(), edgesOf(chamfer.edges(), before), feature.id(), path));
        }
        return Optional.empty();
    }

    /** Whether all that the feature touches is copied too. One of the first release is never taken as it is. */
    private static boolean isSelfContained(List<Tool> source, List<String> ids, LocalFeatures.Setting setting) {
        UpstreamSolid before = setting.upstream().before(source.get(0));
        return source.stream()
                .filter(tool -> !tool.shape().equals(Slot.NOTHING))
                .allMatch(tool -> !(tool.shape() instanceof Shape.Exact)
                        && before.toolsReaching(tool.bounds(before.budget())).stream()
                                .map(Tool::id)
                                .allMatch(ids::contains));
    }

    private static List<TrueEdge> edgesOf(List<Pick> picks, UpstreamSolid before) {
        List<Pick.Reference> references =
                picks.stream().map(Pick.Reference.class::cast).toList();
        return BlendFeature.edgesOf(
                references, before, before.around(before.regionOf(references).grown(before.margin())));
    }

    /** The blend of the edges of a solid that lie where a step takes the source's. */
    LocalFeatures.Material at(Step place, UpstreamSolid solid) {
        ApproxAffine map = ApproxAffine.of(Steps.compose(List.of(place), solid.budget()));
        Bounds box = edges.stream()
                .flatMap(edge -> edge.corners().stream())
                .map(corner -> map.apply(V3.of(corner)).around(0))
                .reduce(Bounds.EMPTY, Bounds::union);
        try {
            return BlendFeature.derive(solid, box, site -> images(map, site), blend, runsOn);
        } catch (HsmsException refusal) {
            throw new HsmsException(refusal.kind(), path, "a copy of \"" + id + "\" does not fit: " + refusal.reason());
        }
    }

    /** An image that is one of the source's own edges has been blended already. */
    private List<TrueEdge> images(ApproxAffine map, UpstreamSolid.Site site) {
        Set<TrueEdge> found = new LinkedHashSet<>();
        for (TrueEdge edge : edges) {
            Bend bend = edge.bend();
            for (int i = 0; i < SAMPLES; i++) {
                V3 point = map.apply(edge.curve().at((i + 0.5) / SAMPLES));
                Optional<TrueEdge> image = through(point, site.solid().edges()).filter(other -> other.bend() == bend);
                if (image.isEmpty() && through(point, edges).isEmpty()) {
                    throw SurfaceChange.refusal(
                            "there is no such edge", Point.of(Vec3.of(point.x(), point.y(), point.z())));
                }
                image.ifPresent(found::add);
            }
        }
        return List.copyOf(found);
    }

    /** Facets stray from an edge by a few tolerances where two round faces meet. */
    private Optional<TrueEdge> through(V3 point, List<TrueEdge> candidates) {
        return TruePicks.nearestEdge(candidates.stream(), point)
                .filter(edge -> TruePicks.onChain(edge, point).distance(point) <= 4 * blend.tolerance());
    }
}
