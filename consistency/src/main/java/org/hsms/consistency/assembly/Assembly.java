package org.hsms.consistency.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hsms.consistency.edit.Attribute;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;

/** The groups and instances of a model. An instance shows a solid's own shape, in a place of its own. */
public record Assembly(SortedMap<String, Attribute> attributes) {
    public static final String NODE = "/node/";

    public Optional<ModelState.Member> find(String name) {
        return Optional.ofNullable(attributes.get(NODE + name)).map(found -> ((Attribute.Placed) found).member());
    }

    public Map<String, ModelState.Member> members() {
        Map<String, ModelState.Member> all = new LinkedHashMap<>();
        attributes
                .subMap(NODE, "/node0")
                .forEach((key, value) -> all.put(key.substring(NODE.length()), ((Attribute.Placed) value).member()));
        return all;
    }

    /** Where a member, or else the model itself, stands in the model's axes. */
    public Affine worldOf(Optional<String> name, Function<String, Optional<Affine>> movedTo) {
        Affine total = Affine.IDENTITY;
        for (Optional<String> at = name;
                at.isPresent();
                at = find(at.get()).orElseThrow().parent()) {
            total = total.then(
                            Affine.of(find(at.get()).orElseThrow().placement().entries()))
                    .then(movedTo.apply(at.get()).orElse(Affine.IDENTITY));
        }
        return total;
    }

    public Placement worldOf(String name) {
        return Moves.rounded(worldOf(Optional.of(name), any -> Optional.empty()));
    }

    /** The placement within a parent that gives one in the model's axes. */
    public Placement within(Optional<String> parent, Placement world) {
        return parent.isEmpty()
                ? world
                : Moves.rounded(Affine.of(world.entries())
                        .then(worldOf(parent, any -> Optional.empty()).inverse()));
    }

    /** A member and all beneath it, parents first. */
    public List<String> subtree(String name) {
        Map<String, List<String>> children = new HashMap<>();
        members()
                .forEach((child, member) -> member.parent()
                        .ifPresent(parent -> children.computeIfAbsent(parent, absent -> new ArrayList<>())
                                .add(child)));
        List<String> all = new ArrayList<>(List.of(name));
        for (int k = 0; k < all.size(); k++) {
            all.addAll(children.getOrDefault(all.get(k), List.of()));
        }
        return all;
    }

    /** Every parent is a group, every instance is of a solid, no name is used twice, and nothing is within itself. */
    public void check(Predicate<String> isSolid, int deepest) {
        members().forEach((name, member) -> {
            require(!isSolid.test(name), "\"" + name + "\" would be both a solid and a member of the assembly");
            require(
                    member.of().stream().allMatch(isSolid),
                    "the instance \"" + name + "\" would be left with no solid");
            int depth = 0;
            for (Optional<String> at = member.parent();
                    at.isPresent();
                    at = find(at.get()).orElseThrow().parent()) {
                require(
                        find(at.get()).filter(group -> group.of().isEmpty()).isPresent(),
                        "\"" + name + "\" would be left with no group");
                require(++depth <= deepest, "\"" + name + "\" would be within itself, or nest too deep");
            }
        });
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new HsmsException(HsmsException.Kind.CONFLICT, otherwise);
        }
    }
}
