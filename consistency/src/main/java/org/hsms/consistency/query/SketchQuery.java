package org.hsms.consistency.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.local.OutsideFigures;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.annotation.Word;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Sketch;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.sketch.Sketches;

/** Solves a sketch against a model's parameters, and perhaps on a face of one of its solids. */
public final class SketchQuery {
    private static final String PATH = "/sketch";

    private SketchQuery() {}

    /** It takes what it needs from the model at once, so any thread may run the work that it returns. */
    public static Function<Budget, Sketch.Solution> of(
            Model model,
            long revision,
            Parametric<Profile> given,
            Optional<Sketch.Support> on,
            Optional<Sketch.Drag> drag) {
        Function<Budget, Definitions> known = model.definitions();
        Optional<SolidView> view = on.map(support -> model.view(support.solid(), "/solid", revision));
        return budget -> {
            Definitions definitions = known.apply(budget);
            drag.ifPresent(pull -> Checker.check(Vocabulary.typeOf(Sketch.Drag.class), pull, "/drag", budget.limits()));
            Map<String, Object> source = sourceOf(given);
            if (view.isPresent()) {
                SolidForms forms = view.get().forms();
                source = OutsideFigures.onFace(
                        forms.tools(),
                        forms.brep().snapshot(),
                        forms.faceting().tolerance(),
                        on.orElseThrow().face(),
                        source,
                        "/on",
                        PATH,
                        definitions);
            }
            Profile profile = definitions.evaluate(Vocabulary.PROFILE, new Parametric.Written<>(source), PATH);
            Profile unplaced = profile instanceof Profile.Placed placed ? placed.profile() : profile;
            return Sketches.solve((Sketch) unplaced, drag, PATH, budget);
        };
    }

    /** Its type may be left out. */
    private static Map<String, Object> sourceOf(Parametric<Profile> given) {
        JsonNode node = JsonNode.at(PATH, new Parametric.Written<>(Vocabulary.PROFILE.sourceOf(given)).source());
        String word = Sketch.class.getAnnotation(Word.class).name()[0];
        node.optional(Vocabulary.SHAPES.tag()).ifPresent(type -> type.indexIn(List.of(word)));
        Map<String, Object> source = node.map(JsonNode::value);
        source.put(Vocabulary.SHAPES.tag(), word);
        return source;
    }
}
