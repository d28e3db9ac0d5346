package org.hsms.gateway.rpc;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.auth.Role;
import org.hsms.journal.Workspace;
import org.hsms.journal.live.Failures;

/** Puts a revision's number wherever a call has the name of a version. */
record VersionNames(Workspace workspace) {
    CompletableFuture<Call> resolve(String method, Call call) {
        CompletableFuture<Call> resolved = CompletableFuture.completedFuture(call);
        for (String param : method.equals("diff") ? List.of("from", "to") : List.of("revision")) {
            if (call.params().optional(param).filter(JsonNode::isText).isPresent()) {
                boolean isOthers = param.equals("to") && call.text("other").isPresent();
                String model = isOthers ? call.params().get("other").text() : call.model();
                call.peer().access().require(Role.VIEWER, model);
                resolved = resolved.thenCombine(
                        versionsOf(model, isOthers), (soFar, versions) -> numbered(soFar, param, model, versions));
            }
        }
        return resolved;
    }

    private CompletableFuture<List<Entry>> versionsOf(String model, boolean isOther) {
        return workspace.versions(model).exceptionally(failure -> {
            HsmsException refusal = Failures.explain(model, failure);
            throw isOther && refusal.path().isPresent()
                    ? new HsmsException(refusal.kind(), "/other", refusal.reason())
                    : refusal;
        });
    }

    private static Call numbered(Call call, String param, String model, List<Entry> versions) {
        JsonNode given = call.params().get(param);
        Entry.Named version = versions.stream()
                .map(entry -> (Entry.Named) entry.detail().orElseThrow())
                .filter(one -> one.name().equals(given.text()))
                .findFirst()
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND,
                        given.path(),
                        "the model \"" + model + "\" has no version \"" + given.text() + "\""));
        Map<String, Object> params = call.params().map(JsonNode::value);
        params.put(param, BigDecimal.valueOf(version.revision()));
        return new Call(call.peer(), JsonNode.root(params), call.answered());
    }
}
