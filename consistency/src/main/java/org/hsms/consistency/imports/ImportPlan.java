package org.hsms.consistency.imports;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.edit.Model;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.vocabulary.Edits;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.FeatureSplit;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.RigidParts;

/**
 * The edits that bring a file into a model under a name. They are ordinary edits, so that history, undo and merge need
 * to know nothing of files. One solid takes the name itself. Several become a group of instances over shared solids.
 */
public final class ImportPlan {
    /** The id of the one feature of an assembly's part, by which a later import knows it. */
    static final String PART = "part";

    /** That of a file's only solid. */
    private static final String BODY = "body";

    private final Model model;
    private final String name;
    private final Budget budget;
    private final FormerImport former;
    private final FreeNames names;
    private final List<Edit> removals;
    private final List<Edit> additions = new ArrayList<>();
    private final Map<PartTree<ImportedPart>, String> solids = new HashMap<>();
    private final Map<String, Integer> membersWanting = new HashMap<>();

    public ImportPlan(Model model, String name, Design design, Budget budget) {
        this.model = model;
        this.name = name;
        this.budget = budget;
        former = new FormerImport(model, name);
        names = new FreeNames(former::isTaken);
        Optional<PartTree<ImportedPart>> tree = design.parts().map(parts -> RigidParts.of(parts, budget));
        boolean isAssembly = tree.isPresent() && tree.get().count() > 1;
        if (isAssembly) {
            addAssembly((PartTree.Group<ImportedPart>) tree.orElseThrow());
        } else if (tree.isPresent()) {
            addOnly(tree.get().placed(budget).get(0));
        } else {
            FeatureSplit.features(design.shape())
                    .forEach(feature ->
                            additions.add(new Edit.Append(name, feature.op(), feature.shape(), feature.id())));
        }
        // A file that cannot hold a group leaves one of its name alone, and so is refused.
        removals = tree.isEmpty() && model.isGroup(name) ? List.of() : former.removals(isAssembly);
    }

    public List<Edit> edits() {
        List<Edit> all = Stream.concat(removals.stream(), additions.stream()).toList();
        return IntStream.range(0, all.size())
                .mapToObj(i -> Edits.admit(all.get(i), "/edits/" + i))
                .toList();
    }

    /** Whether these edits brought the same shapes in under this name. The other names depend on what was there. */
    public boolean isMadeBy(List<Edit> edits) {
        return appendedIn(edits).equals(appendedIn(additions))
                && edits.stream()
                        .anyMatch(edit -> edit.solid().equals(name)
                                || (edit instanceof Edit.Described member
                                        && name.equals(member.fields().get("parent"))));
    }

    private static List<List<Object>> appendedIn(List<Edit> edits) {
        return edits.stream()
                .flatMap(edit -> edit instanceof Edit.Append append
                        ? Stream.of(List.<Object>of(append.op(), append.shape()))
                        : Stream.empty())
                .toList();
    }

    /** Whether it is a shape that comes from a reader, and that no edit can describe. */
    static boolean isRead(Shape shape) {
        return shape instanceof Shape.Placed placed
                ? isRead(placed.shape())
                : shape instanceof Shape.Derived || shape instanceof Shape.Mesh;
    }

    private void addOnly(PartTree.Placed<ImportedPart> only) {
        addSolid(name, BODY, only.part());
        List<Step> steps = RigidSteps.of(only.placement());
        if (!steps.isEmpty()) {
            additions.add(new Edit.Move(name, steps));
        }
    }

    private void addAssembly(PartTree.Group<ImportedPart> root) {
        List<PartTree.Part<ImportedPart>> parts = root.parts();
        admit(parts);
        names.reserve(name);
        for (PartTree.Part<ImportedPart> part : parts) {
            former.takeVersionOf(FreeNames.label(part.name()).orElse("")).ifPresent(solid -> {
                names.reserve(solid);
                solids.put(part, solid);
            });
        }
        for (PartTree.Part<ImportedPart> part : parts) {
            addSolid(
                    solids.computeIfAbsent(part, absent -> names.ofSolid(FreeNames.stem(part.name(), "part"))),
                    PART,
                    part);
        }
        if (!model.isGroup(name)) {
            additions.add(new AssemblyEdit.Group(name, Optional.empty(), Optional.empty()));
        }
        countStems(root);
        addMembers(root, name);
    }

    /** Each solid makes room for itself as it is built, but all that were built before it stay in memory. */
    private void admit(List<PartTree.Part<ImportedPart>> parts) {
        DoubleSummaryStatistics faces = parts.stream()
                .mapToDouble(part -> model.faceting().faces(part.content().shape(), budget))
                .summaryStatistics();
        budget.keep((faces.getSum() - faces.getMax()) * Footprint.EDITED_TRIANGLE);
    }

    private void addSolid(String solid, String feature, PartTree.Part<ImportedPart> part) {
        ImportedPart content = part.content();
        additions.add(new Edit.Append(
                solid,
                Feature.Op.ADD,
                content.shape(),
                feature,
                FreeNames.label(part.name()).orElse(null)));
        content.colour().ifPresent(colour -> paint(solid, Optional.empty(), colour));
        new TreeMap<>(content.sideColours())
                .forEach((side, colour) -> paint(
                        solid, Optional.of(new Pick.Reference(List.of(new Pick.Origin(feature, side)), 1, 1)), colour));
    }

    private void paint(String solid, Optional<Pick> face, String colour) {
        additions.add(new LocalEdit.Paint(solid, face, Optional.of(colour), Optional.empty()));
    }

    private String stemOf(PartTree.Occurrence<ImportedPart> member) {
        return FreeNames.stem(
                member.name(),
                FreeNames.stem(solids.getOrDefault(member.of(), member.of().name()), "group"));
    }

    private void countStems(PartTree.Group<ImportedPart> group) {
        for (PartTree.Occurrence<ImportedPart> member : group.members()) {
            membersWanting.merge(stemOf(member), 1, Integer::sum);
            if (member.of() instanceof PartTree.Group<ImportedPart> inner) {
                countStems(inner);
            }
        }
    }

    /** A model's groups are not shared, so a subassembly is made anew for each occurrence. */
    private void addMembers(PartTree.Group<ImportedPart> group, String parent) {
        for (PartTree.Occurrence<ImportedPart> member : group.members()) {
            budget.checkTime();
            String stem = stemOf(member);
            String own = names.ofMember(stem, requireNonNull(membersWanting.get(stem)) == 1);
            Optional<Parametric<List<Step>>> place = Optional.of(RigidSteps.of(member.affine()))
                    .filter(steps -> !steps.isEmpty())
                    .map(Parametric::of);
            if (member.of() instanceof PartTree.Group<ImportedPart> inner) {
                additions.add(new AssemblyEdit.Group(own, Optional.of(parent), place));
                addMembers(inner, own);
            } else {
                additions.add(new AssemblyEdit.Instance(
                        own, requireNonNull(solids.get(member.of())), Optional.of(parent), place));
            }
        }
    }
}
