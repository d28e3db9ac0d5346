package org.hsms.consistency.edit;

import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.attributes.NameIndex;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Scope;
import org.hsms.representations.faceting.Faceting;

/** The named solids of one model, at one revision. */
public final class Model {

    private final double tolerance;
    private final String idSuffix;

    /** By id. A solid is here once a revision has touched it, and stays. */
    private final Map<String, Solid> solids = new HashMap<>();

    private final Map<String, MatedFaces> matedFaces = new HashMap<>();
    private final NameIndex names = new NameIndex();

    private volatile Consumer<String> onStatus = solid -> {};

    public Model(double tolerance) {
        this(tolerance, "");
    }

    /** The suffix ends each feature id that the model chooses itself. */
    public Model(double tolerance, String idSuffix) {
        this.tolerance = tolerance;
        this.idSuffix = idSuffix;
    }

    String idSuffix() {
        return idSuffix;
    }

    public long lastOrderOf(String id) {
        return byId(id).map(solid -> solid.lastOrder).orElse(0L);
    }

    public Outlines outlines() {
        Outlines all = new Outlines();
        solids.forEach((id, solid) -> all.solids().put(id, solid.outline()));
        return all;
    }

    public Faceting faceting() {
        return new Faceting(tolerance);
    }

    public Labels labels() {
        return new Labels(
                (owner, key) -> byId(owner).map(solid -> solid.attributes.get(key)),
                id -> byId(id).filter(Solid::exists).isPresent());
    }

    /** The ids of the solids, or else the members, that have this name or had it when they were removed. */
    public Stream<String> bearers(Links.Target target, String name) {
        Labels labels = labels();
        return names.candidates(target, name)
                .filter(id -> labels.nameOf(target, id).equals(name));
    }

    /** The id of what now has a name. */
    public Optional<String> idOf(Links.Target target, String name) {
        return target == Links.Target.MOVED
                ? idOf(Links.Target.MEMBER, name).or(() -> idOf(Links.Target.SOLID, name))
                : bearers(target, name)
                        .filter(id -> labels().exists(target, id))
                        .findFirst();
    }

    public Optional<Solid> find(String name) {
        return idOf(Links.Target.SOLID, name).flatMap(this::byId);
    }

    /** The solid that has or had this id. */
    public Optional<Solid> byId(String id) {
        return Optional.ofNullable(solids.get(id));
    }

    /** Of a feature, by its solid's id and its own. */
    public Optional<Slot> slot(String solid, String feature) {
        return byId(solid).map(found -> found.features.find(feature)).map(Tool::slot);
    }

    /** How many ids have been given to solids, counting that of the model's own attributes. */
    public int idCount() {
        return solids.size();
    }

    /** Those that exist, by name. */
    public List<Solid> solids() {
        return solids.values().stream()
                .filter(Solid::exists)
                .sorted(Comparator.comparing(Solid::name))
                .toList();
    }

    /** The solid of this name; {@code path} points to the argument that named it. */
    public Solid solid(String name, String path) {
        return find(name)
                .orElseThrow(() ->
                        new HsmsException(HsmsException.Kind.NOT_FOUND, path, "there is no solid \"" + name + "\""));
    }

    /** The solid with this id, which is made if it is new. */
    Solid slotFor(String id) {
        return solids.computeIfAbsent(id, absent -> new Solid(id, names, faceting(), name -> onStatus.accept(name)));
    }

    public ModelState state(long revision) {
        Map<String, ModelState.Contents> contents = new TreeMap<>();
        solids().forEach(solid -> contents.put(solid.name(), solid.contents()));
        SortedMap<String, Attribute> shown = labels().shown(shared());
        return new ModelState(
                revision,
                tolerance,
                Collections.unmodifiableMap(contents),
                parameters(Budget.unlimited()),
                values(Attribute.FAMILY),
                new Assembly(shown).members(),
                Attribute.values(shown, Attribute.MOTION),
                Attribute.values(shown, Attribute.ENTITY),
                new Assembly(shown).listedMates());
    }

