package org.hsms.consistency.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faces.Doubt;
import org.hsms.representations.faces.Measures;
import org.hsms.representations.faces.MissedContacts;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.index.BoxSet;
import org.hsms.representations.sides.Origins;

/** A solid's true faces, with what has been worked out from them. All of it is derived only on demand. */
public final class FaceFacts {
    /** Where the facets leave a doubt, the features there are faceted more finely by these factors in turn. */
    private static final List<Integer> FINER = List.of(8, 32, 256);

    /** A doubt stays if to settle it would take more facets than this. */
    private static final int MOST_FINER_FACETS = 120_000;

    /** A feature bears on a doubt if its surface passes within so many deviations. */
    private static final double REACH_OF_A_DOUBT = 16;

    private final SolidForms forms;
    private final ConsistencyManager manager;
    private final Lazy<TrueFaces> faces = new Lazy<>();
    private final Lazy<List<Doubt>> missed = new Lazy<>();
    private final Lazy<Measures> measures = new Lazy<>();
    private final SoftLazy<FaceFacts> settled = new SoftLazy<>();

    FaceFacts(SolidForms forms, ConsistencyManager manager) {
        this.forms = forms;
        this.manager = manager;
    }

    public TrueFaces faces(Budget budget) {
        return manager.inTurn(manager.trueFaces(), faces, budget, () -> {
            budget.stage("deriving faces");
            Snapshot facets = forms.brep().snapshot();
            Origins origins = Tool.origins(forms.tools(), budget);
            return manager.trueFaces()
                    .derive(
                            forms.source(),
                            old -> true,
                            (old, dirty) -> old.refreshed(facets, origins, dirty, budget),
                            () -> TrueFaces.of(facets, origins, budget),
                            budget);
        });
    }

    /** The places where the true surfaces do not meet as the facets do. */
    public List<Doubt> doubts(Budget budget) {
        TrueFaces solid = faces(budget);
        List<Doubt> unseen = !forms.hasRoundPart()
                ? List.of()
                : manager.inTurn(
                        manager.missedContacts(),
                        missed,
                        budget,
                        () -> manager.missedContacts()
                                .derive(
                                        forms.source(),
                                        old -> true,
                                        (old, dirty) -> missedAgain(solid, old, new BoxSet(dirty), budget),
                                        () -> missedIn(solid, box -> true, budget),
                                        budget));
        return Stream.concat(solid.doubts().stream(), unseen.stream()).toList();
    }

    private List<Doubt> missedAgain(TrueFaces solid, List<Doubt> old, BoxSet dirty, Budget budget) {
        Predicate<Doubt> isDirty =
                doubt -> dirty.test(doubt.at().around(2 * forms.accuracy(budget).facets()));
        return Stream.concat(
                        old.stream().filter(isDirty.negate()),
                        missedIn(
                                        solid,
                                        box -> dirty.test(box.grown(
                                                2 * forms.accuracy(budget).facets())),
                                        budget)
                                .stream()
                                .filter(isDirty))
                .toList();
    }

    private List<Doubt> missedIn(TrueFaces solid, Predicate<Bounds> region, Budget budget) {
        Term term = forms.csg(budget).term();
        LeafSource.Accuracy accuracy = forms.accuracy(budget);
        BoxSet round = new BoxSet(forms.tools().stream()
                .filter(Tool::hasRoundPart)
                .map(tool -> tool.term(budget).bounds().grown(accuracy.facets()))
                .filter(region)
                .toList());
        return MissedContacts.in(
                region.and(round),
                solid,
                forms.tools().stream().map(Tool::sides).toList(),
                new MissedContacts.Truth(
                        point -> Classifier.side(term, point.toPoint()), accuracy.points(), accuracy.facets()),
                budget);
    }

    public Measures measures(Budget budget) {
        return measures.get(() -> new Measures(
                faces(budget), doubts(budget), forms.accuracy(budget).skin(), budget));
    }

    public boolean hasMeasures() {
        return measures.isKnown();
    }

    /** How much of deriving the faces is still to do, from 0 to 1. */
    public double staleShare() {
        return faces.isKnown() ? 0 : manager.trueFaces().staleShare(forms.tools());
    }

    /** These or, if they leave doubts, those of finer facets that leave the least. Nothing but this keeps them. */
    public FaceFacts settled(Budget budget) {
        return settled.get(() -> {
            FaceFacts best = this;
            List<Doubt> doubts = new ArrayList<>(doubts(budget));
            for (int i = 0; i < FINER.size() && best.doubtedArea(budget) > 0; i++) {
                Optional<FaceFacts> finer = finer(FINER.get(i), doubts, budget);
                if (finer.isEmpty()) {
                    break;
                }
                doubts.addAll(finer.get().doubts(budget));
                best = finer.get().doubtedArea(budget) < best.doubtedArea(budget) ? finer.get() : best;
            }
            return best;
        });
    }

    private double doubtedArea(Budget budget) {
        return doubts(budget).stream().mapToDouble(Doubt::area).sum();
    }

    private Optional<FaceFacts> finer(int factor, List<Doubt> doubts, Budget budget) {
        double reach = REACH_OF_A_DOUBT * forms.accuracy(budget).facets();
        Faceting finer = new Faceting(forms.faceting().tolerance() / factor);
        List<Tool> tools = forms.tools().stream()
                .map(tool -> tool.hasRoundPart()
                                && doubts.stream()
                                        .anyMatch(doubt -> tool.term(budget)
                                                        .prune(doubt.at().around(reach))
                                                        .verdict()
                                                == 0)
                        ? new Tool(tool.slot(), finer)
                        : tool)
                .toList();
        double count = tools.stream().mapToDouble(tool -> tool.faces(budget)).sum();
        return count > Math.min(MOST_FINER_FACETS, budget.limits().faces())
                        || count
                                <= forms.tools().stream()
                                        .mapToDouble(tool -> tool.faces(budget))
                                        .sum()
                ? Optional.empty()
                : Optional.of(forms.evaluated(tools, finer, count, budget).faceFacts());
    }
}
