package org.hsms.consistency.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.out.ExportedAssembly;

/** Writes a group, or a whole model, as one file. It holds views alone, so any thread may use it, once. */
final class AssemblyExport {
    private final Assembly assembly;
    private final Map<String, SolidView> solids;
    private final Map<Optional<String>, Map<String, ModelState.Member>> byParent = new HashMap<>();
    private final Map<String, PartTree<SolidView>> parts = new HashMap<>();

    AssemblyExport(Assembly assembly, Map<String, SolidView> solids) {
        this.assembly = assembly;
        this.solids = new TreeMap<>(solids);
    }

    /** In the model's axes. */
    Export.Written ofGroup(String name, Export export, Budget budget) {
        sortMembers();
        Affine world = Affine.of(assembly.worldOf(name).entries());
        List<PartTree.Occurrence<SolidView>> members = within(Optional.of(name)).stream()
                .map(member -> world.isIdentity()
                        ? member
                        : new PartTree.Occurrence<>(
                                member.name(), Moves.rounded(member.affine().then(world)), member.of()))
                .toList();
        return write(new PartTree.Group<>(name, members), export, budget);
    }

    /** A solid that has instances counts only through them. */
    Export.Written ofModel(String name, Export export, Budget budget) {
        sortMembers();
        List<PartTree.Occurrence<SolidView>> members = new ArrayList<>(within(Optional.empty()));
        solids.forEach((solid, view) -> {
            if (!parts.containsKey(solid)) {
                members.add(new PartTree.Occurrence<>(solid, view.placement(), part(solid)));
            }
        });
        // A model that is one part or one assembly is written as that, so that going in and out adds no level.
        if (members.size() == 1 && solids.containsKey(members.get(0).name())) {
            String only = members.get(0).name();
            return requireNonNull(solids.get(only)).write(only, export, budget);
        }
        boolean isOneGroup = members.size() == 1
                && members.get(0).of() instanceof PartTree.Group
                && members.get(0).placement().equals(Placement.IDENTITY);
        return write(isOneGroup ? members.get(0).of() : new PartTree.Group<>(name, members), export, budget);
    }

    private void sortMembers() {
        assembly.members()
                .forEach((name, member) -> byParent.computeIfAbsent(member.parent(), absent -> new LinkedHashMap<>())
                        .put(name, member));
    }

    private PartTree<SolidView> part(String solid) {
        return parts.computeIfAbsent(
                solid,
                name -> new PartTree.Part<>(
                        name, requireNonNull(solids.get(name)).at(Placement.IDENTITY)));
    }

    /** A group with no instance beneath it is left out. */
    private List<PartTree.Occurrence<SolidView>> within(Optional<String> parent) {
        List<PartTree.Occurrence<SolidView>> members = new ArrayList<>();
        byParent.getOrDefault(parent, Map.of()).forEach((name, member) -> {
            PartTree<SolidView> node =
                    member.of().map(this::part).orElseGet(() -> new PartTree.Group<>(name, within(Optional.of(name))));
            if (node.count() > 0) {
                members.add(new PartTree.Occurrence<>(name, member.placement(), node));
            }
        });
        return members;
    }

    private static Export.Written write(PartTree<SolidView> tree, Export export, Budget budget) {
        if (tree.count() == 0) {
            throw new HsmsException(HsmsException.Kind.NOT_FOUND, "\"" + tree.name() + "\" holds no solid");
        }
        ExportedAssembly.check(export.format());
        return new ExportedAssembly(tree.map(part -> part.content().exported(part.name(), budget)))
                .write(export, budget);
    }
}
