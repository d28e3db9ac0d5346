package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.assembly.Mate;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.core.check.Names;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;

/** The edits of a model's assembly, and those that copy or rename. */
record Arranging(Model model, Transaction transaction, Editing editing, String path) implements AssemblyEdit.Handler {
    Arranging(Editing editing) {
        this(editing.model(), editing.transaction(), editing, editing.path());
    }

    /** Gives the id of a mate. */
    Optional<String> apply(AssemblyEdit edit) {
        AssemblyEdit named = edit instanceof AssemblyEdit.Mate mate && mate.id().isEmpty()
                ? mate.withId(transaction.mating().freeId(instanceId(mate.solid())))
                : edit;
        named.applyTo(this);
        return named.featureId();
    }

    private String instanceId(String name) {
        if (model.isGroup(name)) {
            throw HsmsException.invalid(
                    path + "/solid", "is a group, so name one of its instances, and give it as group");
        } else if (model.find(name).isPresent()) {
            throw HsmsException.invalid(
                    path + "/solid", "is a solid, and only an instance of it can be held by a mate");
        }
        return memberId(name, "/solid");
    }

    @Override
    public void mate(AssemblyEdit.Mate edit) {
        Mate.Key key = new Mate.Key(instanceId(edit.solid()), edit.id().orElseThrow());
        editing.claim().accept(key.under(Attribute.MATE));
        transaction.mating().put(key, edit, edit.group().map(group -> memberId(group, "/group")), path);
    }