    /**
     * Repeats a recorded effect, with no Boolean.
     *
     * @throws KernelFault if it does not fit; the model is then of no further use
     */
    public void replay(Effect effect) {
        Solid solid = slotFor(effect.solid());
        KernelFault.require(solid.exists == effect.existed(), "the effect is for a solid that does not exist, or does");
        if (effect.reshapes()) {
            solid.consistency.invalidate();
        }
        effect.attributes().forEach(change -> solid.set(change.name(), change.after()));
        solid.exists = effect.exists();
        effect.removed().forEach(solid.features::remove);
        effect.added().forEach(solid::add);
        effect.ops().forEach(solid.brep::apply);
    }

    /** The listener hears the name of a solid whose derived forms change state, on the thread that derives them. */
    public void watch(Consumer<String> listener) {
        onStatus = listener;
    }

    public List<SolidImage> images() {
        return solids.values().stream().map(Solid::image).toList();
    }

    /** Takes up a checkpoint's solid. The model must not have its id yet. */
    public void restore(SolidImage image) {
        slotFor(image.id()).restore(image);
    }

    /** For an id that a refused transaction gave out. */
    void forget(String id) {
        solids.remove(id);
        matedFaces.remove(id);
    }

    MatedFaces matedFaces(Solid solid) {
        return matedFaces.compute(
                solid.id(), (id, known) -> known != null && known.areOf(solid) ? known : new MatedFaces(solid));
    }

    static boolean isDefinition(String key) {
        return key.startsWith(Attribute.PARAMETER) || key.startsWith(Attribute.FAMILY);
    }

    SortedMap<String, Attribute> shared() {
        return byId(Attribute.MODEL).map(owner -> owner.attributes).orElse(Collections.emptySortedMap());
    }

    /** A copy, by name. */
    public Assembly shownAssembly() {
        return new Assembly(labels().shown(shared()));
    }

    /** By id. */
    Assembly assembly() {
        return new Assembly(shared());
    }

    Map<String, Object> values(String prefix) {
        return Attribute.values(shared(), prefix);
    }

    /** The same with names in place of ids. */
    public Map<String, Object> shown(String prefix) {
        return Attribute.values(labels().shown(Attribute.under(shared(), prefix)), prefix);
    }

    /** The parameters and families as they are now, for work that may start later and on any thread. */
    public Function<Budget, Definitions> definitions() {
        Map<String, Object> parameters = values(Attribute.PARAMETER);
        Map<String, Object> families = values(Attribute.FAMILY);
        return budget -> new Definitions(parameters, families, faceting(), budget);
    }

    Map<String, ModelState.Parameter> parameters(Budget budget) {
        Scope scope = definitions().apply(budget).scope();
        Map<String, ModelState.Parameter> all = new TreeMap<>();
        values(Attribute.PARAMETER)
                .forEach((name, formula) -> all.put(
                        name,
                        new ModelState.Parameter(formula, scope.value(name, "").round(MathContext.DECIMAL64))));
        return all;
    }

    public boolean isGroup(String name) {
        return idOf(Links.Target.MEMBER, name)
                .flatMap(assembly()::find)
                .filter(member -> member.of().isEmpty())
                .isPresent();
    }

    /** Of a solid, or of an instance, which shares the solid's forms. */
    public SolidView view(String name, String path, long revision) {
        if (isGroup(name)) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND,
                    path,
                    "there is no solid \"" + name + "\"; that is a group, so name one of its instances");
        }
        Optional<String> member = idOf(Links.Target.MEMBER, name);
        return member.flatMap(assembly()::find)
                .flatMap(ModelState.Member::of)
                .flatMap(this::byId)
                .map(source -> source.view(revision).at(assembly().worldOf(member.orElseThrow())))
                .orElseGet(() -> solid(name, path).view(revision));
    }
}
