package org.hsms.consistency.local;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origin;

/** What a side in a reference, or the key of some paint, stands for now. */
final class NamedSide {
    private final String feature;
    private final boolean isReleased;
    private final List<Tool> tools;
    private final Set<String> names;
    private final List<FeatureSides.Located> found;
    private final Budget budget;

    /** The tools are those of the side's feature: none if it is gone, and two if it is local. */
    NamedSide(Pick.Origin origin, List<Tool> tools, Budget budget) {
        feature = origin.feature();
        this.tools = tools;
        this.budget = budget;
        isReleased = ReleasedNames.isOne(origin.side());
        names = tools.stream()
                .flatMap(tool -> ReleasedNames.translate(tool, origin.side(), budget).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        found = tools.stream()
                .flatMap(tool -> names.stream().flatMap(name -> tool.sides().find(name, budget).stream()))
                .toList();
    }

    boolean isReleased() {
        return isReleased;
    }

    /** One, unless it is a name of the first release. */
    Set<String> lastingNames() {
        return names;
    }

    /** Around its facets and its true surface. It is empty if the side is gone. */
    Bounds bounds() {
        return found.stream().map(FeatureSides.Located::bounds).reduce(Bounds.EMPTY, Bounds::union);
    }

    /** To its nearest facet. */
    double distance(V3 point) {
        return found.stream()
                .mapToDouble(side -> Nearest.toBody(new Body(side.facets()), point))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    List<Origin> origins() {
        return found.stream().map(FeatureSides.Located::origin).toList();
    }

    /** The side, if it overlaps a facet of the solid, even where a later feature lies over it. */
    Optional<Origin> over(Face facet) {
        return found.stream().noneMatch(side -> side.bounds().meets(facet.bounds()))
                ? Optional.empty()
                : tools.stream()
                        .flatMap(tool -> tool.sides().over(facet, this::has, budget).stream())
                        .findFirst();
    }

    /** The true faces that it gives area within a region, or would if no later feature lay over it. */
    Set<TrueFace> facesIn(TrueFaces solid, Bounds region) {
        Set<TrueFace> faces = new LinkedHashSet<>();
        double reach = solid.snapshot().bounds().reach();
        for (FaceView facet : solid.snapshot().facesNear(region)) {
            budget.checkTime();
            TrueFace face = solid.faceOf(facet.id());
            if (!faces.contains(face)
                    && (face.origins().stream().anyMatch(this::has) || liesUnder(face, facet, reach))) {
                faces.add(face);
            }
        }
        return faces;
    }

    /** A ledge that a face has absorbed lies on another surface, and does not count. */
    private boolean liesUnder(TrueFace face, FaceView facet, double reach) {
        boolean mayBeSame = found.stream()
                .map(FeatureSides.Located::origin)
                .anyMatch(origin ->
                        origin.side().whole() != null || origin.side().surface().isSameAs(face.surface(), reach));
        return mayBeSame
                && over(facet.near(bounds()))
                        .filter(origin -> origin.side().surface().isSameAs(face.surface(), reach))
                        .isPresent();
    }

    private boolean has(Origin origin) {
        return origin.feature().equals(feature)
                && (names.contains(origin.side().name())
                        || names.contains(origin.picked().name()));
    }
}