    /** Of a member, or of one of its mates. */
    void remove(Edit.Remove edit) {
        if (edit.id() == null) {
            remove(edit.solid());
            return;
        }
        Mate.Key key = new Mate.Key(memberId(edit.solid(), "/solid"), edit.id());
        editing.claim().accept(key.under(Attribute.MATE));
        if (!assembly().matesOf(key.instance()).containsKey(key)) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path + "/id", "the member has no mate \"" + edit.id() + "\"");
        }
        transaction.mating().solve();
        transaction.mating().remove(key);
    }

    private Assembly assembly() {
        return model.assembly();
    }

    private void set(String id, Optional<Attribute> member) {
        transaction.draft(Attribute.MODEL).set(Attribute.MEMBER + id, member);
        transaction.mating().set(Attribute.SEAT + id, Optional.empty());
    }

    private void label(String id, String name) {
        transaction.draft(Attribute.MODEL).set(Labels.MEMBER_NAME + id, Attribute.ofText(name));
    }

    private String free(String name, String field) {
        Names.check(name, path + field);
        if (model.idOf(Links.Target.MOVED, name).isPresent()) {
            throw new HsmsException(HsmsException.Kind.CONFLICT, path + field, "the name \"" + name + "\" is taken");
        }
        return name;
    }

    private String memberId(String name, String field) {
        return model.idOf(Links.Target.MEMBER, name)
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND, path + field, "there is no group or instance \"" + name + "\""));
    }

    private ModelState.Member member(String id) {
        return assembly().find(id).orElseThrow();
    }

    private Optional<String> parentId(Optional<String> name) {
        Optional<String> id = name.map(given -> memberId(given, "/parent"));
        if (id.flatMap(given -> member(given).of()).isPresent()) {
            throw HsmsException.invalid(path + "/parent", "must be a group");
        }
        return id;
    }

    @Override
    public void group(AssemblyEdit.Group edit) {
        add(edit.solid(), Optional.empty(), edit.parent(), edit.place());
    }

    @Override
    public void instance(AssemblyEdit.Instance edit) {
        add(edit.solid(), Optional.of(model.solid(edit.of(), path + "/of").id()), edit.parent(), edit.place());
    }

    private void add(
            String name, Optional<String> of, Optional<String> parent, Optional<Parametric<List<Step>>> place) {
        String id = transaction.newId();
        label(id, free(name, "/solid"));
        set(
                id,
                Optional.of(Assembly.stored(
                        of,
                        parentId(parent),
                        place.orElse(Parametric.of(List.of())),
                        transaction.definitions().scope(),
                        path)));
        transaction.mating().noteMaking(id);
    }

    void move(Edit.Move move) {
        String id = memberId(move.solid(), "/solid");
        transaction.mating().solve();
        transaction.mating().noteMove(id);
        put(id, member(id).parent(), Assembly.moved(assembly().worldOf(id), move.steps(), path));
    }

    private void put(String id, Optional<String> parent, Placement world) {
        set(
                id,
                Optional.of(new Attribute.Placed(new ModelState.Member(
                        member(id).of(), parent, assembly().within(parent, world)))));
    }

    @Override
    public void reparent(AssemblyEdit.Reparent edit) {
        String id = memberId(edit.solid(), "/solid");
        Optional<String> parent = parentId(edit.parent());
        if (parent.filter(assembly().subtree(id)::contains).isPresent()) {
            throw HsmsException.invalid(path + "/parent", "a group cannot be within itself");
        }
        transaction.mating().solve();
        put(id, parent, assembly().worldOf(id));
    }

    void remove(String name) {
        assembly().subtree(memberId(name, "/solid")).forEach(each -> {
            transaction.mating().noteRemoval(each);
            set(each, Optional.empty());
        });
    }

    /**
     * The copy of a group's member has the group's new name before its own. Mates among the copied members are copied.
     */
    @Override
    public void duplicate(AssemblyEdit.Duplicate edit) {
        String name = edit.solid();
        String as = free(edit.as(), "/as");
        Optional<String> root = model.idOf(Links.Target.MEMBER, name);
        if (root.isEmpty()) {
            transaction.copy(model.solid(name, path + "/solid"), as);
            return;
        }
        transaction.mating().solve();
        Map<String, String> copies = new LinkedHashMap<>();
        for (String old : assembly().subtree(root.get())) {
            String id = transaction.newId();
            String wanted = copies.isEmpty() ? as : as + " " + model.labels().nameOf(Links.Target.MEMBER, old);
            copies.put(old, id);
            label(id, free(wanted, "/as"));
            String key = Attribute.MEMBER + old;
            set(
                    id,
                    Optional.of(Links.inValue(
                            key,
                            requireNonNull(model.shared().get(key)),
                            (target, link) -> target == Links.Target.MEMBER ? copies.getOrDefault(link, link) : link)));
            transaction
                    .mating()
                    .set(Attribute.SEAT + id, Optional.ofNullable(model.shared().get(Attribute.SEAT + old)));
        }
        copies.forEach((old, id) -> assembly()
                .matesOf(old)
                .forEach((key, mate) -> mate.copied(copies)
                        .ifPresent(copy -> transaction.mating().store(new Mate.Key(id, key.id()), copy))));
    }

    @Override
    public void rename(AssemblyEdit.Rename edit) {
        String name = edit.solid();
        editing.claim().accept(Labels.NAME);
        String as = free(edit.as(), "/as");
        bindLooseLinks();
        model.idOf(Links.Target.MEMBER, name)
                .ifPresentOrElse(
                        id -> label(id, as),
                        () -> transaction.existing(name, path).set(Labels.NAME, Attribute.ofText(as)));
        bindLooseLinks();
    }

    /**
     * A link to a removed thing leads to whatever has taken its name. Bound to that one's id, it follows a rename. A
     * mate's does not, since its face may mean another there.
     */
    private void bindLooseLinks() {
        Labels labels = model.labels();
        new TreeMap<>(model.shared()).forEach((key, value) -> {
            Attribute bound = Links.inValue(
                    key,
                    value,
                    (target, id) -> labels.exists(target, id)
                            ? id
                            : model.idOf(target, labels.nameOf(target, id)).orElse(id));
            if (!bound.equals(value) && !key.startsWith(Attribute.MATE)) {
                transaction.draft(Attribute.MODEL).set(key, Optional.of(bound));
            }
        });
    }
}
