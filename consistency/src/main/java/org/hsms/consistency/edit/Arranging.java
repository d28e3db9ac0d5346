package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.core.check.Names;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;

/** The edits of a model's assembly, and those that copy or rename. */
record Arranging(Model model, Transaction transaction) {
    private Assembly assembly() {
        return model.assembly();
    }

    private void set(String id, Optional<Attribute> member) {
        transaction.draft(Model.SHARED).set(Assembly.NODE + id, member);
    }

    private void label(String id, String name) {
        transaction.draft(Model.SHARED).set(Labels.MEMBER_NAME + id, Attribute.ofText(name));
    }

    private String free(Node node) {
        String name = Names.check(node.text(), node.path());
        if (model.idOf(Links.Target.MOVED, name).isPresent()) {
            throw new HsmsException(HsmsException.Kind.CONFLICT, node.path(), "the name \"" + name + "\" is taken");
        }
        return name;
    }

    private String memberId(String name, String path) {
        return model.idOf(Links.Target.MEMBER, name)
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND, path, "there is no group or instance \"" + name + "\""));
    }

    private ModelState.Member member(String id) {
        return assembly().find(id).orElseThrow();
    }

    private Optional<String> parent(Node edit) {
        return edit.optional("parent").map(parent -> {
            String id = memberId(parent.text(), parent.path());
            if (member(id).of().isPresent()) {
                throw parent.invalid("must be a group");
            }
            return id;
        });
    }

    /** A group, or an instance. Its place is within its parent. */
    void add(Node edit) {
        Optional<String> of = edit.optional("of")
                .map(solid -> model.solid(solid.text(), solid.path()).id());
        String name = free(edit.get("solid"));
        Optional<String> parent = parent(edit);
        Attribute fixed = new Attribute.Placed(
                new ModelState.Member(of, parent, Assembly.read(edit).placement()));
        String id = transaction.newId();
        label(id, name);
        set(
                id,
                edit.optional("place")
                        .filter(place -> ShapeReader.needsScope(place.value()))
                        .map(place -> Assembly.following(of, parent, place))
                        .or(() -> Optional.of(fixed)));
    }

    void move(Edit.Move move, String path) {
        String id = memberId(move.solid(), path + "/solid");
        put(id, member(id).parent(), Assembly.moved(assembly().worldOf(id), move.steps(), path));
    }

    private void put(String id, Optional<String> parent, Placement world) {
        set(
                id,
                Optional.of(new Attribute.Placed(new ModelState.Member(
                        member(id).of(), parent, assembly().within(parent, world)))));
    }

    /** The member stays where it is in the model. */
    void reparent(Node edit) {
        String id = memberId(edit.get("solid").text(), edit.path() + "/solid");
        if (parent(edit).filter(assembly().subtree(id)::contains).isPresent()) {
            throw edit.get("parent").invalid("a group cannot be within itself");
        }
        put(id, parent(edit), assembly().worldOf(id));
    }

    void remove(String name) {
        assembly().subtree(memberId(name, "")).forEach(each -> set(each, Optional.empty()));
    }

    /** The copy of a group's member has the group's new name before its own. */
    void duplicate(Node edit) {
        String name = edit.get("solid").text();
        String as = free(edit.get("as"));
        Optional<String> root = model.idOf(Links.Target.MEMBER, name);
        if (root.isEmpty()) {
            transaction.copy(model.solid(name, edit.path() + "/solid"), as);
            return;
        }
        Map<String, String> copies = new HashMap<>();
        for (String old : assembly().subtree(root.get())) {
            String id = transaction.newId();
            String wanted = copies.isEmpty() ? as : as + " " + model.labels().nameOf(Links.Target.MEMBER, old);
            copies.put(old, id);
            label(id, free(Node.at(edit.path() + "/as", wanted, edit.scope())));
            String key = Assembly.NODE + old;
            set(
                    id,
                    Optional.of(Links.inValue(
                            key,
                            requireNonNull(model.shared().get(key)),
                            (target, link) -> target == Links.Target.MEMBER ? copies.getOrDefault(link, link) : link)));
        }
    }

    void rename(Node edit) {
        String name = edit.get("solid").text();
        String as = free(edit.get("as"));
        bindLooseLinks();
        model.idOf(Links.Target.MEMBER, name)
                .ifPresentOrElse(
                        id -> label(id, as),
                        () -> transaction.existing(name, edit.path()).set(Labels.NAME, Attribute.ofText(as)));
        bindLooseLinks();
    }

    /** A link to a removed thing leads to whatever has taken its name. Bound to that one's id, it follows a rename. */
    private void bindLooseLinks() {
        Labels labels = model.labels();
        new TreeMap<>(model.shared()).forEach((key, value) -> {
            Attribute bound = Links.inValue(
                    key,
                    value,
                    (target, id) -> labels.exists(target, id)
                            ? id
                            : model.idOf(target, labels.nameOf(target, id)).orElse(id));
            if (!bound.equals(value)) {
                transaction.draft(Model.SHARED).set(key, Optional.of(bound));
            }
        });
    }
}
