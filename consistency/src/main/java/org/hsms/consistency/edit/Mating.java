package org.hsms.consistency.edit;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.assembly.Mate;
import org.hsms.consistency.assembly.MateSolver;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.local.LastingFace;
import org.hsms.consistency.local.Referring;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Quantity;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Scope;

/** What one transaction does to the mates of a model, and their solving as its changes leave them. */
final class Mating implements MateSolver.Scene {
    /** Closing one loop may disturb members that were placed before, so passes repeat until nothing moves. */
    private static final int MOST_PASSES = 8;

    private final Transaction transaction;
    private final Model model;

    /** The mates that are being made or changed, with the paths of their edits. */
    private final Map<Mate.Key, String> made = new LinkedHashMap<>();

    private final Set<String> moved = new HashSet<>();

    private final Successors successors;

    private final Map<String, MatedFaces> faces = new HashMap<>();
    private boolean hasSet;

    Mating(Transaction transaction) {
        this.transaction = transaction;
        model = transaction.model();
        successors = new Successors(transaction);
    }

    /** Makes a mate, or changes the given fields of one. Whether it can hold is seen at the commit. */
    void put(Mate.Key key, AssemblyEdit.Mate edit, Optional<String> group, String path) {
        String instance = key.instance();
        Map<Mate.Key, Mate> others = assembly().matesOf(instance);
        Optional<Mate> old = Optional.ofNullable(others.get(key));
        AssemblyEdit.Mate.Type type = given(edit.type().or(() -> old.map(Mate::type)), path + "/type");
        Optional<String> to = edit.to().map(target -> targetOf(target.solid(), path + "/to/solid"));
        Optional<Quantity> value =
                edit.value().or(() -> old.filter(mate -> mate.type() == type).flatMap(Mate::value));
        if (value.isEmpty() && type == AssemblyEdit.Mate.Type.DISTANCE) {
            throw HsmsException.invalid(path + "/value", JsonNode.MISSING);
        } else if (value.isPresent()
                && type != AssemblyEdit.Mate.Type.DISTANCE
                && type != AssemblyEdit.Mate.Type.FLUSH) {
            throw HsmsException.invalid(path + "/value", "only a distance or a flush mate has a value");
        }
        Mate mate = new Mate(
                type,
                given(
                        edit.face()
                                .map(face -> reference(instance, face, path + "/face"))
                                .or(() -> old.map(Mate::face)),
                        path + "/face"),
                given(to.or(() -> old.map(Mate::to)), path + "/to"),
                edit.to()
                        .map(target -> reference(to.orElseThrow(), target.face(), path + "/to/face"))
                        .orElseGet(() -> old.orElseThrow().toFace()),
                value,
                group.or(() -> old.flatMap(Mate::group)).filter(mover -> !mover.equals(instance)),
                old.map(Mate::rank)
                        .orElseGet(() -> 1
                                + others.values().stream()
                                        .mapToInt(Mate::rank)
                                        .max()
                                        .orElse(0)));
        store(key, mate);
        made.put(key, path);
    }

    private static <T> T given(Optional<T> field, String path) {
        return field.orElseThrow(() -> HsmsException.invalid(path, JsonNode.MISSING));
    }

    String freeId(String instance) {
        Map<Mate.Key, Mate> taken = assembly().matesOf(instance);
        return IntStream.iterate(taken.size() + 1, number -> number + 1)
                .mapToObj(number -> "m" + number + model.idSuffix())
                .filter(id -> !taken.containsKey(new Mate.Key(instance, id)))
                .findFirst()
                .orElseThrow();
    }

    private String targetOf(String name, String path) {
        if (model.isGroup(name)) {
            throw HsmsException.invalid(path, "is a group, so name one of its instances");
        }
        return model.idOf(Links.Target.MEMBER, name)
                .orElseGet(() -> model.solid(name, path).id());
    }

    private Pick.Reference reference(String node, Pick pick, String path) {
        Solid solid = transaction.current(
                assembly().find(node).flatMap(ModelState.Member::of).orElse(node));
        Pick.Reference reference = new Referring(whole(solid), solid.snapshot(), path).referTo(pick, Ask.Element.FACE);
        if (reference.origins().size() != 1) {
            throw HsmsException.invalid(path + "/origins", "a face lies on one side");
        }
        return reference;
    }

    private UpstreamSolid whole(Solid solid) {
        Budget budget = transaction.budget();
        return new UpstreamSolid(
                box -> solid.features.reaching(box, budget),
                solid.features::both,
                model.faceting().tolerance(),
                budget);
    }

