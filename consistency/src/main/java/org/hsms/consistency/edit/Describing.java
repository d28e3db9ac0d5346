package org.hsms.consistency.edit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hsms.consistency.assembly.Motions;
import org.hsms.consistency.complexes.Entities;
import org.hsms.consistency.described.Formula;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.consistency.described.Variants;
import org.hsms.consistency.local.Ground;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.Paints;
import org.hsms.consistency.local.RawOperators;
import org.hsms.consistency.local.Reference;
import org.hsms.core.check.Budget;
import org.hsms.core.check.Names;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.patch.Tidying;
import org.hsms.representations.brep.store.Picking;

/** Applies the edits that come as the protocol describes them. */
public record Describing(Model model, Transaction transaction, Budget budget) {
    /** The fields of each, beside its op. */
    public static final Map<String, String> FIELDS = new TreeMap<>(Map.ofEntries(
            Map.entry("push", "solid face:picks distance id? label?:text"),
            Map.entry("chamfer", "solid edge:picks distance id? label?:text"),
            Map.entry("fillet", "solid edge:picks radius id? label?:text"),
            Map.entry("tweak", "solid vertex:picks to:formulas id? label?:text"),
            Map.entry("euler", "solid ops:anything id? label?:text"),
            Map.entry("tidy", "solid"),
            Map.entry("label", "solid id label?:text"),
            Map.entry("paint", "solid face?:picks colour?:text material?:text"),
            Map.entry("param", "name value?:formula"),
            Map.entry("family", "name parameters?:arguments shape?"),
            Map.entry("motion", "name tracks?:anything"),
            Map.entry("entity", "name id shape?:anything"),
            Map.entry("group", "solid parent?:text place?"),
            Map.entry("instance", "solid of:text parent?:text place?"),
            Map.entry("reparent", "solid parent?:text"),
            Map.entry("duplicate", "solid as"),
            Map.entry("rename", "solid as")));

    Edit apply(Edit.Described given, String path) {
        Node edit = Node.at(path, given.fields(), model.scope(budget));
        if (given.op().equals("move") || given.op().equals("field")) {
            transaction.apply(workedOut(given.op(), edit), path);
            return given;
        }
        String fields = FIELDS.get(given.op());
        if (fields == null) {
            throw HsmsException.invalid(
                    path + "/op", "\"" + given.op() + "\" is not one of " + String.join(", ", FIELDS.keySet()));
        }
        edit.only(Variants.namesIn(fields));
        Arranging arranging = new Arranging(model, transaction);
        switch (given.op()) {
            case "param" ->
                transaction.setShared(
                        Model.PARAMETER + Formula.checkName(edit.get("name").text(), path + "/name"),
                        edit.optional("value").map(value -> {
                            if (!value.isText()) {
                                value.number();
                            }
                            return value.value();
                        }));
            case "family" ->
                transaction.setShared(
                        Model.FAMILY + name(edit),
                        edit.optional("shape")
                                .map(shape -> Map.of(
                                        "shape",
                                        shape.value(),
                                        "parameters",
                                        edit.optional("parameters")
                                                .map(Node::value)
                                                .orElse(Map.of()))));
            case "motion" ->
                transaction.setShared(
                        Motions.MOTION + name(edit), edit.optional("tracks").map(tracks -> {
                            Motions.check(tracks).stream()
                                    .filter(name -> model.idOf(Links.Target.MEMBER, name)
                                            .isEmpty())
                                    .forEach(name -> model.solid(name, tracks.path()));
                            return tracks.value();
                        }));
            case "entity" -> entity(edit);
            case "group" -> arranging.add(edit);
            case "instance" -> {
                edit.get("of");
                arranging.add(edit);
            }
            case "reparent" -> arranging.reparent(edit);
            case "duplicate" -> arranging.duplicate(edit);
            case "rename" -> arranging.rename(edit);
            case "paint" -> paint(edit);
            case "label" -> label(edit);
            case "tidy" -> Tidying.tidy(settled(edit).script(), budget);
            default -> {
                return given.withId(given.op().equals("euler") ? euler(edit) : local(given.op(), edit));
            }
        }
        if (given.op().equals("family") && edit.has("shape")) {
            Transaction.check(
                    ShapeReader.shape(Node.at(path, Map.of("type", "part", "family", name(edit)), model.scope(budget))),
                    path + "/shape",
                    model,
                    budget);
        }
        return given;
    }

