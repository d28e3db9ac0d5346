package org.hsms.consistency.edit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;

/** A model's solids by id, without their B-reps. It moves through history at no geometric cost. */
public record Outlines(SortedMap<String, Outline> solids) {
    public Outlines() {
        this(new TreeMap<>());
    }

    public Outline of(String solid) {
        return solids.getOrDefault(solid, new Outline());
    }

    public Outlines copy() {
        Outlines copy = new Outlines();
        solids.forEach((name, outline) -> copy.solids.put(name, outline.copy()));
        return copy;
    }

    public void apply(Effect effect) {
        touch(effect.solid()).apply(effect);
    }

    /** The outline to change, which is made if it is new. */
    public Outline touch(String solid) {
        return solids.computeIfAbsent(solid, absent -> new Outline());
    }

    public Labels labels() {
        return new Labels((owner, key) -> of(owner).attribute(key), id -> of(id).exists());
    }

    /** The ids of the solids that exist, or else of the members. */
    public List<String> ids(Links.Target target) {
        return target == Links.Target.SOLID
                ? solids.keySet().stream().filter(id -> of(id).exists()).toList()
                : Attribute.under(of(Attribute.MODEL).attributes(), Attribute.MEMBER).keySet().stream()
                        .map(key -> key.substring(Attribute.MEMBER.length()))
                        .toList();
    }

    /** A copy in which things have other ids. */
    public Outlines withIds(Links.Rewrite ids) {
        Outlines copy = new Outlines();
        Labels labels = labels();
        solids.forEach((id, outline) -> {
            Map<String, Attribute> attributes = new TreeMap<>();
            outline.attributes()
                    .forEach((key, value) -> attributes.put(Links.inKey(key, ids), Links.inValue(key, value, ids)));
            copy.solids.put(ids.of(Links.Target.SOLID, id), outline.with(attributes));
        });
        // A thing from journal format 1 has no label but its id.
        for (Links.Target target : List.of(Links.Target.SOLID, Links.Target.MEMBER)) {
            ids(target).forEach(id -> copy.label(target, ids.of(target, id), labels.nameOf(target, id)));
        }
        return copy;
    }

    /** Names a solid, or else a member. */
    public void label(Links.Target target, String id, String name) {
        Optional<Attribute> label = Attribute.ofText(name).filter(any -> !name.equals(id));
        if (target == Links.Target.SOLID) {
            touch(id).set(Labels.NAME, label);
        } else {
            touch(Attribute.MODEL).set(Labels.MEMBER_NAME + id, label);
        }
    }

    /**
     * The model as users see it, with names in place of ids, to be compared with a later state. A solid that is still
     * there goes by its later name and keeps its own as a label, unless that would give two solids one name.
     */
    public Outlines byName(Outlines later) {
        List<String> ids = ids(Links.Target.SOLID);
        UnaryOperator<String> ownName = id -> labels().nameOf(Links.Target.SOLID, id);
        UnaryOperator<String> laterName =
                id -> (later.of(id).exists() ? later : this).labels().nameOf(Links.Target.SOLID, id);
        UnaryOperator<String> key = ids.stream().map(laterName).distinct().count() == ids.size() ? laterName : ownName;
        Outlines named = new Outlines();
        for (String id : ids) {
            named.solids.put(key.apply(id), of(id).copy());
            named.label(Links.Target.SOLID, key.apply(id), ownName.apply(id));
        }
        named.solids.put(
                Attribute.MODEL,
                of(Attribute.MODEL).with(labels().shown(of(Attribute.MODEL).attributes())));
        return named;
    }

    /** An effect for each solid that differs, by id. */
    public List<Effect> to(Outlines other) {
        return Stream.concat(solids.keySet().stream(), other.solids.keySet().stream())
                .distinct()
                .sorted()
                .flatMap(name -> of(name).to(other.of(name), name).stream())
                .toList();
    }
}
