package org.hsms.consistency.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.complexes.CellQueries;
import org.hsms.consistency.complexes.ComplexBuilder;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Export;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Query;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faceting.Faceting;

/**
 * The questions about a model at one revision. Each takes what it needs from the model at once, as immutable views, so
 * any thread may run the work that it returns.
 */
public record ModelQueries(Model model, long revision) {
    public <T> Function<Budget, Answer<T>> asking(Query<T> query) {
        Optional<CellQueries> complex = complex(query.solid());
        if (complex.isPresent()) {
            return budget -> complex.get().answer(query, Affine.IDENTITY, Optional.empty(), revision, budget);
        }
        SolidView view = model.view(query.solid(), "/solid", revision);
        if (query.ask() instanceof Ask.Measure ask) {
            SolidView from = ask.from()
                    .solid()
                    .map(name -> model.view(name, "/from/solid", revision))
                    .orElse(view);
            SolidView to = ask.to()
                    .solid()
                    .map(name -> model.view(name, "/to/solid", revision))
                    .orElse(view);
            return budget -> Planner.answer(query, from, to, revision, budget);
        }
        SolidView other =
                query.ask() instanceof Ask.Interferes ask ? model.view(ask.other(), "/other", revision) : view;
        return budget -> Planner.answer(query, view, other, revision, budget);
    }

    public Function<Budget, Export.Written> writing(String name, Export export) {
        Optional<CellQueries> complex = complex(name);
        if (complex.isPresent()) {
            return budget -> complex.get().write(export, budget);
        }
        if (model.isGroup(name)) {
            AssemblyExport group = new AssemblyExport(model.shownAssembly(), views());
            return budget -> group.ofGroup(name, export, budget);
        }
        SolidView view = model.view(name, "/solid", revision);
        return budget -> view.write(name, export, budget);
    }

    /** The whole model, under a name. */
    public Function<Budget, Export.Written> writingAll(String name, Export export) {
        AssemblyExport all = new AssemblyExport(model.shownAssembly(), views());
        return budget -> all.ofModel(name, export, budget);
    }

    public Function<Budget, List<Found.Frame>> clashes(Optional<String> motion, int steps) {
        Assembly assembly = model.shownAssembly();
        Map<String, SolidView> views = views();
        Function<Budget, Definitions> definitions = model.definitions();
        Object tracks = motion.map(name -> Optional.ofNullable(
                                model.shown(Attribute.MOTION).get(name))
                        .orElseThrow(() -> new HsmsException(
                                HsmsException.Kind.NOT_FOUND, "/motion", "there is no motion \"" + name + "\"")))
                .orElse(Map.of());
        return budget -> new Clashes(assembly, views, revision, budget)
                .frames(
                        definitions
                                .apply(budget)
                                .evaluate(Vocabulary.TRACKS, new Parametric.Written<>(tracks), "/motion"),
                        steps);
    }

    private Map<String, SolidView> views() {
        return model.solids().stream().collect(Collectors.toMap(Solid::name, solid -> solid.view(revision)));
    }

    private Optional<CellQueries> complex(String name) {
        if (model.find(name).isPresent()
                || model.shown(Attribute.ENTITY + name + "/").isEmpty()) {
            return Optional.empty();
        }
        Map<String, SolidView> views = views();
        Map<String, Object> stored = model.shown(Attribute.ENTITY);
        Function<Budget, Definitions> definitions = model.definitions();
        Faceting faceting = model.faceting();
        return Optional.of(new CellQueries(budget -> new ComplexBuilder(
                        stored,
                        solid -> Optional.ofNullable(views.get(solid)).map(view -> view.body(budget)),
                        faceting,
                        definitions.apply(budget))
                .named(name, "/solid")));
    }
}
