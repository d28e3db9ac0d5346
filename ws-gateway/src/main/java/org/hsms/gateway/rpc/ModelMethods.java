package org.hsms.gateway.rpc;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ModelJson;
import org.hsms.gateway.json.QueryJson;
import org.hsms.journal.Workspace;
import org.hsms.representations.faceting.Faceting;

/** The methods that make, change and ask about models. */
record ModelMethods(Workspace workspace, ModelList modelList) {
    List<Method> all() {
        return Stream.concat(models().stream(), solids().stream()).toList();
    }

    private List<Method> models() {
        return List.of(
                new Method(
                        "model.create",
                        Method.Need.EDITOR_OF_ALL,
                        "model tolerance?",
                        "revision",
                        "Makes an empty model.",
                        this::create),
                new Method(
                        "model.list",
                        Method.Need.TOKEN,
                        "model? deleted?:boolean",
                        "models",
                        "Lists the models that the token covers, or the deleted ones.",
                        modelList::list),
                new Method(
                        "model.get",
                        Method.Need.VIEWER,
                        "model revision?:version brief?:boolean",
                        "revision tolerance solids:contents parameters:anything families:anything assembly motions:anything"
                                + " entities:anything",
                        "Gives a model's solids and their features.",
                        this::get),
                new Method(
                        "model.delete",
                        Method.Need.OWNER,
                        "model",
                        "name time",
                        "Sets a model aside, with its history.",
                        call -> workspace.delete(call.model(), call.request())),
                new Method(
                        "model.undelete",
                        Method.Need.OWNER_OF_DELETED,
                        "model time? as?",
                        "name",
                        "Brings a deleted model back.",
                        this::undelete));
    }

    private List<Method> solids() {
        return List.of(
                new Method(
                        "clashes",
                        Method.Need.VIEWER,
                        "model motion?:text steps?:integer",
                        "frames",
                        "Finds the parts that share volume, also along a motion.",
                        call -> workspace
                                .clashes(
                                        call.model(),
                                        call.text("motion"),
                                        call.params()
                                                .optional("steps")
                                                .map(JsonNode::count)
                                                .orElse(30))
                                .thenApply(frames -> Json.object("frames", frames))),
                new Method(
                        "edit",
                        Method.Need.EDITOR,
                        "model edits key? base?",
                        "revision ids",
                        "Applies all the edits as one revision, or none.",
                        this::edit),
                new Method(
                        "query",
                        Method.Need.VIEWER,
                        QueryJson.params(),
                        "value:anything via error revision plan?",
                        "Asks about a solid.",
                        this::query),
                new Method(
                        "status",
                        Method.Need.VIEWER,
                        "model solid",
                        "csg:standing brep:standing soe:standing arep:standing",
                        "Tells how current each form of a solid is.",
                        call -> workspace.status(
                                call.model(), call.params().get("solid").text())),
                new Method(
                        "check",
                        Method.Need.VIEWER,
                        "model solid",
                        "consistent:boolean revision points:integer volumes disagreements",
                        "Derives all four forms and compares them.",
                        call -> workspace.check(
                                call.model(), call.params().get("solid").text())));
    }

    private CompletableFuture<?> create(Call call) {
        double tolerance =
                call.params().optional("tolerance").map(JsonNode::real).orElse(Faceting.DEFAULT_TOLERANCE);
        return workspace
                .create(call.model(), call.peer().access().name(), tolerance)
                .thenApply(revision -> Json.object("revision", revision));
    }

    private CompletableFuture<?> get(Call call) {
        OptionalLong at = call.whole("revision");
        return (at.isPresent() ? workspace.get(call.model(), at.getAsLong()) : workspace.get(call.model()))
                .thenApply(state -> ModelJson.state(state, call.params().flag("brief")));
    }

    private CompletableFuture<?> undelete(Call call) {
        String as = call.text("as").orElse(call.model());
        Access access = call.peer().access();
        access.requireForName(Role.OWNER, as);
        Optional<Instant> time =
                call.params().optional("time").map(JsonNode::time).or(access::deletion);
        if (time.isPresent() && !access.covers(new Deleted(call.model(), time.get()))) {
            throw new HsmsException(HsmsException.Kind.FORBIDDEN, "this token is for another model of that name");
        }
        return workspace.undelete(call.model(), time, as).thenApply(name -> Json.object("name", name));
    }

    private CompletableFuture<?> edit(Call call) {
        return workspace
                .edit(call.model(), call.request(), call.params().get("edits").list(Vocabulary.EDIT::read))
                .thenApply(entry ->
                        Json.object("revision", entry.revision(), "ids", Json.each(entry.edits(), Edit::featureId)));
    }

    private CompletableFuture<?> query(Call call) {
        boolean explain = call.params().flag("explain");
        return workspace
                .query(call.model(), QueryJson.read(call.params()))
                .thenApply(answer -> QueryJson.write(answer, explain));
    }
}
