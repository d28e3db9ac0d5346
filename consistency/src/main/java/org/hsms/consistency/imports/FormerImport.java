package org.hsms.consistency.imports;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.core.model.Edit;
import org.hsms.core.model.ModelState;

/**
 * What a model has under the name that a file is to take: nothing, a solid, or a group. The solids that an earlier
 * import made for that group go with it, and a solid of the user's own stays.
 */
final class FormerImport {
    private final Model model;
    private final String name;
    private final Set<String> members = new HashSet<>();
    private final List<String> children = new ArrayList<>();

    /** The imported solids that nothing outside the group shows. */
    private final Set<String> unused = new TreeSet<>();

    /** By the file's name for them, the imported solids of the group that no new part has taken the place of. */
    private final Map<String, Deque<String>> byLabel = new HashMap<>();

    FormerImport(Model model, String name) {
        this.model = model;
        this.name = name;
        if (model.isGroup(name)) {
            survey(model.shownAssembly());
        }
    }

    private void survey(Assembly assembly) {
        members.addAll(assembly.subtree(name));
        Set<String> inside =
                new TreeSet<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        Set<String> outside = new HashSet<>();
        assembly.members().forEach((own, member) -> {
            member.of().ifPresent(members.contains(own) ? inside::add : outside::add);
            if (member.parent().filter(name::equals).isPresent()) {
                children.add(own);
            }
        });
        for (String solid :
                inside.stream().sorted(Comparator.comparing(outside::contains)).toList()) {
            ModelState.Contents contents = model.solid(solid, "").contents();
            if (contents.features().stream()
                    .anyMatch(feature -> feature.id().equals(ImportPlan.PART)
                            && feature.recipe().isEmpty()
                            && ImportPlan.isRead(feature.shape()))) {
                byLabel.computeIfAbsent(
                                contents.labels().getOrDefault(ImportPlan.PART, ""), absent -> new ArrayDeque<>())
                        .add(solid);
                if (!outside.contains(solid)) {
                    unused.add(solid);
                }
            }
        }
    }

    /** Whether a name is that of something that stays. */
    boolean isTaken(String other) {
        return !members.contains(other)
                && !unused.contains(other)
                && model.idOf(Links.Target.MOVED, other).isPresent();
    }

    /** The solid that a part of this label is the new version of. Its instances elsewhere then show the new one. */
    Optional<String> takeVersionOf(String label) {
        Optional<String> solid = Optional.ofNullable(byLabel.get(label)).map(Deque::poll);
        solid.ifPresent(unused::add);
        return solid;
    }

    /** A group that is to be filled again stays, in its place and its parent. */
    List<Edit> removals(boolean keepsGroup) {
        Stream<String> first = model.isGroup(name)
                ? keepsGroup ? children.stream() : Stream.of(name)
                : model.find(name).map(Solid::name).stream();
        return Stream.concat(first, unused.stream())
                .<Edit>map(gone -> new Edit.Remove(gone, null))
                .toList();
    }
}
