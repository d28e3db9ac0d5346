package org.hsms.consistency.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Scope;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.consistency.edit.Attribute;
import org.hsms.consistency.edit.Labels;
import org.hsms.consistency.edit.Model;
import org.hsms.core.check.Budget;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;

/**
 * The groups and instances of a model. An instance shows a solid's own shape, in a place of its own. Members go by ids
 * or by names, as the attributes have them.
 */
public record Assembly(SortedMap<String, Attribute> attributes) {
    public static final String NODE = "/node/";

    public Optional<ModelState.Member> find(String name) {
        return Optional.ofNullable(attributes.get(NODE + name)).map(found -> member(name, found));
    }

    public Map<String, ModelState.Member> members() {
        Map<String, ModelState.Member> all = new LinkedHashMap<>();
        Attribute.under(attributes, NODE).forEach((key, value) -> {
            String name = key.substring(NODE.length());
            all.put(name, member(name, value));
        });
        return all;
    }

    /** One whose place has a formula is stored as it was described, so a change of a parameter need not touch it. */
    private ModelState.Member member(String name, Attribute stored) {
        if (stored instanceof Attribute.Placed placed) {
            return placed.member();
        }
        Scope scope = new Scope(
                parameter -> Optional.ofNullable(attributes.get(Model.PARAMETER + parameter))
                        .map(found -> ((Attribute.Value) found).json()),
                family -> Optional.empty(),
                new Budget(Limits.DEFAULT));
        try {
            return read(Node.at("", ((Attribute.Value) stored).json(), scope));
        } catch (HsmsException refusal) {
            throw new HsmsException(
                    refusal.kind(), "the place of \"" + nameOf(name) + "\" would be wrong: " + refusal.reason());
        }
    }

    private String nameOf(String id) {
        return Optional.ofNullable(attributes.get(Labels.MEMBER_NAME + id))
                .map(Attribute::text)
                .orElse(id);
    }

    public static ModelState.Member read(Node member) {
        return new ModelState.Member(
                member.optional("of").map(Node::text),
                member.optional("parent").map(Node::text),
                moved(
                        Placement.IDENTITY,
                        member.optional("place").map(ShapeReader::steps).orElse(List.of()),
                        member.path()));
    }

    public static Attribute following(Optional<String> of, Optional<String> parent, Node place) {
        Map<String, Object> fields = new TreeMap<>(Map.of("place", place.value()));
        of.ifPresent(solid -> fields.put("of", solid));
        parent.ifPresent(group -> fields.put("parent", group));
        return new Attribute.Value(fields);
    }

    public static Placement moved(Placement from, List<Step> steps, String path) {
        ShapeCheck.steps(steps, path + "/place");
        for (int i = 0; i < steps.size(); i++) {
            if (!(steps.get(i) instanceof Step.Translate || steps.get(i) instanceof Step.Rotate)) {
                throw HsmsException.invalid(path + "/place/" + i, "a move takes translate and rotate only");
            }
        }
        Placement to = Moves.compose(from, steps);
        to.entries().forEach(entry -> ShapeCheck.inRange(entry, path + "/place"));
        return to;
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

    /** Every parent is a group, every instance is of a solid, and nothing is within itself. */
    public void check(Predicate<String> isSolid, int deepest) {
        members().forEach((id, member) -> {
            String name = nameOf(id);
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
