package org.hsms.consistency.assembly;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.core.vocabulary.Scope;
import org.hsms.core.vocabulary.Vocabulary;

/**
 * The groups and instances of a model. An instance shows a solid's own shape, in a place of its own. Members go by ids
 * or by names, as the attributes have them.
 */
public record Assembly(SortedMap<String, Attribute> attributes) {
    private static final RecordType<Following> FOLLOWING = RecordType.of(Following.class);

    /** A member whose place has a formula is stored so, and a change of a parameter then need not touch it. */
    private record Following(Optional<String> of, Optional<String> parent, Parametric<List<Step>> place) {}

    public Optional<ModelState.Member> find(String name) {
        return Optional.ofNullable(attributes.get(Attribute.MEMBER + name)).map(found -> member(name, found));
    }

    public Map<String, ModelState.Member> members() {
        Map<String, ModelState.Member> all = new LinkedHashMap<>();
        Attribute.under(attributes, Attribute.MEMBER).forEach((key, value) -> {
            String name = key.substring(Attribute.MEMBER.length());
            all.put(name, member(name, value));
        });
        return all;
    }

    /** Where its mates have put it, unless it has been placed anew since. */
    private ModelState.Member member(String name, Attribute stored) {
        ModelState.Member own = unseated(name, stored);
        return Optional.ofNullable(attributes.get(Attribute.SEAT + name))
                .map(Seat::read)
                .filter(seat -> seat.from().equals(own.placement()))
                .map(seat -> new ModelState.Member(own.of(), own.parent(), seat.placement()))
                .orElse(own);
    }

    /** The attribute that seats a member at a placement. Its own placement needs none. */
    Optional<Attribute> seat(String name, Placement placement) {
        Placement own = unseated(name, requireNonNull(attributes.get(Attribute.MEMBER + name)))
                .placement();
        return Optional.of(new Seat(own, placement).stored()).filter(any -> !own.equals(placement));
    }

    /** Those of the instances that exist. A merge may leave others, which wait for their instance to come back. */
    public Map<Mate.Key, Mate> mates() {
        return matesUnder(Attribute.MATE);
    }

    public Map<Mate.Key, Mate> matesOf(String instance) {
        return matesUnder(Attribute.MATE + instance + "/");
    }

    private Map<Mate.Key, Mate> matesUnder(String prefix) {
        Map<Mate.Key, Mate> mates = new LinkedHashMap<>();
        Attribute.under(attributes, prefix).forEach((name, stored) -> {
            Mate.Key key = Mate.Key.parse(name.substring(Attribute.MATE.length()));
            if (attributes.containsKey(Attribute.MEMBER + key.instance())) {
                mates.put(key, Mate.read(stored));
            }
        });
        return mates;
    }

    Optional<String> causeOf(Mate.Key key) {
        return Optional.ofNullable(attributes.get(key.under(Attribute.BROKEN))).map(Attribute::text);
    }

    /** By instance, and then in the order in which they were made. */
    public List<ModelState.Mate> listedMates() {
        return mates().entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Mate.Key, Mate> entry) ->
                                entry.getKey().instance())
                        .thenComparing(entry -> entry.getValue().rank()))
                .map(entry -> entry.getValue().listed(entry.getKey(), causeOf(entry.getKey())))
                .toList();
    }

    /** The nearest first. */
    public List<String> groupsAround(String name) {
        return Stream.iterate(
                        find(name).orElseThrow().parent(),
                        Optional::isPresent,
                        at -> find(at.orElseThrow()).orElseThrow().parent())
                .map(Optional::orElseThrow)
                .toList();
    }

    private ModelState.Member unseated(String name, Attribute stored) {
        if (stored instanceof Attribute.Placed placed) {
            return placed.member();
        }
        Scope scope = new Scope(
                parameter -> Optional.ofNullable(attributes.get(Attribute.PARAMETER + parameter))
                        .map(found -> ((Attribute.Value) found).json()),
                new Budget(Limits.DEFAULT));
        try {
            return standing(FOLLOWING.read(JsonNode.root(((Attribute.Value) stored).json())), scope, "");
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

    private static ModelState.Member standing(Following member, Scope scope, String path) {
        List<Step> steps = Vocabulary.STEPS.evaluate(member.place, path + "/place", scope);
        Checker.check(Vocabulary.STEPS, steps, path + "/place", Limits.DEFAULT);
        return new ModelState.Member(member.of, member.parent, moved(Placement.IDENTITY, steps, path));
    }

    /** How a new member is stored. The path points to its edit. */
    public static Attribute stored(
            Optional<String> of, Optional<String> parent, Parametric<List<Step>> place, Scope scope, String path) {
        Following member = new Following(of, parent, place);
        ModelState.Member now = standing(member, scope, path);
        return Vocabulary.needsModel(Vocabulary.STEPS.sourceOf(place))
                ? new Attribute.Value(FOLLOWING.write(member))
                : new Attribute.Placed(now);
    }

    /** The steps have been checked. */
    public static Placement moved(Placement from, List<Step> steps, String path) {
        for (int i = 0; i < steps.size(); i++) {
            if (!(steps.get(i) instanceof Step.Translate || steps.get(i) instanceof Step.Rotate)) {
                throw HsmsException.invalid(path + "/place/" + i, "a move takes translate and rotate only");
            }
        }
        Placement to = Moves.compose(from, steps);
        to.entries().forEach(entry -> Numbers.inRange(entry, path + "/place"));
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
        if (find(name).flatMap(ModelState.Member::of).isPresent()) {
            return List.of(name);
        }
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
