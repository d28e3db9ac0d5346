package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.NameMatching;
import org.hsms.representations.sides.NamedShape;
import org.hsms.representations.sides.SideKeys;

/**
 * The copies of a feature whose height is "through". Those of a straight cut run through the solid wherever they stand.
 * Those in a row each run up to the feature's end face, unless that is copied too. All others are true images: the face
 * that a mirrored rib should meet is another one.
 */
final class CopiedHeights {
    private final Tool source;
    private final List<Step> places;
    private final LocalFeatures.Setting setting;
    private final Footing footing;

    private CopiedHeights(Tool source, List<Step> places, LocalFeatures.Setting setting) {
        this.source = source;
        this.places = places;
        this.setting = setting;
        footing = new Footing(setting.definitions());
    }

    /** The shape at each place, unless each is just the source's own. The ids are those of all that is copied. */
    static Optional<List<NamedShape>> of(
            Tool source, List<Step> places, List<String> ids, LocalFeatures.Setting setting) {
        Feature feature = source.slot().feature();
        Optional<Feature.Recipe> recipe =
                feature.recipe().filter(own -> Footing.runsThrough(own.source(), setting.scope()));
        if (recipe.isEmpty() || places.isEmpty()) {
            return Optional.empty();
        }
        CopiedHeights copies = new CopiedHeights(source, places, setting);
        Optional<Pick.Reference> to = recipe.get().to();
        try {
            if (to.isEmpty()) {
                return feature.op() == Feature.Op.ADD ? Optional.empty() : Optional.of(copies.through());
            }
            return to.filter(face -> !ids.contains(face.origins().get(0).feature())
                            && places.stream().allMatch(Step.Translate.class::isInstance))
                    .map(copies::upTo);
        } catch (Unsupported fault) {
            throw HsmsException.invalid(
                    setting.path() + "/of/" + ids.indexOf(source.id()),
                    "a copy of \"" + source.id() + "\" does not fit: "
                            + fault.refusal().reason());
        }
    }

    /** No copy is shorter than its source, since what it is to run through may be a copy too. */
    private List<NamedShape> through() {
        Predecessors beforeSource = Predecessors.of(setting.upstream().before(source), setting.tolerance());
        Predecessors beforeCopies = Predecessors.of(setting.upstream(), setting.tolerance());
        StandingSource standing = footing.sourceOf(source.slot().feature(), beforeSource, "");
        List<Affine> maps = places.stream().map(this::mapOf).toList();
        ThroughAll throughAll = new ThroughAll();
        Shape longest = standing.shape(one -> {
            int sense = standing.sense(one);
            BigDecimal own = footing.lengthOf(one, standing, beforeSource);
            one.run(
                    sense,
                    one.isStraight()
                            ? own.max(throughAll.length(one.copiedTo(maps), sense, standing.op(), beforeCopies))
                            : own);
        });
        NamedShape named = source.slot().named();
        return places.stream()
                .map(place -> new NamedShape(longest.place(place), named.mayHavePatterns(), named.keys()))
                .toList();
    }

    private List<NamedShape> upTo(Pick.Reference face) {
        Predecessors beforeSource = Predecessors.of(setting.upstream().before(source), setting.tolerance());
        StandingSource standing = footing.sourceOf(source.slot().feature(), beforeSource, "");
        EndFace end = footing.endOf(face, standing.op(), Predecessors.of(setting.upstream(), setting.tolerance()), "");
        NamedShape named = source.slot().named();
        return places.stream()
                .map(place -> new NamedShape(
                        standing.shifted(mapOf(place)).upTo(end).shape(), named.mayHavePatterns(), SideKeys.NONE))
                .map(copy -> new NamedShape(
                        copy.shape(),
                        copy.mayHavePatterns(),
                        NameMatching.keys(
                                named,
                                copy,
                                new Faceting(setting.tolerance()),
                                setting.upstream().budget())))
                .toList();
    }

    private Affine mapOf(Step place) {
        return Steps.compose(List.of(place), setting.upstream().budget());
    }
}
