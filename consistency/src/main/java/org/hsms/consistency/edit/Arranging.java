package org.hsms.consistency.edit;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.assembly.Motions;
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

    private void set(String name, Optional<Attribute> member) {
        transaction.draft(Model.SHARED).set(Assembly.NODE + name, member);
    }

    private String free(Node node) {
        String name = Names.check(node.text(), node.path());
        if (model.find(name).isPresent() || assembly().find(name).isPresent()) {
            throw new HsmsException(HsmsException.Kind.CONFLICT, node.path(), "the name \"" + name + "\" is taken");
        }
        return name;
    }

    private ModelState.Member member(Node node) {
        return assembly()
                .find(node.text())
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND,
                        node.path(),
                        "there is no group or instance \"" + node.text() + "\""));
    }

    private Optional<String> parent(Node edit) {
        return edit.optional("parent").map(parent -> {
            if (member(parent).of().isPresent()) {
                throw parent.invalid("must be a group");
            }
            return parent.text();
        });
    }

    /** A group, or an instance. Its place is within its parent. */
    void add(Node edit) {
        Optional<String> of = edit.optional("of").map(Node::text);
        of.ifPresent(solid -> model.solid(solid, edit.path() + "/of"));
        String name = free(edit.get("solid"));
        Optional<String> parent = parent(edit);
        Attribute fixed = new Attribute.Placed(Assembly.read(edit));
        set(
                name,
                edit.optional("place")
                        .filter(place -> ShapeReader.needsScope(place.value()))
                        .map(place -> Assembly.following(of, parent, place))
                        .or(() -> Optional.of(fixed)));
    }

    void move(Edit.Move move, String path) {
        ModelState.Member member = assembly().find(move.solid()).orElseThrow();
        put(
                move.solid(),
                member,
                member.parent(),
                Assembly.moved(assembly().worldOf(move.solid()), move.steps(), path));
    }

    private void put(String name, ModelState.Member member, Optional<String> parent, Placement world) {
        set(
                name,
                Optional.of(new Attribute.Placed(
                        new ModelState.Member(member.of(), parent, assembly().within(parent, world)))));
    }

    /** It stays where it is in the model. */
    void reparent(Node edit) {
        String name = edit.get("solid").text();
        ModelState.Member member = member(edit.get("solid"));
        if (parent(edit).filter(assembly().subtree(name)::contains).isPresent()) {
            throw edit.get("parent").invalid("a group cannot be within itself");
        }
        put(name, member, parent(edit), assembly().worldOf(name));
    }

    void remove(String name) {
        assembly().subtree(name).forEach(each -> set(each, Optional.empty()));
    }

    /** The copy of a group's member has the group's new name before its own. */
    void duplicate(Node edit) {
        String name = edit.get("solid").text();
        String as = free(edit.get("as"));
        if (assembly().find(name).isEmpty()) {
            transaction.copy(model.solid(name, edit.path() + "/solid"), as);
            return;
        }
        UnaryOperator<String> copyOf = old -> old.equals(name) ? as : as + " " + old;
        for (String old : assembly().subtree(name)) {
            ModelState.Member member = assembly().find(old).orElseThrow();
            set(
                    free(Node.at(edit.path() + "/as", copyOf.apply(old), edit.scope())),
                    Optional.of(assembly()
                            .relinked(
                                    old,
                                    member.of(),
                                    old.equals(name)
                                            ? member.parent()
                                            : member.parent().map(copyOf))));
        }
    }

    void rename(Node edit) {
        String name = edit.get("solid").text();
        String as = free(edit.get("as"));
        Optional<ModelState.Member> member = assembly().find(name);
        if (member.isPresent()) {
            set(
                    as,
                    Optional.of(assembly()
                            .relinked(name, member.get().of(), member.get().parent())));
            set(name, Optional.empty());
        } else {
            transaction.copy(model.solid(name, edit.path() + "/solid"), as);
            transaction.removeSolid(name);
        }
        UnaryOperator<String> renamed = old -> old.equals(name) ? as : old;
        assembly().members().forEach((other, old) -> {
            if (old.of().equals(Optional.of(name)) || old.parent().equals(Optional.of(name))) {
                set(
                        other,
                        Optional.of(assembly()
                                .relinked(
                                        other,
                                        old.of().map(renamed),
                                        old.parent().map(renamed))));
            }
        });
        model.values(Motions.MOTION).forEach((motion, tracks) -> {
            Map<String, Object> all = Node.root(tracks).map(Node::value);
            Optional.ofNullable(all.remove(name)).ifPresent(track -> {
                all.put(as, track);
                transaction.setShared(Motions.MOTION + motion, Optional.of(all));
            });
        });
    }
}
