package org.hsms.consistency.edit;

import java.math.MathContext;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    private final Map<String, Solid> solids = new HashMap<>();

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

    public long lastOrderOf(String solid) {
        return solids.containsKey(solid) ? solids.get(solid).lastOrder : 0;
    }

    public Outlines outlines() {
        Outlines all = new Outlines();
        solids.forEach((name, solid) -> all.solids().put(name, solid.outline()));
        return all;
    }

    Faceting faceting() {
        return new Faceting(tolerance);
    }

    public Optional<Solid> find(String name) {
        return Optional.ofNullable(solids.get(name)).filter(solid -> solid.exists);
    }

    /** The solid of this name; {@code path} points to the argument that named it. */
    public Solid solid(String name, String path) {
        return find(name)
                .orElseThrow(() ->
                        new HsmsException(HsmsException.Kind.NOT_FOUND, path, "there is no solid \"" + name + "\""));
    }

    /** The solid that has, had or will have this name. */
    public Solid slotFor(String name) {
        return solids.computeIfAbsent(name, absent -> new Solid(faceting(), () -> onStatus.accept(name)));
    }

    public ModelState state(long revision) {
        Map<String, ModelState.Contents> contents = new TreeMap<>();
        solids.forEach((name, solid) -> {
            if (solid.exists) {
                contents.put(name, solid.contents());
            }
        });
        return new ModelState(
                revision,
                tolerance,
                Collections.unmodifiableMap(contents),
                parameters(Budget.unlimited()),
                values(FAMILY),
                assembly().members(),
                values(Motions.MOTION),
                values(Entities.ENTITY));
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

    public List<String> names() {
        return solids.keySet().stream()
                .filter(name -> find(name).isPresent())
                .sorted()
                .toList();
    }

    public List<SolidImage> images() {
        return solids.entrySet().stream()
                .map(solid -> solid.getValue().image(solid.getKey()))
                .toList();
    }

    /** Takes up a checkpoint's solid. The model must not have its name yet. */
    public void restore(SolidImage image) {
        slotFor(image.name()).restore(image);
    }

    /** Forgets a name that was only tried. */
    void dropIfUnused(String name) {
        solids.computeIfPresent(
                name, (same, solid) -> solid.lastOrder == 0 && solid.attributes.isEmpty() ? null : solid);
    }

    static boolean isDefinition(String key) {
        return key.startsWith(PARAMETER) || key.startsWith(FAMILY);
    }

    Assembly assembly() {
        return new Assembly(solids.containsKey(SHARED) ? slotFor(SHARED).attributes : new TreeMap<>());
    }

    Map<String, Object> values(String prefix) {
        return solids.containsKey(SHARED) ? slotFor(SHARED).values(prefix) : Map.of();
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
        Optional<String> source = assembly().find(name).flatMap(ModelState.Member::of);
        return source.isPresent()
                ? solid(source.get(), path).view(revision).at(assembly().worldOf(name))
                : solid(name, path).view(revision);
    }

    /** Any thread may run the result. */
    public Function<Budget, List<Found.Frame>> clashes(Optional<String> motion, int steps, long revision) {
        Assembly assembly = new Assembly(new TreeMap<>(assembly().attributes()));
        Map<String, SolidView> views = views(revision);
        Function<Budget, Scope> scopes = scopes();
        Optional<Object> tracks =
                motion.map(name -> Optional.ofNullable(values(Motions.MOTION).get(name))
                        .orElseThrow(() -> new HsmsException(
                                HsmsException.Kind.NOT_FOUND, "/motion", "there is no motion \"" + name + "\"")));
        return budget -> new Motions(assembly, views, revision, budget)
                .frames(tracks.map(json -> Node.at("/motion", json, scopes.apply(budget))), steps);
    }

    private Map<String, SolidView> views(long revision) {
        return names().stream()
                .collect(Collectors.toMap(name -> name, name -> slotFor(name).view(revision)));
    }

    Entities entities(Function<String, Optional<Body>> bodies, Budget budget) {
        return new Entities(values(Entities.ENTITY), bodies, faceting(), scope(budget));
    }

    private Optional<Function<Budget, Analysis>> complex(String name, long revision) {
        if (find(name).isPresent() || values(Entities.ENTITY + name + "/").isEmpty()) {
            return Optional.empty();
        }
        Map<String, SolidView> views = views(revision);
        Map<String, Object> stored = values(Entities.ENTITY);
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
