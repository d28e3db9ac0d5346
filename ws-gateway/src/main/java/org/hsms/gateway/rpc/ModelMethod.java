package org.hsms.gateway.rpc;

import static org.hsms.gateway.rpc.Needs.Right.EDITOR;
import static org.hsms.gateway.rpc.Needs.Right.EDITOR_OF_ALL;
import static org.hsms.gateway.rpc.Needs.Right.OWNER;
import static org.hsms.gateway.rpc.Needs.Right.OWNER_OF_DELETED;
import static org.hsms.gateway.rpc.Needs.Right.VIEWER;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Request;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Status;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.DrawingParams;
import org.hsms.gateway.json.ModelJson;
import org.hsms.journal.Workspace;
import org.hsms.representations.faceting.Faceting;

/** A method that makes, changes or examines a model. */
sealed interface ModelMethod<R> extends Method<R> {

    @Word(name = "model.create", help = "Makes an empty model.")
    @Needs(EDITOR_OF_ALL)
    record Create(String model, Optional<Double> tolerance) implements ModelMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            return call.workspace()
                    .create(model, call.access().name(), tolerance.orElse(Faceting.DEFAULT_TOLERANCE))
                    .thenApply(AtRevision::new);
        }
    }

    @Word(name = "model.get", help = "Gives a model's solids and their features.")
    @Needs(VIEWER)
    record Get(
            String model,
            Optional<RevisionRef> revision,
            @Field(otherwise = "false") boolean brief) implements ModelMethod<ModelJson> {
        @Override
        public CompletableFuture<ModelJson> run(Call call) {
            Workspace workspace = call.workspace();
            return call.at(revision, at -> at.isPresent() ? workspace.get(model, at.getAsLong()) : workspace.get(model))
                    .thenApply(state -> ModelJson.of(state, brief));
        }
    }

    @Word(name = "model.delete", help = "Sets a model aside, with its history.")
    @Needs(value = OWNER, movesTokens = true)
    record Delete(String model) implements ModelMethod<Deleted> {
        @Override
        public CompletableFuture<Deleted> run(Call call) {
            return call.workspace().delete(model, call.access().request());
        }
    }

    @Word(name = "model.undelete", help = "Brings a deleted model back.")
    @Needs(value = OWNER_OF_DELETED, movesTokens = true)
    record Undelete(String model, Optional<Instant> time, Optional<String> as) implements ModelMethod<Undelete.Named> {
        record Named(String name) {}

        @Override
        public CompletableFuture<Named> run(Call call) {
            Access access = call.access();
            access.requireForName(Role.OWNER, as.orElse(model));
            Optional<Instant> deletion = time.or(access::deletion);
            if (deletion.isPresent() && !access.covers(new Deleted(model, deletion.get()))) {
                throw new HsmsException(HsmsException.Kind.FORBIDDEN, "this token is for another model of that name");
            }
            return call.workspace().undelete(model, deletion, as.orElse(model)).thenApply(Named::new);
        }
    }

    @Word(name = "edit", help = "Applies all the edits as one revision, or none.")
    @Needs(EDITOR)
    record Apply(String model, List<Edit> edits, Optional<String> key, Optional<Long> base)
            implements ModelMethod<Apply.Applied> {
        record Applied(long revision, List<Optional<String>> ids) {}

        @Override
        public CompletableFuture<Applied> run(Call call) {
            Request keyed = call.request(key);
            return call.workspace()
                    .edit(model, base.map(keyed::withBase).orElse(keyed), edits)
                    .thenApply(entry -> new Applied(
                            entry.revision(),
                            entry.edits().stream().map(Edit::featureId).toList()));
        }
    }

    @Word(name = "clashes", help = "Finds the parts that share volume, also along a motion.")
    @Needs(VIEWER)
    record Clashes(
            String model,
            Optional<String> motion,
            @Field(otherwise = "30") int steps) implements ModelMethod<Clashes.Frames> {
        record Frames(List<Found.Frame> frames) {}

        @Override
        public CompletableFuture<Frames> run(Call call) {
            return call.workspace().clashes(model, motion, steps).thenApply(Frames::new);
        }
    }

    @Word(
            name = "sketch.solve",
            help = "Solves a sketch, and tells what is free, redundant or in conflict. It stores nothing.")
    @Needs(VIEWER)
    record SolveSketch(
            String model,
            Parametric<Profile> sketch,
            Optional<String> solid,
            Optional<Pick> on,
            Optional<Sketch.Drag> drag)
            implements ModelMethod<Sketch.Solution> {
        @Override
        public CompletableFuture<Sketch.Solution> run(Call call) {
            if (solid.isPresent() != on.isPresent()) {
                throw HsmsException.invalid(
                        on.isPresent() ? "/solid" : "/on", "is missing: a sketch stands on a face of a solid");
            }
            return call.workspace()
                    .solve(model, sketch, on.map(face -> new Sketch.Support(solid.orElseThrow(), face)), drag);
        }
    }

    @Word(name = "profile.read", help = "Reads an SVG or DXF file, given as text or as base64, as a profile.")
    @Needs(VIEWER)
    record ReadProfile(
            String model,
            Optional<String> text,
            Optional<String> base64,
            Optional<String> units,
            @Field(otherwise = "[]") List<String> layers,
            Optional<Double> gap,
            Optional<Double> tolerance)
            implements ModelMethod<ImportedProfile> {
        @Override
        public CompletableFuture<ImportedProfile> run(Call call) {
            DrawingOptions options =
                    new DrawingOptions(units, layers, gap.orElse(DrawingOptions.DEFAULT.gap()), tolerance);
            return call.workspace().readProfile(model, DrawingParams.file(text, base64), options);
        }
    }

    @Word(name = "status", help = "Tells how current each form of a solid is.")
    @Needs(VIEWER)
    record GetStatus(String model, String solid) implements ModelMethod<Map<Form, Status.Standing>> {
        @Override
        public CompletableFuture<Map<Form, Status.Standing>> run(Call call) {
            return call.workspace().status(model, solid).thenApply(Status::forms);
        }
    }

    @Word(name = "check", help = "Derives all four forms and compares them.")
    @Needs(VIEWER)
    record CompareForms(String model, String solid) implements ModelMethod<CompareForms.Verdict> {
        record Verdict(
                boolean consistent,
                long revision,
                int points,
                Map<Form, Comparison.Volume> volumes,
                List<Comparison.Disagreement> disagreements) {}

        @Override
        public CompletableFuture<Verdict> run(Call call) {
            return call.workspace()
                    .check(model, solid)
                    .thenApply(found -> new Verdict(
                            found.consistent(),
                            found.revision(),
                            found.points(),
                            found.volumes(),
                            found.disagreements()));
        }
    }
}