    /** These edits take the values that their formulas have now. */
    private static Edit workedOut(String op, Node edit) {
        String solid = edit.get("solid").text();
        return op.equals("move")
                ? new Edit.Move(
                        solid, ShapeReader.steps(edit.only("solid", "place").get("place")))
                : new Edit.SetField(
                        solid,
                        edit.only("solid", "name", "terms").get("name").text(),
                        edit.get("terms").list(ShapeReader::term));
    }

    private void label(Node edit) {
        Draft draft = transaction.existing(edit.get("solid").text(), edit.path());
        String id = Transaction.slot(draft, edit.get("id").text(), edit.path())
                .feature()
                .id();
        Transaction.label(draft, id, edit.optional("label").map(Node::text), edit.path());
    }

    private static String name(Node edit) {
        return Names.check(edit.get("name").text(), edit.path() + "/name");
    }

    /** The solid, with its faces as the edits so far leave them. */
    private Draft settled(Node edit) {
        return transaction.settle(transaction.existing(edit.get("solid").text(), edit.path()));
    }

    private String local(String type, Node edit) {
        Draft draft = settled(edit);
        Map<String, Object> recipe = edit.map(Node::value);
        recipe.keySet().removeAll(Set.of("solid", "id", "label"));
        recipe.put("type", type);
        Ground ground = new Following(model, draft, budget).groundBefore(Long.MAX_VALUE);
        return append(
                draft,
                edit,
                LocalFeatures.resolve(Node.at(edit.path(), recipe, edit.scope()), draft.solid()::snapshot, ground));
    }

    private String append(Draft draft, Node edit, Map<String, Object> recipe) {
        String id = transaction.append(
                draft,
                edit.optional("id").map(Node::text),
                Feature.Op.ADD,
                new Shape.Described(recipe),
                edit.path(),
                edit.path());
        Transaction.label(draft, id, edit.optional("label").map(Node::text), edit.path());
        return id;
    }

    private String euler(Node edit) {
        Draft draft =
                transaction.settle(transaction.existingOrNew(edit.get("solid").text()));
        LocalFeatures.Material material = RawOperators.run(edit.get("ops"), draft.script(), budget);
        String id =
                append(draft, edit, Map.of("type", "euler", "added", material.added(), "removed", material.removed()));
        new Following(model, draft, budget).run(false);
        draft.settle(List.of());
        return id;
    }

    /** A face is painted by its origin, so the paint goes wherever that side of its feature goes. */
    private void paint(Node edit) {
        Draft draft = settled(edit);
        String key = edit.optional("face")
                .map(face -> {
                    Picking.Spot spot = Picking.spot(
                            draft.solid().snapshot(), Ask.Element.FACE, LocalFeatures.pick(face), face.path());
                    Reference.Origin origin = new Following(model, draft, budget)
                            .groundBefore(Long.MAX_VALUE)
                            .originAt(spot.planes().get(0), spot.point());
                    return origin.feature() + "/" + origin.side();
                })
                .orElse("");
        Map<String, Object> paint = new TreeMap<>();
        edit.optional("material")
                .ifPresent(material -> paint.put("material", Names.check(material.text(), material.path())));
        edit.optional("colour").ifPresent(colour -> {
            if (!colour.text().matches("#\\p{XDigit}{6}")) {
                throw colour.invalid("must be like #3b78d8");
            }
            paint.put("colour", colour.text().toLowerCase(Locale.ROOT));
        });
        draft.set(Paints.PAINT + key, paint.isEmpty() ? Optional.empty() : Optional.of(new Attribute.Value(paint)));
    }

    /** It is read at once, so that a faulty one is refused. */
    private void entity(Node edit) {
        if (model.idOf(Links.Target.MOVED, name(edit)).isPresent()) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT,
                    edit.path() + "/name",
                    "a solid or a member of the assembly has this name");
        }
        transaction.setShared(
                Entities.ENTITY + name(edit) + "/" + edit.get("id").text(),
                edit.optional("shape").map(Node::value));
        if (edit.has("shape")) {
            model.entities(solid -> model.find(solid).map(any -> Body.EMPTY), budget)
                    .named(name(edit), edit.path() + "/shape");
        }
    }
}
