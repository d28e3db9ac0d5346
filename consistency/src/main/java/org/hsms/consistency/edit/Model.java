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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.assembly.Motions;
import org.hsms.consistency.complexes.Analysis;
import org.hsms.consistency.complexes.Entities;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Scope;
import org.hsms.consistency.query.Planner;
import org.hsms.consistency.query.SolidView;
import org.hsms.core.check.Budget;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Export;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Query;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.csg.Faceting;

/** The named solids of one model, at one revision. */
public final class Model {
    /** What belongs to the whole model is kept as the attributes of a solid that never exists, and that no user can name. */
    public static final String SHARED = "/model";

    public static final String PARAMETER = "/param/";
    static final String FAMILY = "/family/";

    private final double tolerance;
    private final String idSuffix;

    /** By id. A solid is here once a revision has touched it, and stays. */
    private final Map<String, Solid> solids = new HashMap<>();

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

    Faceting faceting() {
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
                values(FAMILY),
                new Assembly(shown).members(),
                Attribute.values(shown, Motions.MOTION),
                Attribute.values(shown, Entities.ENTITY));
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
            solid.reshape(new Solid.Shaping());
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
    }

    static boolean isDefinition(String key) {
        return key.startsWith(PARAMETER) || key.startsWith(FAMILY);
    }

    SortedMap<String, Attribute> shared() {
        return byId(SHARED).map(owner -> owner.attributes).orElse(Collections.emptySortedMap());
    }

    /** By id. */
    Assembly assembly() {
        return new Assembly(shared());
    }

    Map<String, Object> values(String prefix) {
        return Attribute.values(shared(), prefix);
    }

    /** The same with names in place of ids. */
    private Map<String, Object> shown(String prefix) {
        return Attribute.values(labels().shown(Attribute.under(shared(), prefix)), prefix);
    }

    /** Of the parameters and families as they are now. */
    Scope scope(Budget budget) {
        return scopes().apply(budget);
    }

    private Function<Budget, Scope> scopes() {
        Map<String, Object> parameters = values(PARAMETER);
        Map<String, Object> families = values(FAMILY);
        return budget -> new Scope(
                name -> Optional.ofNullable(parameters.get(name)),
                name -> Optional.ofNullable(families.get(name)),
                budget);
    }

    Map<String, ModelState.Parameter> parameters(Budget budget) {
        Scope scope = scope(budget);
        Map<String, ModelState.Parameter> all = new TreeMap<>();
        values(PARAMETER)
                .forEach((name, formula) -> all.put(
                        name,
                        new ModelState.Parameter(formula, scope.value(name, "").round(MathContext.DECIMAL64))));
        return all;
    }

    /** Of a solid, or of an instance, which shares the solid's forms. */
    public SolidView view(String name, String path, long revision) {
        Optional<String> member = idOf(Links.Target.MEMBER, name);
        return member.flatMap(assembly()::find)
                .flatMap(ModelState.Member::of)
                .flatMap(this::byId)
                .map(source -> source.view(revision).at(assembly().worldOf(member.orElseThrow())))
                .orElseGet(() -> solid(name, path).view(revision));
    }

    /** Any thread may run the result. */
    public Function<Budget, List<Found.Frame>> clashes(Optional<String> motion, int steps, long revision) {
        Assembly assembly = new Assembly(labels().shown(shared()));
        Map<String, SolidView> views = views(revision);
        Function<Budget, Scope> scopes = scopes();
        Optional<Object> tracks =
                motion.map(name -> Optional.ofNullable(shown(Motions.MOTION).get(name))
                        .orElseThrow(() -> new HsmsException(
                                HsmsException.Kind.NOT_FOUND, "/motion", "there is no motion \"" + name + "\"")));
        return budget -> new Motions(assembly, views, revision, budget)
                .frames(tracks.map(json -> Node.at("/motion", json, scopes.apply(budget))), steps);
    }

    private Map<String, SolidView> views(long revision) {
        return solids().stream().collect(Collectors.toMap(Solid::name, solid -> solid.view(revision)));
    }

    Entities entities(Function<String, Optional<Body>> bodies, Budget budget) {
        return new Entities(shown(Entities.ENTITY), bodies, faceting(), scope(budget));
    }

    private Optional<Function<Budget, Analysis>> complex(String name, long revision) {
        if (find(name).isPresent() || values(Entities.ENTITY + name + "/").isEmpty()) {
            return Optional.empty();
        }
        Map<String, SolidView> views = views(revision);
        Map<String, Object> stored = shown(Entities.ENTITY);
        Function<Budget, Scope> scopes = scopes();
        return Optional.of(budget -> new Analysis(() -> new Entities(
                        stored,
                        solid -> Optional.ofNullable(views.get(solid)).map(view -> view.body(budget)),
                        faceting(),
                        scopes.apply(budget))
                .named(name, "/solid")));
    }

    /** It takes views, so any thread may run the result. */
    public <T> Function<Budget, Answer<T>> asking(Query<T> query, long revision) {
        Optional<Function<Budget, Analysis>> complex = complex(query.solid(), revision);
        if (complex.isPresent()) {
            return budget ->
                    complex.get().apply(budget).answer(query, Affine.IDENTITY, Optional.empty(), revision, budget);
        }
        SolidView view = view(query.solid(), "/solid", revision);
        SolidView other = query.ask() instanceof Ask.Interferes ask ? view(ask.other(), "/other", revision) : view;
        return budget -> Planner.answer(query, view, other, revision, budget);
    }

    /** The same for a file. */
    public Function<Budget, Export.Written> writing(String name, Export export, long revision) {
        Optional<Function<Budget, Analysis>> complex = complex(name, revision);
        if (complex.isPresent()) {
            return budget -> complex.get().apply(budget).write(export, budget);
        }
        SolidView view = view(name, "/solid", revision);
        return budget -> view.write(name, export, budget);
    }
}