    void store(Mate.Key key, Mate mate) {
        transaction.draft(Attribute.MODEL).set(key.under(Attribute.MATE), Optional.of(mate.stored()));
    }

    void remove(Mate.Key key) {
        set(key.under(Attribute.MATE), Optional.empty());
        set(key.under(Attribute.BROKEN), Optional.empty());
        made.remove(key);
    }

    /** For a member that is about to be removed. Its own mates go with it, and those to it stay, broken. */
    void noteRemoval(String member) {
        successors.noteRemoval(member);
        assembly().matesOf(member).keySet().forEach(this::remove);
    }

    void noteRemoval(Solid solid) {
        successors.noteRemoval(solid);
    }

    /** For a member that has just been made. */
    void noteMaking(String member) {
        successors.inheritance(member).forEach((key, mate) -> store(new Mate.Key(member, key.id()), mate));
    }

    void noteMove(String member) {
        moved.add(member);
    }

    /** Brings the members to where their mates now put them, and says why each mate that was tried does not hold. */
    Map<Mate.Key, HsmsException> solve() {
        Map<Mate.Key, HsmsException> faults = Map.of();
        faces.clear();
        successors.takeChanges(made.keySet()).forEach(this::store);
        hasSet = mayBeDisturbed();
        for (int pass = 1; hasSet && pass <= MOST_PASSES; pass++) {
            hasSet = false;
            faults = new MateSolver(this, new MateSolver.Changes(touched(), made.keySet(), moved), transaction.budget())
                    .run(pass < MOST_PASSES);
        }
        return faults;
    }

    /** An edit of solids that no member shows and no mate names costs the mates nothing more. */
    private boolean mayBeDisturbed() {
        Set<String> drafted = transaction.draftedIds();
        SortedMap<String, Attribute> mates = Attribute.under(model.shared(), Attribute.MATE);
        if (mates.isEmpty() || drafted.contains(Attribute.MODEL)) {
            return !mates.isEmpty();
        }
        Set<String> mentioned = new HashSet<>();
        Stream.of(mates, Attribute.under(model.shared(), Attribute.MEMBER))
                .forEach(attributes -> Links.each(attributes, (target, link) -> mentioned.add(link)));
        return !Collections.disjoint(drafted, mentioned);
    }

    /** A mate that does not hold is refused if it is being made. If it only follows, it is marked as broken. */
    void finish() {
        Map<Mate.Key, HsmsException> faults = solve();
        made.forEach((key, path) -> {
            HsmsException fault = faults.get(key);
            if (fault != null) {
                throw HsmsException.invalid(
                        path + fault.path().orElse(""), "the mate \"" + key.id() + "\" fails: " + fault.reason());
            }
        });
    }

    private Predicate<String> touched() {
        if (transaction.haveParametersChanged()) {
            return any -> true;
        }
        Set<String> ids = new HashSet<>(transaction.draftedIds());
        if (ids.contains(Attribute.MODEL)) {
            for (String key : transaction.draft(Attribute.MODEL).changedAttributes()) {
                Links.inKey(key, (target, id) -> {
                    ids.add(id);
                    if (key.startsWith(Attribute.MATE) && model.labels().exists(target, id)) {
                        ids.addAll(assembly().groupsAround(id));
                    }
                    return id;
                });
            }
        }
        return ids::contains;
    }

    @Override
    public Assembly assembly() {
        return model.assembly();
    }

    @Override
    public boolean exists(String id) {
        return model.labels().exists(Links.Target.MOVED, id);
    }

    @Override
    public String nameOf(String member) {
        return model.labels().nameOf(Links.Target.MEMBER, member);
    }

    @Override
    public Placement placementOf(String solid) {
        return transaction.draftedIds().contains(solid)
                ? transaction.draft(solid).placement()
                : model.byId(solid).orElseThrow().placement();
    }

    private MatedFaces facesOf(String id) {
        return faces.computeIfAbsent(id, absent -> model.matedFaces(transaction.current(id)));
    }

    @Override
    public Optional<LastingFace> face(String solid, Pick.Origin side) {
        return facesOf(solid).find(side, whole(model.byId(solid).orElseThrow()));
    }

    @Override
    public Bounds boundsOf(String solid) {
        return facesOf(solid).bounds(transaction.budget());
    }

    @Override
    public Scope scope() {
        return transaction.definitions().scope();
    }

    /** What stays as it is leaves no trace in the revision. */
    @Override
    public void set(String key, Optional<Attribute> value) {
        if (!value.equals(Optional.ofNullable(model.shared().get(key)))) {
            transaction.draft(Attribute.MODEL).set(key, value);
            hasSet = true;
        }
    }
}
